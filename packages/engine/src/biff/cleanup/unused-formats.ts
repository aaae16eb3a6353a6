import { u16 } from '../../binary/bytes.ts'
import { readText } from '../../binary/text.ts'
import { XF_SHIFT } from '../../model/cell-store.ts'
import { FormatStrings } from '../../model/format.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { backingOf } from '../book-backing.ts'
import { formatBody } from '../formats/number-formats.ts'
import { XF } from '../formats/xf.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { sheetRecords, sheetsWithDeletions } from './cleanup-draft.ts'

/** Quoted text with a letter or digit in it, or two escaped letters in a row. */
const HOLDS_WORDS = /"[^"]*[\p{L}\p{N}][^"]*"|\\\p{L}\\\p{L}/u
const FIRST_CUSTOM_ID = 164
/** Where the records of charts and pivot tables name a number format. */
const FORMAT_ID_AT: Readonly<Record<number, number>> = {
  [Id.chartIFmt]: 0,
  [Id.chartBrai]: 4,
  [Id.sxDi]: 10,
  [Id.sxVdEx]: 8,
}

/** The ids of the number formats of these sheets' cells, rows and columns. */
function formatsOn(sheets: readonly SheetModel[], xfs: readonly BiffRecord[]): Set<number> {
  const used = new Uint8Array(xfs.length)
  for (const sheet of sheets) {
    for (const tile of sheet.cells.bands.flat()) for (const tag of tile?.tags ?? []) used[tag >>> XF_SHIFT] = 1
    for (const layout of [...sheet.rows, ...sheet.parts.columns]) used[layout?.xf ?? 0] = 1
  }
  return new Set(xfs.flatMap(({ data }, index) => (used[index] ? u16(data, 2) : [])))
}

/** A number format can hold text of its own. One that the edits left unused becomes General, so that its id stays valid. */
export function emptyUnusedFormats(draft: CleanupDraft): void {
  const { book, globals } = draft
  const idOf = ({ data }: BiffRecord): number => u16(data, 0)
  const worded = globals
    .all(Id.format)
    .filter((record) => idOf(record) >= FIRST_CUSTOM_ID && HOLDS_WORDS.test(readText(record.data, 2).text))
  if (worded.length === 0) return
  const xfs = globals.all(Id.xf)
  const original = new Set(backingOf(book).globals.all(Id.format))
  const before = formatsOn(sheetsWithDeletions(book), xfs)
  const suspects = new Set(worded.filter((record) => !original.has(record) || before.has(idOf(record))).map(idOf))
  for (const { data } of xfs) if (XF.field(data, 'isStyle')) suspects.delete(u16(data, 2))
  for (const { id, data } of sheetRecords(draft, 'after')) {
    const at = FORMAT_ID_AT[id]
    if (at !== undefined) suspects.delete(u16(data, at))
  }
  // Sheets that are decoded come first, since they most often settle the matter.
  for (const sheet of book.sheets.toSorted((a, b) => b.cellVersion - a.cellVersion))
    if (suspects.size > 0) for (const id of formatsOn([sheet], xfs)) suspects.delete(id)
  globals.revise((record) =>
    record.id === Id.format && suspects.has(idOf(record))
      ? { id: Id.format, data: formatBody(idOf(record), FormatStrings.general) }
      : record,
  )
}
