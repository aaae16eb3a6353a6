import { u16, u32 } from '../../binary/bytes.ts'
import { COLUMN_COUNT, cellKey } from '../../model/range.ts'
import { Id } from '../records/ids.ts'
import { HEADER_SIZE, MAX_RECORD_SIZE } from '../records/record.ts'
import { ROW_RECORD_SIZE } from './row-record.ts'
import type { Tables } from './table-reader.ts'
import { Role, type Span, TABLE_ROLES, type TableSummary } from './table-records.ts'

const MAX_BLOCKS = 2048

/**
 * Walks a cell table to see whether it can be copied as it is: cells in order, inside Dimensions, with formats and
 * strings that exist, in blocks whose DBCell points at their rows and cells. Undefined if it must be written afresh.
 * Marks the shared strings that it meets in `usedStrings`.
 */
export function summarizeSoundTable(
  stream: Uint8Array,
  span: Span,
  dimensions: Uint8Array,
  tables: Tables,
  usedStrings: Uint8Array,
): TableSummary | undefined {
  const [firstRow, endRow] = [u32(dimensions, 0), u32(dimensions, 4)]
  const [firstColumn, endColumn] = [u16(dimensions, 8), Math.min(u16(dimensions, 10), COLUMN_COUNT)]
  const dbCellOffsets: number[] = []
  const blockRows = new Set<number>()
  let [blockStart, firstCell, lastKey, sharedStringUses] = [span.start, -1, -1, 0]
  for (let at = span.start; at < span.end; at += HEADER_SIZE + u16(stream, at + 2)) {
    const id = u16(stream, at)
    const size = u16(stream, at + 2)
    const row = u16(stream, at + 4)
    if (size > MAX_RECORD_SIZE) return undefined
    if (id === Id.row) {
      if (firstCell >= 0 || size !== ROW_RECORD_SIZE - HEADER_SIZE) return undefined
      blockRows.add(row)
    } else if (id === Id.dbCell) {
      const step = size > 4 ? u16(stream, at + 8) : 0
      if (u32(stream, at + 4) !== at - blockStart) return undefined
      if (step !== 0 && blockStart + ROW_RECORD_SIZE + step !== (firstCell < 0 ? at : firstCell)) return undefined
      dbCellOffsets.push(at - span.start)
      blockRows.clear()
      blockStart = at + HEADER_SIZE + size
      firstCell = -1
    } else if (TABLE_ROLES[id] === Role.cell) {
      const col = u16(stream, at + 6)
      const last = id === Id.mulRk || id === Id.mulBlank ? col + (size - 6) / (id === Id.mulRk ? 6 : 2) - 1 : col
      if (size < 6 || id === Id.richLabel || cellKey(row, col) <= lastKey || !blockRows.has(row)) return undefined
      if (row < firstRow || row >= endRow || col < firstColumn || last >= endColumn) return undefined
      if (u16(stream, at + 8) >= tables.formats.originalCount) return undefined
      if (id === Id.labelSst) {
        const index = u32(stream, at + 10)
        if (index >= tables.strings.originalCount) return undefined
        usedStrings[index] = 1
        sharedStringUses++
      }
      if (firstCell < 0) firstCell = at
      lastKey = cellKey(row, last)
    }
  }
  const isSound = blockStart === span.end && dimensions.length === 14 && dbCellOffsets.length <= MAX_BLOCKS
  return isSound ? { firstRow, endRow, dbCellOffsets, sharedStringUses } : undefined
}
