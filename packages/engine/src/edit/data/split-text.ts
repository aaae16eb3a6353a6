import { FormatStrings } from '../../model/format.ts'
import { type DateOrder, type Locale, US_LOCALE } from '../../model/locale.ts'
import { type CellAddress, type CellRange, LAST_COLUMN, overlaps, rangeName } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { putContent } from '../cells/contents.ts'
import { assertWritable } from '../cells/guards.ts'
import { putParsed, readText, textCells } from './text-values.ts'

/** How a field is read: as if typed, as text, as a date in this order, or not at all. */
export type FieldType = 'general' | 'text' | 'skip' | DateOrder

/** How text is split into columns: at `breaks` if there are any, and otherwise at `delimiters`. */
export interface SplitOptions {
  /** Each of these characters ends a field, unless it stands in a field in double quotes. */
  readonly delimiters?: string
  /** A run of delimiters counts as one. */
  readonly joinsDelimiters?: boolean
  /** For fields of fixed width: after how many characters of the text each ends. */
  readonly breaks?: readonly number[]
  /** For each field; 'general' unless given. */
  readonly types?: readonly FieldType[]
  readonly locale?: Locale
}

/** The fields of one cell, without the spaces around them. */
export interface SplitRow {
  readonly row: number
  readonly fields: readonly string[]
}

const FIELD_TYPES: readonly string[] = ['general', 'text', 'skip', 'mdy', 'dmy', 'ymd']

function fixedFields(breaks: readonly number[]): (text: string) => string[] {
  if (!breaks.every((at, index) => Number.isInteger(at) && at > (breaks[index - 1] ?? 0)))
    throw new WorkbookError('invalid-argument', 'The breaks must be whole numbers that rise, such as 3, 8.')
  return (text) => {
    const characters = [...text]
    return [0, ...breaks].map((start, index) => characters.slice(start, breaks[index]).join('').trim())
  }
}

function delimitedFields(delimiters: string, joinsDelimiters: boolean): (text: string) => string[] {
  const set = [...delimiters].map((one) => `\\u{${one.codePointAt(0)?.toString(16)}}`).join('')
  const padding = delimiters.includes(' ') ? '' : ' *'
  const field = new RegExp(`(?:${padding}"((?:[^"]|"")*)"${padding}|([^${set}]*))([${set}]|$)`, 'gu')
  return (text) => {
    const fields: string[] = []
    for (const [, quoted, bare = '', delimiter] of text.matchAll(field)) {
      if (!joinsDelimiters || quoted !== undefined || bare.trim() !== '')
        fields.push(quoted?.replaceAll('""', '"') ?? bare.trim())
      if (delimiter === '') break
    }
    return fields
  }
}

export function splitRows(sheet: SheetModel, range: CellRange, options: SplitOptions): SplitRow[] {
  const { delimiters = '', joinsDelimiters = false, breaks = [] } = options
  if (range.left !== range.right)
    throw new WorkbookError('invalid-argument', 'Text is split one column at a time. Select cells of a single column.')
  const split = breaks.length > 0 ? fixedFields(breaks) : delimitedFields(delimiters, joinsDelimiters)
  return textCells(sheet, range).map(({ row, text }) => ({ row, fields: split(text) }))
}

/** A date may have no separators, as in 20240131. */
function withSeparators(text: string, order: DateOrder): string {
  return text
    .replace(order === 'ymd' ? /^(\d{4})(\d\d)(\d\d)$/ : /^(\d\d)(\d\d)(\d{4})$/, '$1/$2/$3')
    .replace(/^(\d+)\.(\d+)\.(\d+)/, '$1/$2/$3')
}

function putField(
  sheet: SheetModel,
  cell: CellAddress,
  text: string,
  type: Exclude<FieldType, 'skip'>,
  locale: Locale,
): void {
  const { row, col } = cell
  if (text === '') putContent(sheet, row, col, null)
  else if (type === 'general') putParsed(sheet, cell, readText(sheet, text, locale))
  else if (type === 'text')
    sheet.setCell(row, col, {
      value: text,
      xf: sheet.book.formats.derive(sheet.xfAt(row, col), { formatString: FormatStrings.text }),
    })
  else {
    const date = readText(sheet, withSeparators(text, type), { ...locale, dateOrder: type })
    putParsed(sheet, cell, typeof date.value === 'string' ? { value: text } : date)
  }
}

/** The fields take the place of the text and of what is to its right. No field becomes a formula. */
export function splitText(sheet: SheetModel, range: CellRange, options: SplitOptions): void {
  const { types = [], locale = US_LOCALE } = options
  if (!types.every((type) => FIELD_TYPES.includes(type)))
    throw new WorkbookError('invalid-argument', `A field's type must be one of ${FIELD_TYPES.join(', ')}.`)
  const rows = splitRows(sheet, range, options)
  const length = rows.reduce((most, { fields }) => Math.max(most, fields.length), 1)
  const kept = Array.from({ length }, (_, index) => index).flatMap((index) => {
    const type = types[index] ?? 'general'
    return type === 'skip' ? [] : { index, type }
  })
  if (kept.length === 0) throw new WorkbookError('invalid-argument', 'At least one column must be kept.')
  const right = range.left + kept.length - 1
  if (right > LAST_COLUMN)
    throw new WorkbookError('out-of-range', `The text gives ${kept.length} columns, and the sheet ends at column IV.`)
  const merges = right > range.left ? sheet.parts.merges.filter((merge) => overlaps(merge, { ...range, right })) : []
  for (const { row, fields } of rows) {
    const line = { top: row, bottom: row, left: range.left, right }
    const merge = merges.find((candidate) => overlaps(candidate, line))
    if (merge)
      throw new WorkbookError(
        'merged-cells',
        `Text cannot be split into merged cells. Unmerge ${rangeName(merge)} first.`,
      )
    assertWritable(sheet, line)
    for (const [offset, { index, type }] of kept.entries())
      putField(sheet, { row, col: range.left + offset }, fields[index] ?? '', type, locale)
  }
}
