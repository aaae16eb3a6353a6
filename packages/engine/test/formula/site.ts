import { modelOf } from '../../src/api/sheet.ts'
import { parseRange, Workbook } from '../../src/index.ts'

/** A cell on the first sheet of a new workbook, whose other sheets have names of every awkward kind. */
export function siteIn(cell = 'A1') {
  const book = Workbook.create()
  for (const name of ['Data', 'Q1 sales', "Bob's", 'R2', '2024']) book.addSheet(name)
  const sheet = modelOf(book.sheets[0])
  const { top: row, left: col } = parseRange(cell)
  return { book: sheet.book, sheet, row, col }
}

export const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex')

export const codeOf = (tokens: string) => ({
  tokens: new Uint8Array(Buffer.from(tokens.replaceAll(' ', ''), 'hex')),
  extra: new Uint8Array(),
})
