import { ByteWriter, u32, words } from '../binary/bytes.ts'
import { NO_BYTES } from '../model/cell-formula.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { backingOf, sourceOf } from './book-backing.ts'
import { summarizeSoundTable } from './cells/table-check.ts'
import type { TableSummary } from './cells/table-records.ts'
import { BLOCK_ROWS, markUsedStrings, TableWriter, tableBounds } from './cells/table-writer.ts'
import { widenOutlineGutters } from './layout/rows.ts'
import { Id } from './records/ids.ts'
import { HEADER_SIZE, withNested, writeRecord } from './records/record.ts'
import type { RecordList } from './records/record-list.ts'
import { hasCellTable } from './substream.ts'

const INDEX_HEAD_SIZE = 16

export interface TablePlan {
  readonly blockCount: number
  write(out: ByteWriter): TableSummary
}

export function hasStaleResults(sheet: SheetModel): boolean {
  let found = false
  if (sheet.cellVersion > 0) sheet.cells.forEachFormula((row, col) => (found ||= sheet.cells.isStale(row, col)))
  return found
}

/** Decides how a sheet's cells will be written, if it has any, and marks the shared strings that it uses. */
export function planTable(sheet: SheetModel, records: RecordList, usedStrings: Uint8Array): TablePlan | undefined {
  // Some writers use shared strings in a chart's copy of its data.
  for (const { id, data } of withNested(records.records)) if (id === Id.labelSst) usedStrings[u32(data, 6)] = 1
  if (!hasCellTable(sourceOf(sheet).substream.type)) return undefined
  if (hasStaleResults(sheet)) records.put({ id: Id.uncalced, data: words(0) })
  const table = planCopy(sheet, records, usedStrings) ?? planRewrite(sheet, records, usedStrings)
  if (sheet.isLoaded) widenOutlineGutters(records, sheet)
  return table
}

/** Writes a sheet's substream, and tells how many of its cells use the shared strings. */
export function writeSheet(out: ByteWriter, records: RecordList, table: TablePlan | undefined): number {
  if (!table) {
    for (const record of records.records) writeRecord(out, record)
    return 0
  }
  const index = { id: Id.index, data: new Uint8Array(INDEX_HEAD_SIZE + 4 * table.blockCount) }
  const [dimensions, defColWidth] = [records.first(Id.dimensions), records.first(Id.defColWidth)]
  const indexPlace = records.records[1]?.id === Id.uncalced ? 2 : 1
  let [indexAt, sharedStringUses] = [0, 0]
  for (const record of records.records.toSpliced(indexPlace, 0, index)) {
    // Index ([MS-XLS] 2.4.144) is filled in as what it points at is written.
    if (record === index) indexAt = out.length + HEADER_SIZE
    if (record === defColWidth) out.patchU32(indexAt + 12, out.length)
    writeRecord(out, record)
    if (record !== dimensions) continue
    const start = out.length
    const summary = table.write(out)
    out.patchU32(indexAt + 4, summary.firstRow)
    out.patchU32(indexAt + 8, summary.endRow)
    for (const [block, offset] of summary.dbCellOffsets.entries())
      out.patchU32(indexAt + INDEX_HEAD_SIZE + 4 * block, start + offset)
    sharedStringUses = summary.sharedStringUses
  }
  return sharedStringUses
}

/** Cells that no edit touched are copied from the file, provided that they keep the format's rules. */
function planCopy(sheet: SheetModel, records: RecordList, usedStrings: Uint8Array): TablePlan | undefined {
  const { stream, substream } = sourceOf(sheet)
  const [span = { start: 0, end: 0 }, ...more] = substream.table
  const dimensions = records.first(Id.dimensions)?.data ?? NO_BYTES
  const summary =
    sheet.cellVersion === 0 &&
    more.length === 0 &&
    summarizeSoundTable(stream, span, dimensions, backingOf(sheet.book), usedStrings)
  if (!summary) return undefined
  return {
    blockCount: summary.dbCellOffsets.length,
    write(out: ByteWriter): TableSummary {
      out.bytes(stream.subarray(span.start, span.end))
      return summary
    },
  }
}

function planRewrite(sheet: SheetModel, records: RecordList, usedStrings: Uint8Array): TablePlan {
  markUsedStrings(sheet.cells, usedStrings)
  const bounds = tableBounds(sheet)
  const { top, bottom, left, right } = bounds ?? { top: 0, bottom: -1, left: 0, right: -1 }
  // The cells follow Dimensions, so it is placed afresh. EntExU2 is a cache of positions in the old table.
  records.replace([Id.dimensions, Id.entExU2], [])
  records.put({
    id: Id.dimensions,
    data: new ByteWriter()
      .u32(top)
      .u32(bottom + 1)
      .u16(left)
      .u16(right + 1)
      .u16(0)
      .finish(),
  })
  return {
    blockCount: Math.ceil((bottom + 1 - top) / BLOCK_ROWS),
    write: (out) => new TableWriter(out, sheet, records.first(Id.uncalced) !== undefined).write(bounds),
  }
}
