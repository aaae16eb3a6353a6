import { type CellAddress, cellRange, type Locale, type Sheet } from '@keepsheet/engine'
import { currentBook } from '../document/open-document.ts'

interface ColumnEntry {
  readonly text: string
  readonly row: number
}

let cached: { sheet: Sheet; key: string; entries: ReadonlyMap<string, ColumnEntry> } | undefined

/** The texts above and below a cell within its block of data, by their lower case. Of several spellings the nearest counts. */
function entriesAround(sheet: Sheet, { row, col }: CellAddress): ReadonlyMap<string, ColumnEntry> {
  const key = `${currentBook().revision} ${row} ${col}`
  if (cached?.sheet === sheet && cached.key === key) return cached.entries
  const { top, bottom } = sheet.range(cellRange(row, col)).currentRegion()
  const entries = new Map<string, ColumnEntry>()
  for (const [offset, [text]] of sheet.range({ top, bottom, left: col, right: col }).values().entries()) {
    const at = top + offset
    if (typeof text !== 'string' || text.trim() === '' || at === row) continue
    // What a protected sheet has put out of sight is not offered.
    if (sheet.protection.enabled && sheet.rows.layout(at).hidden) continue
    const known = entries.get(text.toLowerCase())
    if (!known || Math.abs(at - row) < Math.abs(known.row - row)) entries.set(text.toLowerCase(), { text, row: at })
  }
  cached = { sheet, key, entries }
  return entries
}

/** What to type to get an entry's text. It has an apostrophe where it would otherwise become a number or a formula. */
function typedForm(sheet: Sheet, { text, row }: ColumnEntry, col: number, locale: Locale): string {
  const { formula, format } = sheet.cell(row, col)
  const isPlain = formula === null && format.formatString !== '@'
  if (isPlain) return sheet.range(cellRange(row, col)).editText(locale)
  return /^\p{L}\D*$/u.test(text) && !/^(true|false)$/i.test(text) ? text : `'${text}`
}

/** The one text of the column that begins as `typed` does. There is none if a text is just what was typed. */
export function completionOf(sheet: Sheet, cell: CellAddress, typed: string, locale: Locale): string | undefined {
  const start = typed.toLowerCase()
  const matches: ColumnEntry[] = []
  for (const [key, entry] of entriesAround(sheet, cell)) if (key.startsWith(start) && matches.push(entry) > 1) break
  const [only] = matches
  if (!only || matches.length > 1 || only.text.length <= typed.length) return undefined
  const staysText =
    sheet.cell(cell.row, cell.col).format.formatString === '@' || typedForm(sheet, only, cell.col, locale) === only.text
  return staysText ? only.text : undefined
}

export function columnEntries(sheet: Sheet, cell: CellAddress, locale: Locale): { text: string; typed: string }[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true })
  const isText = sheet.cell(cell.row, cell.col).format.formatString === '@'
  return [...entriesAround(sheet, cell).values()]
    .sort((a, b) => compare(a.text, b.text))
    .map((entry) => ({ text: entry.text, typed: isText ? entry.text : typedForm(sheet, entry, cell.col, locale) }))
}
