import { ByteWriter, concatBytes, u8, u16, words } from '../../binary/bytes.ts'
import { readRangeList } from '../../binary/ranges.ts'
import { writeText } from '../../binary/text.ts'
import type { Change } from '../../model/conversion/notices.ts'
import { FILTER_DATABASE, findName } from '../../model/links.ts'
import { MAX_BREAKS } from '../../model/page-setup.ts'
import { isSingleCell, LAST_COLUMN } from '../../model/range.ts'
import { RowLooks } from '../cells/row-record.ts'
import { columnsCodec } from '../layout/columns.ts'
import { sheetProtectionCodec } from '../layout/protection.ts'
import { defaultRowCodec, outlineCodec } from '../layout/rows.ts'
import { WINDOW2, windowCodec } from '../layout/window.ts'
import { pageBreaksCodec } from '../page-setup/breaks.ts'
import { pageSettingsCodec } from '../page-setup/settings.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { RecordList } from '../records/record-list.ts'
import { SubstreamType } from '../substream.ts'
import { OldCellReader, type SheetContext } from './cells.ts'
import { OldId } from './ids.ts'
import { countedBytes, type OldRecord, type OldSubstream } from './substreams.ts'

/** What these read has hardly changed since Excel 3, so they are given the old records, touched up. */
const CODECS = [defaultRowCodec, outlineCodec, windowCodec, sheetProtectionCodec, pageSettingsCodec, pageBreaksCodec]
const CONTINUED_NOTE = 0xffff
const ObjectType = { chart: 5, dropDown: 20 } as const
const LEFT_OUT = new Map<number, Change>([
  [Id.sxView, 'pivotTable'],
  [Id.scenario, 'scenario'],
  [Id.autoFilter, 'filter'],
])

/** A record of a sheet's layout as Excel 97 would write it. */
function modernised(record: OldRecord, { encoding }: SheetContext): BiffRecord {
  const { id, data } = record
  switch (id) {
    case OldId.window2: {
      const [showFormulas, showGridlines, showHeaders, isFrozen, showZeros] = Array.from(data.subarray(0, 5), Boolean)
      const flags = { showFormulas, showGridlines, showHeaders, isFrozen, showZeros, hasDefaultGridColor: true }
      return { id: Id.window2, data: WINDOW2.write(6, { ...flags, row: u16(data, 5), col: u8(data, 7) }) }
    }
    case Id.window2:
      return { id, data: WINDOW2.write(data.subarray(0, 6), { hasDefaultGridColor: true }) }
    case OldId.defaultRowHeight2:
      return { id: Id.defaultRowHeight, data: words(0, u16(data, 0) & 0x7fff) }
    case OldId.columnWidth2:
      return { id: Id.colInfo, data: words(u8(data, 0), u8(data, 1), u16(data, 2), 0, Number(u16(data, 2) === 0)) }
    case Id.header:
    case Id.footer:
      return { id, data: writeText(new ByteWriter(), encoding.decode(countedBytes(data, 0))).finish() }
    case Id.rowBreaks:
    case Id.columnBreaks: {
      const length = Math.min(u16(data, 0), MAX_BREAKS)
      return {
        id,
        data: words(length, ...Array.from({ length }, (_, index) => [u16(data, 2 + 2 * index), 0, 0]).flat()),
      }
    }
    default:
      return record
  }
}

function convertLayout(records: readonly OldRecord[], context: SheetContext): void {
  const { builder, conversion, formats } = context
  const { book } = conversion
  const list = new RecordList(records.map((record) => modernised(record, context)))
  const { columns, defaultColumnWidth } = columnsCodec.read(list, book)
  builder.sheet.update(Object.assign({ defaultColumnWidth }, ...CODECS.map((codec) => codec.read(list, book))))
  const hasColumnFormats = records.some(({ id }) => id === Id.colInfo)
  columns.forEach((layout, col) => {
    if (!layout) return
    const xf = hasColumnFormats ? formats.xf(layout.xf ?? book.formats.defaultXf) : undefined
    builder.setColumn(col, { ...layout, xf: xf === book.formats.defaultXf ? undefined : xf })
  })
}

function convertRows(records: readonly OldRecord[], { builder, formats }: SheetContext): void {
  const looks = new RowLooks()
  for (const { id, data } of records) {
    const height = u16(data, 6) & 0x7fff
    const sized = height > 0 ? { height } : { hidden: true }
    if (id === OldId.row2 && u16(data, 6) < 0x8000) builder.setRow(u16(data, 0), { ...sized, customHeight: true })
    if (id === OldId.row2 && u8(data, 10))
      builder.setRow(u16(data, 0), { xf: formats.xfOfCell(data, 13, u16(data, 16)) })
    if (id !== Id.row) continue
    const { xf, hidden, customHeight, outlineLevel, collapsed } = looks.read(data, 0)
    const size = u16(data, 6) < 0x8000 ? sized : {}
    builder.setRow(u16(data, 0), {
      xf: xf === undefined ? xf : formats.xf(xf),
      hidden,
      customHeight,
      outlineLevel,
      collapsed,
      ...size,
    })
  }
}

/** A long note goes on in further records, which name no cell. */
function convertNotes(records: readonly OldRecord[], { builder, encoding }: SheetContext): void {
  const notes: { row: number; col: number; pieces: Uint8Array[] }[] = []
  for (const { id, data } of records) {
    if (id !== Id.note) continue
    if (u16(data, 0) !== CONTINUED_NOTE) notes.push({ row: u16(data, 0), col: u16(data, 2), pieces: [] })
    notes.at(-1)?.pieces.push(countedBytes(data, 4, 2))
  }
  for (const { row, col, pieces } of notes)
    if (col <= LAST_COLUMN) builder.addNote(row, col, encoding.decode(concatBytes(pieces)).replace(/\r\n?/g, '\n'))
}

export function convertSheet({ type, records, chartCount }: OldSubstream, context: SheetContext): void {
  const { builder, conversion, links } = context
  const { sheet } = builder
  const { notices } = conversion
  convertLayout(records, context)
  convertRows(records, context)
  const cells = new OldCellReader(context, type !== SubstreamType.macro)
  for (const record of records) cells.read(record)
  cells.finish()
  convertNotes(records, context)
  const hasFilter = records.some(({ id }) => id === Id.autoFilterInfo)
  if (hasFilter && findName(links.scope.draft.parts.names, FILTER_DATABASE, sheet.index) >= 0)
    sheet.update({ filter: { columns: [] } })
  if (type === SubstreamType.macro) notices.changed('macroSheet', sheet.name)
  if (chartCount > 0) notices.changed('chart', sheet.name)
  const changes = new Set<Change | undefined>()
  for (const { id, data } of records) {
    changes.add(LEFT_OUT.get(id))
    // Excel 5 merges nothing, but other programs that write its format do.
    if (id === Id.mergeCells) for (const range of readRangeList(data, 0)) if (!isSingleCell(range)) builder.merge(range)
    if (id === Id.obj && u16(data, 4) !== ObjectType.chart && !(hasFilter && u16(data, 4) === ObjectType.dropDown))
      changes.add('drawing')
  }
  for (const change of changes) if (change) notices.changed(change, sheet.name)
}
