import { type Conversion, checkSheetCount } from '../../model/conversion/conversion.ts'
import type { ImportChoices, ImportOptions } from '../../model/conversion/notices.ts'
import type { FormatPatch } from '../../model/format.ts'
import { COLUMN_COUNT, ROW_COUNT } from '../../model/range.ts'
import { checkLimit, MOST_CELLS } from '../limits.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { guessDelimiter } from './delimiter.ts'
import { FieldReader } from './fields.ts'
import { countFields, forEachField } from './split.ts'

/** A first line by which a file tells Excel its delimiter. */
const DECLARATION = /^"?sep=(.)"?[\t;,]*(?:\r\n?|\n)/i
const WRAPPED: FormatPatch = { wrap: true }
const DELIMITER_WORDS = new Map([
  ['\t', 'split at tabs'],
  [',', 'split at commas'],
  [';', 'split at semicolons'],
  ['|', 'split at vertical bars'],
  ['', 'kept in one column'],
])

/** Refuses text with too many fields before any is read. */
function checkFieldCount(text: string, delimiter: string): void {
  // A cell takes a character and a delimiter at least.
  if (text.length < 2 * MOST_CELLS) return
  checkLimit('cells', countFields(text, delimiter, MOST_CELLS + 1))
}

/** Shows every field to the reader. Tells whether each delimiter is followed by a space, as in "a, b, c". */
function survey(text: string, delimiter: string, reader: FieldReader): { isSpaced: boolean } {
  const sheets = new Set<string>()
  let isSpaced = true
  forEachField(text, delimiter, (row, col, scanner) => {
    // Most fields say nothing of the file's conventions, and need not be cut out of the text.
    if (scanner.isEmpty || (!scanner.hasPunctuation && !(isSpaced && col > 0) && col < COLUMN_COUNT)) return
    const { field } = scanner
    reader.observe(field, col)
    if (isSpaced && col > 0) isSpaced = !/^\S/.test(field) || /["\n]/.test(field) || field.includes(delimiter)
    if (col >= COLUMN_COUNT)
      checkSheetCount(sheets.add(`${Math.floor(row / ROW_COUNT)} ${Math.floor(col / COLUMN_COUNT)}`).size)
  })
  return { isSpaced }
}

/** Reads delimited text into one sheet, and tells the choices that it was read with. */
export function importDelimited(source: string, conversion: Conversion, options: ImportOptions): ImportChoices {
  const [declaration = '', declared] = DECLARATION.exec(source) ?? []
  const text = source.slice(declaration.length)
  const stated = options.delimiter ?? declared
  const { delimiter, isDoubtful } =
    stated === undefined ? guessDelimiter(text) : { delimiter: stated, isDoubtful: false }
  if (isDoubtful)
    conversion.notices.ambiguous(
      'delimiter',
      `It is not clear what separates the columns. Lines were ${DELIMITER_WORDS.get(delimiter) ?? `split at "${delimiter}"`}.`,
    )

  checkFieldCount(text, delimiter)
  const reader = new FieldReader(options)
  const { isSpaced } = survey(text, delimiter, reader)
  const choices = reader.settle(conversion.notices, delimiter)

  const sheet = new SpillingSheet(conversion, conversion.addSheet(undefined))
  const { defaultXf } = conversion.book.formats
  // Text that is alone in its row is a title, and runs on into the empty cells beside it.
  let title: string | undefined
  forEachField(text, delimiter, (row, col, scanner) => {
    if (col === 0) title = undefined
    const field = isSpaced && col > 0 ? scanner.field.replace(/^ /, '') : scanner.field
    if (field === '' || (col === 0 && scanner.endsRow && field.trim() === '')) return
    if (title !== undefined) sheet.fit(0, title)
    title = undefined
    const { value, formatString } = reader.read(field, col)
    const isText = typeof value === 'string'
    const xf = isText && scanner.isQuoted && value.includes('\n') ? conversion.xf(WRAPPED) : defaultXf
    sheet.put(row, col, value, conversion.withFormatString(xf, formatString))
    if (!isText) sheet.fit(col, field, formatString ? 2 : 0)
    else if (col === 0 && delimiter !== '') title = value
    else sheet.fit(col, value)
  })
  sheet.finish()
  return { delimiter, ...choices }
}
