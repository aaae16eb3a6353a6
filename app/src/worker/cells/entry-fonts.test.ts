import { cellRange, parseRange, type Sheet, US_LOCALE, Workbook } from '@keepsheet/engine'
import { expect, test } from 'vitest'
import type { EntryRequest } from '../../protocol/entry.ts'
import { PLAIN_RUNS } from '../../protocol/formatting/entry-runs.ts'
import { enter } from '../api/entry.ts'
import { activeCell } from '../api/grid.ts'
import { idOf, setDocument } from '../document/open-document.ts'

const A1 = { row: 0, col: 0 }
const boldFrom = (start: number) => [...(start > 0 ? PLAIN_RUNS : []), { start, changes: ['bold' as const] }]

function open(prepare: (sheet: Sheet) => void = () => {}) {
  const book = Workbook.create()
  const sheet = book.activeSheet
  prepare(sheet)
  setDocument(book, 'test.xls')
  const type = (text: string, more: Partial<EntryRequest>) =>
    enter({
      sheet: idOf(sheet),
      cell: A1,
      ranges: [cellRange(0, 0)],
      text,
      target: 'cell',
      locale: US_LOCALE,
      validate: true,
      ...more,
    })
  const look = (row = 0) => {
    const { value, format, runs } = sheet.cell(row, 0)
    return [value, format.font.weight, runs?.map(({ start, font }) => `${start}:${font.weight}`).join()]
  }
  return { book, sheet, type, look }
}

test.each([
  ['Due: 500', boldFrom(5), ['Due: 500', 400, '5:700']],
  ["'0123", boldFrom(3), ['0123', 400, '2:700']],
  ["'0123", boldFrom(1), ['0123', 700, undefined]],
  ['all', boldFrom(0), ['all', 700, undefined]],
  ['1234', boldFrom(2), [1234, 400, undefined]],
  ['=1+1', boldFrom(0), [2, 700, undefined]],
])('%s is stored with its fonts, in one step', (text, runs, expected) => {
  const { book, type, look } = open()
  type(text, { runs })
  expect(look()).toEqual(expected)
  book.undo()
  expect(look()).toEqual([null, 400, undefined])
})

test('a font that nothing was typed in goes only to a cell that never had one', () => {
  const { type, look } = open()
  for (const text of ['one', 'two']) {
    type(text, { runs: PLAIN_RUNS, nextFont: ['bold'] })
    expect(look()).toEqual([text, 700, undefined])
  }
})

test('rich text that is edited keeps its runs, and loses them when it is typed over', () => {
  const { book, sheet, type, look } = open((sheet) => {
    sheet.range('A1').enter("'0123")
    sheet.setRuns(0, 0, [{ start: 2, font: { weight: 700 } }])
  })
  const { editText, runs } = activeCell(idOf(sheet), A1, US_LOCALE)
  const { revision } = book
  type(editText, { runs })
  expect(book.revision).toBe(revision)
  type(`${editText}4`, { runs })
  expect(look()).toEqual(['01234', 400, '2:700'])
  type("'01234", { runs: PLAIN_RUNS })
  expect(look()).toEqual(['01234', 400, undefined])
})

test('Ctrl+Enter gives every cell the runs', () => {
  const { type, look } = open()
  type('ab', { runs: boldFrom(1), target: 'selection', ranges: [parseRange('A1:A2')] })
  expect([look(0), look(1)]).toEqual(Array(2).fill(['ab', 400, '1:700']))
})
