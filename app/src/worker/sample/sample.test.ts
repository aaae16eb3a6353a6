import { Workbook } from '@keepsheet/engine'
import { expect, test } from 'vitest'
import { buildSample } from './index.ts'

test('the sample opens with no history, and its results survive a save and a full recalculation', () => {
  const sample = buildSample()
  expect(sample.undoLabel).toBeUndefined()
  const book = Workbook.open(sample.save())
  book.recalculate()
  const cards = [1, 3, 6, 9].map((col) => book.activeSheet.cell(5, col).text)
  expect(cards).toEqual(['$160,210', 'Jun', '+3.4%', '7'])
})
