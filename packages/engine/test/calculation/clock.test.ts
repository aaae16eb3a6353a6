import { afterEach, expect, it, vi } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { bookWith, reopened } from '../support/books.ts'
import { configure, put, storeResult, valueAt } from './support.ts'

afterEach(() => vi.useRealTimers())

const setDay = (day: number, hour = 0) => vi.setSystemTime(new Date(2024, 0, day, hour))
const FIRST = 45_292

function savedOnTheFirst(...row: string[]) {
  setDay(1)
  const book = reopened(bookWith([row]).book)
  setDay(11, 12)
  return { book, sheet: book.sheets[0] }
}

it('refreshes TODAY, NOW and what depends on them, as no edit', () => {
  const { book, sheet } = savedOnTheFirst('=TODAY()', '=NOW()', '=DAY(A1)', '=INDIRECT("C1")', '=RAND()')
  const [{ revision }, random] = [book, valueAt(sheet, 'E1')]
  expect(valueAt(sheet, 'A1')).toBe(FIRST)
  book.refreshClock()
  expect([...sheet.cells()].map(({ value }) => value)).toEqual([FIRST + 10, FIRST + 10.5, 11, 11, random])
  expect([book.revision, book.undoLabel, book.undo(), book.staleCells]).toEqual([revision, undefined, false, []])
  put(sheet, { Z1: 1 })
  book.undo()
  expect(valueAt(reopened(book).sheets[0], 'C1')).toBe(11)
})

it('finds the clock in a name and in an array formula', () => {
  setDay(1)
  const [named, braced] = [bookWith(), bookWith()]
  named.book.names.define('Day', '=TODAY()')
  put(named.sheet, { A1: '=Day' })
  braced.sheet.setArrayFormula('A1:A2', '=TODAY()+{0;1}')
  setDay(1)
  const books = [named, braced].map(({ book }) => reopened(book))
  setDay(2)
  for (const book of books) book.refreshClock()
  expect(books.map(({ sheets }) => valueAt(sheets[0], 'A1'))).toEqual([FIRST + 1, FIRST + 1])
})

it('decodes no sheet of a workbook that does not read the clock', () => {
  const { book, sheet } = savedOnTheFirst('=OFFSET(B1,0,0)+221', '=RAND()')
  book.refreshClock()
  expect(modelOf(sheet).isLoaded).toBe(false)
})

it('leaves a workbook alone that is calculated by hand', () => {
  const { book, sheet } = savedOnTheFirst('=TODAY()')
  setDay(1)
  configure(book, { manual: true })
  setDay(2)
  book.refreshClock()
  expect(valueAt(sheet, 'A1')).toBe(FIRST)
})

it('computes TODAY with the first edit of each day, and NOW with every edit', () => {
  const { book, sheet } = savedOnTheFirst('=TODAY()', '=NOW()')
  put(sheet, { Z1: 1 })
  storeResult(sheet, 'A1', 999)
  setDay(11, 18)
  put(sheet, { Z1: 2 })
  expect([valueAt(sheet, 'A1'), valueAt(sheet, 'B1')]).toEqual([999, FIRST + 10.75])
  setDay(12)
  for (const value of [3, 4]) {
    put(sheet, { Z1: value })
    expect(valueAt(sheet, 'A1')).toBe(FIRST + 11)
    book.undo()
  }
})
