import { rangeName, type Sheet } from '../../src/index.ts'

function grid<T>(sheet: Sheet, range: string, read: (cell: ReturnType<Sheet['cell']>) => T): T[][] {
  const { top, left, bottom, right } = sheet.range(range).bounds
  return Array.from({ length: bottom - top + 1 }, (_, row) =>
    Array.from({ length: right - left + 1 }, (_, col) => read(sheet.cell(top + row, left + col))),
  )
}

export const values = (sheet: Sheet, range: string) => grid(sheet, range, (cell) => cell.value)
export const texts = (sheet: Sheet, range: string) => grid(sheet, range, (cell) => cell.text).flat()
/** Formulas where there are any, and values elsewhere. */
export const contents = (sheet: Sheet, range: string) => grid(sheet, range, (cell) => cell.formula ?? cell.value)
export const cellAt = (sheet: Sheet, name: string) => grid(sheet, name, (cell) => cell)[0][0]
export const mergesOf = (sheet: Sheet) => sheet.merges.map(rangeName)
export const column = <T>(...items: T[]) => items.map((item) => [item])
