import { describe, expect, it } from 'vitest'
import { localeFor, type SplitOptions } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened } from '../support/books.ts'

describe('removing duplicates', () => {
  it('compares values, and closes the rows up with their formulas and notes', () => {
    const rows = [
      ['Name', 'N', 'Twice'],
      ['tea', 1, '=B2*2'],
      ['TEA', 1, '=B3*2'],
      ['tea', '1', '=B4*2'],
      ['jam', 1, '=B5*2'],
    ]
    const { book, sheet } = bookWith(rows)
    sheet.setValue(4, 4, 'beside')
    sheet.notes.set(2, 0, 'goes')
    sheet.notes.set(4, 0, 'stays')
    const before = reopened(book)
    expect(sheet.range('A:C').duplicates({ columns: [1] }).repeated).toEqual([2, 4])
    expect(sheet.range('A1:C9').removeDuplicates({ header: true })).toEqual({ unique: [1, 3, 4], repeated: [2] })
    expect(sheet.range('A3:C5').values()).toEqual([
      ['tea', '1', 2],
      ['jam', 1, 2],
      [null, null, null],
    ])
    expect([sheet.cell('C4').formula, sheet.cell('E5').value]).toEqual(['=B4*2', 'beside'])
    expect(sheet.notes.all().map(({ row, text }) => [row, text])).toEqual([[3, 'stays']])
    book.undo()
    expect(before.compare(book)).toEqual([])
  })

  it('leaves filtered-out rows alone, and refuses uneven merges', () => {
    const { sheet } = bookWith([
      ['K', 'V'],
      ['x', 1],
      ['y', 1],
      ['x', 1],
      ['y', 1],
      ['x', 2],
    ])
    sheet.filter.add('A1')
    sheet.filter.setValues(0, ['x'])
    sheet.range('A1:B6').removeDuplicates({ header: true, columns: [1] })
    expect(sheet.range('A2:B6').values().join(' ')).toBe('x,1 y,1 x,2 y,1 ,')
    sheet.filter.remove()
    sheet.range('A2:B2').merge()
    expect(refusal(() => sheet.range('A1:B6').removeDuplicates())).toBe('merged-cells')
    expect(refusal(() => sheet.range('A1:B6').duplicates({ columns: [2] }))).toBe('invalid-argument')
  })
})

describe('text to columns', () => {
  it.each<[string, SplitOptions, unknown[]]>([
    ['a, 2,,12%', { delimiters: ',' }, ['a', 2, null, 0.12]],
    ['"Smith, J", "5"" nail",x"y', { delimiters: ',' }, ['Smith, J', '5" nail', 'x"y']],
    [' a   b;c', { delimiters: ' ;', joinsDelimiters: true }, ['a', 'b', 'c']],
    ['a]b^c\\d', { delimiters: ']^\\' }, ['a', 'b', 'c', 'd']],
    ['x|=1+1|4111111111111111', { delimiters: '|' }, ['x', '=1+1', '4111111111111111']],
    ['007;no;007', { delimiters: ';', types: ['text', 'skip'] }, ['007', 7]],
    ['01.02.2024;20240201;n/a', { delimiters: ';', types: ['dmy', 'ymd', 'mdy'] }, [45_323, 45_323, 'n/a']],
    ['1,5;2.000', { delimiters: ';', locale: localeFor('de') }, [1.5, 2000]],
    ['😀B 12rest', { breaks: [3, 5] }, ['😀B', 12, 'rest']],
  ])('splits %j', (text, options, values) => {
    const { sheet } = bookWith([[text]])
    sheet.range('A:A').splitText(options)
    expect(sheet.range('1:1').values()).toEqual([values])
  })

  it('passes over numbers and formulas, and refuses whole', () => {
    const { sheet } = bookWith([['a,b'], [1.5, 'stays'], ['="c,d"'], ['e,f']])
    sheet.range('B4:C4').merge()
    expect(refusal(() => sheet.range('A:A').splitText({ delimiters: ',' }))).toBe('merged-cells')
    expect(refusal(() => sheet.range('A:B').splitText({ delimiters: ',' }))).toBe('invalid-argument')
    sheet.range('A1:A3').splitText({ delimiters: ',' })
    expect(sheet.range('A1:B4').values().join(' ')).toBe('a,b 1.5,stays c,d, e,f,')
  })
})

it('finds and converts numbers that are stored as text', () => {
  const { sheet } = bookWith([['12', ' 1,200.5 ', '5%', '3-1', '1 1/2', 'x', '="7"', '4111111111111111', 4]])
  sheet.setFormat('A1', { formatString: '@' })
  expect(
    sheet
      .range('1:1')
      .numbersStoredAsText()
      .map(({ col }) => col),
  ).toEqual([0, 1, 2])
  expect(sheet.range('1:1').convertToNumbers()).toBe(3)
  expect(sheet.range('A1:D1').values()).toEqual([[12, 1200.5, 0.05, '3-1']])
  expect([sheet.cell('A1').format.formatString, sheet.cell('C1').text]).toEqual(['General', '5%'])
})

it('groups and ungroups, and sizes the margins for the depth', () => {
  const { book, sheet } = bookWith([[1]])
  const depths = () => [
    ...recordsOf(book.save())
      .find(({ id }) => id === 0x80)
      .data.filter((_, at) => at === 4 || at === 6),
  ]
  sheet.rows.group(1, 4)
  sheet.rows.group(2, 2)
  sheet.columns.group(1, 1)
  const again = reopened(book).activeSheet
  expect([0, 1, 2, 3, 4, 5].map((row) => again.rows.layout(row).outlineLevel)).toEqual([0, 1, 2, 2, 1, 0])
  expect(depths()).toEqual([3, 2])
  sheet.rows.setFolded(2, 2, true)
  sheet.rows.ungroup(2, 2)
  sheet.columns.ungroup(0, 5)
  expect([sheet.rows.layout(4).collapsed, depths()]).toEqual([false, [2, 0]])
  sheet.rows.setOutlineLevel(9, 1, 7)
  expect(refusal(() => sheet.rows.group(8, 2))).toBe('limit-exceeded')
})
