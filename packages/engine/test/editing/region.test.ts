import { expect, test } from 'vitest'
import { cellName, type Direction, rangeName } from '../../src/index.ts'
import { bookWith } from '../support/books.ts'
import { column } from './support.ts'

test('the current region reaches over corners and merged cells, but not over formats', () => {
  const { sheet } = bookWith([[1, 1], [null, null, 1], [], [null, null, null, null, null, 1]])
  sheet.setFormat('A1:H9', { font: { weight: 700 } })
  const region = (name: string) => rangeName(sheet.range(name).currentRegion())
  expect(['A1', 'A2', 'H9'].map(region)).toEqual(['A1:C2', 'A1:C2', 'H9'])
  sheet.range('C2:E3').merge()
  expect(['A1', 'F4'].map(region)).toEqual(['A1:F4', 'A1:F4'])
})

test('Ctrl and an arrow stop at each edge of data', () => {
  const { sheet } = bookWith(column(1, 1, 1, null, 1, null, null, '=""', 1))
  const stops = (from: string, direction: Direction, count: number) =>
    Array.from({ length: count }, () => {
      const { row, col } = sheet.range(from).dataEdge(direction)
      from = cellName(row, col)
      return from
    }).join(' ')
  expect(stops('A1', 'down', 6)).toBe('A3 A5 A8 A9 A65536 A65536')
  expect(stops('A65536', 'up', 5)).toBe('A9 A8 A5 A3 A1')
  expect(stops('A1', 'right', 1) + stops('D1', 'left', 1)).toBe('IV1A1')
  sheet.rows.setHidden(3, 1, true)
  sheet.rows.setHidden(65_535, 1, true)
  expect(stops('A1', 'down', 4)).toBe('A5 A8 A9 A65535')
  sheet.range('A5:A7').merge()
  expect(stops('A1', 'down', 1)).toBe('A9')
})

test('a summary counts visible cells once', () => {
  const { sheet } = bookWith([
    [1, 'a'],
    [2, true],
    [100, 100],
    [6, { code: '#N/A' }],
  ])
  sheet.rows.setHidden(2, 1, true)
  expect(sheet.range('A:A').summary('A1:B9')).toEqual({
    count: 6,
    numbers: 3,
    errors: 1,
    sum: 9,
    average: 3,
    min: 1,
    max: 6,
  })
  expect(sheet.range('B1').summary()).toMatchObject({ count: 1, numbers: 0, average: undefined })
})
