import { cellName, parseRange, rangeName, WHOLE_SHEET, Workbook } from '@keepsheet/engine'
import { expect, it } from 'vitest'
import { guessSource, planTotals } from './auto-sum.ts'

/** Rows are parted by slashes. A digit is a number, S a total, x text and a dot nothing. */
function sheetOf(picture: string) {
  const sheet = Workbook.create().activeSheet
  for (const [row, line] of picture.split('/').entries()) {
    for (const [col, mark] of [...line].entries()) {
      if (mark === 'S') sheet.setFormula(row, col, '=SUM(1)')
      else if (mark !== '.') sheet.setValue(row, col, mark === 'x' ? mark : Number(mark))
    }
  }
  return sheet
}

const rangeOf = (text: string) => parseRange(text) ?? WHOLE_SHEET

it.each([
  ['x/1/2', 'A4', 'A2:A3'],
  ['1/./2/3', 'A6', 'A3:A5'],
  ['x12', 'D1', 'B1:C1'],
  ['..1/.../12', 'C3', 'A3:B3'],
  ['..1/12', 'C2', 'C1'],
  ['1/S/2/3', 'A5', 'A3:A4'],
  ['1/S/2/S', 'A5', 'A4,A2'],
  ['1/x', 'A3', ''],
])('in %s, AutoSum proposes for %s: %s', (picture, cell, sources) => {
  const { top: row, left: col } = rangeOf(cell)
  expect(guessSource(sheetOf(picture), { row, col }).map(rangeName).join()).toBe(sources)
})

it.each([
  ['x12/x34', 'A1:C2', 'B3=B1:B2 C3=C1:C2'],
  ['12/34', 'A1:C2', 'C1=A1:B1 C2=A2:B2'],
  ['12/34', 'A1:C3', 'A3=A1:A2 B3=B1:B2 C1=A1:B1 C2=A2:B2 C3=A1:B2'],
  ['12/34', 'A3:B3', 'A3=A1:A2 B3=B1:B2'],
  ['123', 'A1:C1', 'D1=A1:C1'],
  ['1/2', 'A:A', 'A3=A1:A2'],
  ['1/2/x', 'A1:A2', ''],
])('in %s, AutoSum fills %s with %s', (picture, selected, expected) => {
  const totals = planTotals(sheetOf(picture), rangeOf(selected))
  expect(totals.map(({ row, col, source }) => `${cellName(row, col)}=${rangeName(source)}`).join(' ')).toBe(expected)
})
