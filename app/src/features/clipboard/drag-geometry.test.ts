import { type CellRange, parseRange, rangeName } from '@keepsheet/engine'
import { expect, test } from 'vitest'
import { draggedRange, filledRange } from './drag-geometry.ts'

const range = (text: string) => parseRange(text) as CellRange
const cell = (text: string) => ({ row: range(text).top, col: range(text).left })

test.each([
  ['B2:C3', 'D9', 'B2:C9'],
  ['B2:C3', 'H4', 'B2:H3'],
  ['B2:C3', 'B1', 'B1:C3'],
  ['B2:C3', 'A3', 'A2:C3'],
  ['B2:C5', 'C3', 'B2:C3'],
  ['B2:C5', 'B5', 'B2:B5'],
  ['B:C', 'B1', 'B:B'],
  ['2:4', 'A3', '2:3'],
])('the fill handle of %s at %s gives %s', (from, at, to) => {
  expect(rangeName(filledRange(range(from), cell(at)))).toBe(to)
})

test('a dragged range keeps the held cell under the pointer, and stays on the sheet', () => {
  expect(rangeName(draggedRange(range('B2:C3'), cell('C4'), cell('E6')))).toBe('D5:E6')
  expect(rangeName(draggedRange(range('B2:C3'), cell('C3'), cell('A1')))).toBe('A1:B2')
})
