import type { Conversion } from '../../model/conversion/conversion.ts'
import type { ImportChoices, ImportOptions } from '../../model/conversion/notices.ts'
import type { FormatPatch } from '../../model/format.ts'
import { checkLimit } from '../limits.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { guessDelimiter } from './delimiter.ts'
import { FieldReader } from './fields.ts'
import { delimitedRows } from './split.ts'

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
      `It is not clear what separates the columns. Lines were ${DELIMITER_WORDS.get(delimiter)}.`,
    )

  const reader = new FieldReader(options)
  let [fieldCount, hasTightField] = [0, false]
  for (const fields of delimitedRows(text, delimiter)) {
    fieldCount += fields.length
    checkLimit('cells', fieldCount)
    for (const field of fields) reader.observe(field)
    hasTightField ||= fields.some(
      (field, col) => col > 0 && /^\S/.test(field) && !/["\n]/.test(field) && !field.includes(delimiter),
    )
  }
  const choices = reader.settle(conversion.notices, delimiter)

  const sheet = new SpillingSheet(conversion, conversion.addSheet(undefined))
  let row = 0
  for (const fields of delimitedRows(text, delimiter)) {
    // A title runs on into the empty cells beside it.
    const isTitle = delimiter !== '' && !fields.some((field, col) => col > 0 && field !== '')
    const isBlank = fields.length === 1 && fields[0]?.trim() === ''
    fields.forEach((spaced, col) => {
      if (isBlank) return
      // Where every delimiter is followed by a space, as in "a, b, c", the space belongs to the delimiter.
      const field = hasTightField || col === 0 ? spaced : spaced.replace(/^ /, '')
      const { value, formatString } = reader.read(field)
      const xf = field.includes('\n') ? conversion.xf(WRAPPED) : conversion.book.formats.defaultXf
      sheet.put(row, col, value, conversion.withFormatString(xf, formatString))
      if (!isTitle || typeof value !== 'string')
        sheet.fit(col, typeof value === 'number' && formatString ? `${field}00` : field)
    })
    row++
  }
  sheet.finish()
  return { delimiter, ...choices }
}
