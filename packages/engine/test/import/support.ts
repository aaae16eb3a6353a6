import { type OpenOptions, type Sheet, Workbook } from '../../src/index.ts'

export const open = (file: string | Uint8Array, options?: OpenOptions) =>
  Workbook.open(typeof file === 'string' ? Buffer.from(file) : file, options)

/** Opens a file, and gives what a save of it opens as, with the notices of the first opening. */
export function converted(file: string | Uint8Array, options?: OpenOptions) {
  const first = open(file, options)
  const book = Workbook.open(first.save())
  return { book, sheet: book.sheets[0], source: first.source }
}

/** A sheet's values from A1 on, each row as far as its last. */
export function valuesOf(sheet: Sheet) {
  const rows: unknown[][] = []
  for (const { row, col, value } of sheet.cells()) {
    if (value === null) continue
    while (rows.length <= row) rows.push([])
    while (rows[row].length < col) rows[row].push(null)
    rows[row][col] = value
  }
  return rows
}

export const read = (file: string | Uint8Array, options?: OpenOptions) => valuesOf(open(file, options).sheets[0])

export const messages = ({ notices }: Workbook['source'], kind: string) =>
  notices.filter((notice) => notice.kind === kind).map(({ message }) => message)

export const doubts = (file: string | Uint8Array, options?: OpenOptions) =>
  open(file, options).source.notices.flatMap(({ option }) => option ?? [])

/** Each character stands for the byte of its number. */
export const latin1 = (text: string) => Buffer.from(text, 'latin1')
