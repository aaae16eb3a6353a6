import { expect, test } from 'vitest'
import { cellName, type SearchQuery } from '../../src/index.ts'
import { SearchPattern } from '../../src/model/search-pattern.ts'
import { bookWith, refusal } from '../support/books.ts'
import { cellAt, contents } from './support.ts'

function sample() {
  const { book, sheet } = bookWith([
    ['Apple', 'apple pie', 1234.5],
    ['pineapple', '=UPPER(A1)', 'why?'],
  ])
  sheet.setFormat('C1', { formatString: '#,##0.00" kg"' })
  sheet.notes.set(4, 0, 'An apple a day')
  book.addSheet('More').setValue(0, 0, 'apples')
  const hidden = book.addSheet('Hidden')
  hidden.setValue(0, 0, 'apple')
  hidden.setVisibility('hidden')
  return { book, sheet }
}

test.each<[SearchQuery, string]>([
  [{ text: 'apple' }, '0A1 0B1 0A2 1A1'],
  [{ text: 'apple', sheet: 0, byColumns: true }, '0A1 0A2 0B1'],
  [{ text: 'Apple', matchCase: true }, '0A1'],
  [{ text: 'apple', wholeCell: true, lookIn: 'values' }, '0A1 0B2'],
  [{ text: '*apple', wholeCell: true }, '0A1 0A2'],
  [{ text: 'p?e' }, '0A1 0B1 0A2 0B2 1A1'],
  [{ text: '~?' }, '0C2'],
  [{ text: 'upper(' }, '0B2'],
  [{ text: '1234.5' }, '0C1'],
  [{ text: '4.50 kg', lookIn: 'values' }, '0C1'],
  [{ text: 'apple', lookIn: 'notes' }, '0A5'],
  [{ text: 'apple', sheet: 0, ranges: [{ top: 1, left: 0, bottom: 1, right: 9 }] }, '0A2'],
  [{ text: '' }, ''],
])('%j finds %s', (query, places) => {
  const found = [...sample().book.search.matches(query)]
  expect(found.map(({ sheet, row, col }) => sheet + cellName(row, col)).join(' ')).toBe(places)
})

test('next goes round the workbook in both directions', () => {
  const { book } = sample()
  const walk = (backwards: boolean) => {
    let place = { sheet: 0, row: 0, col: 1 }
    return Array.from({ length: 4 }, () => {
      place = book.search.next({ text: 'apple' }, place, { backwards })
      return place.sheet + cellName(place.row, place.col)
    }).join(' ')
  }
  expect([walk(false), walk(true)]).toEqual(['0A2 1A1 0A1 0B1', '0A1 1A1 0A2 0B1'])
  expect(book.search.next({ text: 'pear' }, { sheet: 0, row: 0, col: 0 })).toBeUndefined()
})

test('a formula that protection hides is not given away', () => {
  const { book, sheet } = sample()
  sheet.setFormat('B2', { hidden: true })
  sheet.protection.protect()
  expect([...book.search.matches({ text: 'UPPER' })]).toEqual([])
})

test('replacing types each cell anew, in one step', () => {
  const { book, sheet } = bookWith([['x1', 11, '=B1+1', '01', '1', 'none']])
  sheet.setArrayFormula('A2:B2', '={1,2}')
  expect(book.search.replace({ text: '1' }, '3')).toBe(6)
  expect(contents(sheet, 'A1:E1')).toEqual([['x3', 33, '=B3+3', '03', '3']])
  expect(cellAt(sheet, 'B2').formula).toBe('{={3,2}}')
  book.search.replace({ text: 'x' }, '')
  expect(cellAt(sheet, 'A1').value).toBe(3)
  book.undo()
  book.undo()
  expect(contents(sheet, 'A1:C1')).toEqual([['x1', 11, '=B1+1']])
})

test('a replacement that breaks a formula replaces nothing', () => {
  const { book, sheet } = bookWith([['(a)', '=SUM(1)']])
  expect(refusal(() => book.search.replace({ text: '(' }, '*/'))).toBe('invalid-formula')
  expect(() => book.search.replace({ text: '(' }, '*/')).toThrow(/B1 on "Sheet1"/)
  expect(cellAt(sheet, 'A1').value).toBe('(a)')
})

test.each([
  ['a*c', 'abcabc!', '__!'],
  ['b*', 'abc', 'a_'],
  ['*b', 'abcb!', '__!'],
  ['*', 'abc', '_'],
  ['.', 'a.b', 'a_b'],
  ['~*', '2*3', '2_3'],
])('%s in %s is replaced as %s', (pattern, text, result) => {
  expect(new SearchPattern(pattern, false, false).replaceIn(text, '_')).toBe(result)
})

test('many stars do not make matching explode', () => {
  expect(new SearchPattern(`${'*a'.repeat(50)}b`, false, true).matches('a'.repeat(30_000))).toBe(false)
})
