import { describe, expect, test } from 'vitest'
import { rangeName, Workbook } from '../../src/index.ts'
import { bookWith, refusal } from '../support/books.ts'
import { cellAt, column, contents, mergesOf, texts, values } from './support.ts'

const BOLD = { font: { weight: 700 } }

describe('copying', () => {
  function sample() {
    const { book, sheet } = bookWith([[1, '=A1+$A$1'], ['wide']])
    sheet.setFormat('A1:B1', { formatString: '0.0' })
    sheet.range('A2:B2').merge()
    sheet.notes.set(0, 1, 'note')
    sheet.hyperlinks.add('A2', { address: 'https://example.com/' })
    return { book, sheet, source: sheet.range('A1:B2') }
  }

  test('brings formulas, formats, merges, notes and links, in one step', () => {
    const { book, sheet, source } = sample()
    const other = book.addSheet()
    const before = book.revision
    expect(rangeName(source.copyTo(other.range('C3')))).toBe('C3:D4')
    expect(contents(other, 'C3:D4')).toEqual([
      [1, '=C3+$A$1'],
      ['wide', null],
    ])
    expect(texts(other, 'C3:D3')).toEqual(['1.0', '1.0'])
    expect([mergesOf(other), other.notes.get(2, 3)?.text, other.hyperlinks.get(3, 2)?.address]).toEqual([
      ['C4:D4'],
      'note',
      'https://example.com/',
    ])
    book.undo()
    expect([book.revision, other.usedRange, sheet.notes.all().length]).toEqual([before, undefined, 1])
  })

  test.each([
    ['values', [1, 2], 'General', 1],
    ['formulas', [1, '=D1+$A$1'], 'General', 1],
    ['formats', ['old', null], '0.0', 2],
  ] as const)('%s only', (what, row, formatString, merges) => {
    const { sheet, source } = sample()
    sheet.setValue(0, 3, 'old')
    source.copyTo(sheet.range('D1'), { what })
    expect([contents(sheet, 'D1:E1')[0], cellAt(sheet, 'D1').format.formatString, sheet.merges.length]).toEqual([
      row,
      formatString,
      merges,
    ])
    expect(sheet.notes.all()).toHaveLength(1)
  })

  test('rules come along, validation only with everything else, and go when formats are cleared', () => {
    const { sheet } = bookWith()
    sheet.conditionalFormats.add('A1', { kind: 'formula', formula: '=B1>0', format: BOLD })
    sheet.validation.set('A1', { type: 'list', items: ['a'] })
    const rulesAt = (row: number) => [
      sheet.conditionalFormats.looksIn(`${row}:${row}`).length,
      sheet.validation.get(row - 1, 0)?.type,
    ]
    sheet.range('B1:B9').enter('1')
    sheet.range('A1').fillTo('A1:A3')
    sheet.range('A1').copyTo(sheet.range('A5'), { what: 'formats' })
    sheet.range('A2').clear('formats')
    expect([2, 3, 4, 5].map(rulesAt)).toEqual([
      [0, 'list'],
      [1, 'list'],
      [0, undefined],
      [1, undefined],
    ])
  })

  test('the format painter covers exactly its target', () => {
    const { sheet } = bookWith()
    sheet.setFormat('A1', BOLD)
    sheet.range('A1:A2').copyTo(sheet.range('C1:C3'), { what: 'formats', exact: true })
    expect(['C1', 'C2', 'C3'].map((name) => cellAt(sheet, name).format.font.weight)).toEqual([700, 400, 700])
  })

  test.each(['E5', 'E:E'])('the format painter takes %s to a column that runs through a merged title', (source) => {
    const { sheet } = bookWith([['title']])
    sheet.range('A1:C1').merge()
    sheet.setFormat('E:E', BOLD)
    sheet.range(source).copyTo(sheet.range('B:B'), { what: 'formats', exact: true })
    expect(['A1', 'B1', 'B2', 'B900'].map((name) => cellAt(sheet, name).format.font.weight)).toEqual([
      400, 400, 700, 700,
    ])
    expect(mergesOf(sheet)).toEqual(['A1:C1'])
  })

  test('transposed', () => {
    const { sheet, source } = sample()
    source.copyTo(sheet.range('D5'), { transpose: true })
    expect(contents(sheet, 'D5:E6')).toEqual([
      [1, 'wide'],
      ['=D5+$A$1', null],
    ])
    expect([mergesOf(sheet)[1], sheet.notes.get(5, 3)?.text]).toEqual(['E5:E6', 'note'])
  })

  test('repeats along a side that is a multiple', () => {
    const { sheet, source } = sample()
    expect(rangeName(source.copyTo(sheet.range('D1:F4')))).toBe('D1:E4')
    expect(contents(sheet, 'E1:E4').flat()).toEqual(['=D1+$A$1', null, '=D3+$A$1', null])
    expect([sheet.merges.length, sheet.notes.all().length]).toEqual([3, 3])
  })

  test('onto itself, shifted; blanks overwrite unless they are skipped', () => {
    const { book, sheet } = bookWith(column(1, null, 3, 4))
    sheet.range('A1:A3').copyTo(sheet.range('A2'))
    expect(values(sheet, 'A1:A4').flat()).toEqual([1, 1, null, 3])
    book.undo()
    sheet.range('A1:A3').copyTo(sheet.range('A2'), { skipBlanks: true })
    expect(values(sheet, 'A1:A4').flat()).toEqual([1, 1, 3, 3])
  })

  test('a reference pushed off the sheet is lost, and an array stays an array', () => {
    const { sheet } = bookWith([[1], [2, '=A1']])
    sheet.setArrayFormula('C1:C2', '=A1:A2*2')
    sheet.range('B2').copyTo(sheet.range('B1'))
    sheet.range('C1:C2').copyTo(sheet.range('E1'))
    expect(cellAt(sheet, 'B1').formula).toBe('=#REF!')
    expect(cellAt(sheet, 'E2')).toMatchObject({ formula: '{=C1:C2*2}', value: 8 })
  })

  test('whole columns and rows bring their sizes and formats without filling their cells', () => {
    const { sheet } = bookWith([[1]])
    sheet.setFormat('A:A', BOLD)
    sheet.columns.setWidth(0, 1, 5000)
    sheet.rows.setHeight(0, 1, 600)
    sheet.range('A:A').copyTo(sheet.range('C1'))
    expect([sheet.columns.layout(2).width, cellAt(sheet, 'C60000').format.font.weight]).toEqual([5000, 700])
    sheet.range('1:1').copyTo(sheet.range('3:4'))
    expect([sheet.rows.layout(3).height, ...values(sheet, 'A4:C4')[0]]).toEqual([600, 1, null, 1])
    sheet.range('A1').copyTo(sheet.range('F:G'), { what: 'formats' })
    expect([cellAt(sheet, 'G9').format.font.weight, [...sheet.cells()].length]).toEqual([700, 6])
  })

  test('a filtered list is closed up, and one row fills only what is shown', () => {
    const { sheet } = bookWith([
      ['key', 'n'],
      ['a', '=1'],
      ['b', '=2'],
      ['a', '=3'],
    ])
    sheet.filter.add('A1:B4')
    sheet.filter.setValues(0, ['a'])
    expect(rangeName(sheet.range('A2:B4').copyTo(sheet.range('A10')))).toBe('A10:B11')
    expect(contents(sheet, 'A10:B11')).toEqual([
      ['a', 1],
      ['a', 3],
    ])
    sheet.range('B1').copyTo(sheet.range('C2:C4'))
    expect(values(sheet, 'C2:C4').flat()).toEqual(['n', null, 'n'])
  })

  test('one cell goes into a merged cell, which stays merged', () => {
    const { sheet } = bookWith([[7]])
    sheet.range('C1:D2').merge()
    sheet.range('A1').copyTo(sheet.range('C1:D2'))
    expect([values(sheet, 'C1:D2').flat(), mergesOf(sheet)]).toEqual([[7, null, null, null], ['C1:D2']])
  })

  test('what does not fit is refused whole', () => {
    const { book, sheet } = bookWith([
      [1, 2],
      [3, 4],
    ])
    sheet.range('E2:F3').merge()
    sheet.setArrayFormula('H2:H3', '={1;2}')
    const { revision } = book
    const paste = (source: string, target: string, what?: 'values') =>
      refusal(() => sheet.range(source).copyTo(sheet.range(target), { what }))
    expect([paste('A1:B2', 'IV1'), paste('A1:B2', 'A65536'), paste('A:A', 'C2')]).toEqual(Array(3).fill('out-of-range'))
    expect([paste('A1:B2', 'D1'), paste('A1:B2', 'E2', 'values')]).toEqual(['merged-cells', 'merged-cells'])
    expect([paste('A1:B2', 'G1'), paste('A1', 'A:IV', 'values')]).toEqual(['part-of-array', 'limit-exceeded'])
    expect(refusal(() => sheet.range('A1').moveTo(Workbook.create().sheets[0].range('A1')))).toBe('invalid-argument')
    expect([book.revision, cellAt(sheet, 'G1').value]).toEqual([revision, null])
  })
})

describe('cutting', () => {
  test('references follow the cells', () => {
    const { sheet } = bookWith([[1, '=A1', '=B1']])
    expect(rangeName(sheet.range('B1').moveTo(sheet.range('B5:D9')))).toBe('B5')
    expect([...contents(sheet, 'B1:C1')[0], cellAt(sheet, 'B5').formula]).toEqual([null, '=B5', '=A1'])
  })

  test('whole columns take their width and format along', () => {
    const { sheet } = bookWith([[1]])
    sheet.setFormat('A:A', BOLD)
    sheet.columns.setWidth(0, 1, 5000)
    sheet.range('A:A').moveTo(sheet.range('C:C'))
    expect([sheet.columns.layout(2).width, cellAt(sheet, 'C1').value]).toEqual([5000, 1])
    expect(['A9', 'C9'].map((name) => cellAt(sheet, name).format.font.weight)).toEqual([400, 700])
  })
})
