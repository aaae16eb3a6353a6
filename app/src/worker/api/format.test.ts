import { type CellValue, parseRange, type Sheet, US_LOCALE, Workbook } from '@keepsheet/engine'
import { describe, expect, test } from 'vitest'
import { idOf, setDocument } from '../document/open-document.ts'
import { adjust, apply, applyStyle, changeDecimals, describe as describeFormat, merge } from './format.ts'

const CURRENCY = '"$"#,##0.00'
const THIN = { style: 'thin', color: 'auto' } as const
const NONE = { style: 'none', color: 'auto' } as const

function open(rows: CellValue[][], prepare: (sheet: Sheet) => void = () => {}) {
  const book = Workbook.create()
  const sheet = book.activeSheet
  for (const [row, values] of rows.entries())
    for (const [col, value] of values.entries()) sheet.setValue(row, col, value)
  prepare(sheet)
  setDocument(book, 'test.xls')
  const aim = (...names: string[]) => {
    const ranges = names.map((name) => parseRange(name))
    return { sheet: idOf(sheet), active: { row: ranges[0].top, col: ranges[0].left }, rawSelection: ranges }
  }
  const texts = (range: string) => [...sheet.cells(range)].map(({ text }) => text)
  return { book, sheet, aim, texts }
}

/** A list in A1:B6 of which a filter hides rows 3 and 5. */
const openFiltered = () =>
  open(
    ['Kind', 'a', 'b', 'a', 'b', 'a'].map((kind, row) => [kind, row]),
    (sheet) => {
      sheet.filter.add('A1:B6')
      sheet.filter.setValues(0, ['a'])
    },
  )

describe('more and fewer decimals', () => {
  test('go by the numbers under a text heading', () => {
    const { aim, texts } = open([['Price'], [12.57], [3]], (sheet) =>
      sheet.setFormat('A2:A3', { formatString: CURRENCY }),
    )
    changeDecimals(aim('A:A'), 1, US_LOCALE)
    expect(texts('A:A')).toEqual(['Price', '$12.570', '$3.000'])
  })

  test('leave each of several formats what it is, and give General one count', () => {
    const { aim, texts } = open([['All'], [12.5], [0.256], [45_730], [1.25], [7]], (sheet) => {
      for (const [index, formatString] of [CURRENCY, '0.0%', 'd-mmm'].entries())
        sheet.setFormat(`A${index + 2}`, { formatString })
    })
    changeDecimals(aim('A1:A6'), -1, US_LOCALE)
    expect(texts('A:A')).toEqual(['All', '$12.5', '26%', '14-Mar', '1.3', '7.0'])
  })

  test('count once where ranges overlap, and prepare empty cells', () => {
    const { sheet, aim, texts } = open([[1], [2], [3]], (sheet) => sheet.setFormat('A1:A3', { formatString: '0.0' }))
    changeDecimals(aim('A1:A2', 'A2:A3'), 1, US_LOCALE)
    changeDecimals(aim('C1'), 1, US_LOCALE)
    expect([...texts('A:A'), sheet.cell(0, 2).format.formatString]).toEqual(['1.00', '2.00', '3.00', '0.0'])
  })
})

test('an indent grows from each cell’s own, and Bold goes by the first character', () => {
  const { sheet, aim } = open([['one'], ['two']], (sheet) => {
    sheet.setFormat('A2', { horizontalAlignment: 'right', indent: 2 })
    sheet.setRuns(0, 0, [
      { start: 0, font: { weight: 700 } },
      { start: 2, font: { height: 300 } },
    ])
  })
  adjust(aim('A1:A2'), 'indent', US_LOCALE)
  adjust(aim('A1'), 'bold', US_LOCALE)
  expect([sheet.cell(0, 0), sheet.cell(1, 0)]).toMatchObject([
    { format: { indent: 1, font: { weight: 400 } }, runs: [{ start: 2, font: { weight: 400 } }] },
    { format: { indent: 3, horizontalAlignment: 'right' } },
  ])
})

describe('a column widens for numbers that a format makes longer', () => {
  test('in the same step, and again after it was saved', () => {
    const { book, sheet, aim } = open([[123_456, 5]])
    const before = book.save()
    apply(aim('A1:B1'), 'Number format', { formatString: CURRENCY }, US_LOCALE)
    const first = sheet.columns.layout(0).width
    expect([first > 11 * 256, first < 12 * 256, sheet.columns.layout(1).width]).toEqual([
      true,
      true,
      sheet.columns.defaultWidth,
    ])
    expect(Workbook.open(book.save()).activeSheet.columns.isAutomatic(0)).toBe(true)
    changeDecimals(aim('A1'), 1, US_LOCALE)
    expect(sheet.columns.layout(0).width).toBeGreaterThan(first)
    book.undo()
    book.undo()
    expect(book.save()).toEqual(before)
  })

  test('but not one that was sized, for a merged cell, or for text', () => {
    const { sheet, aim } = open([[123_456, 123_456, null, 'a long piece of text']], (sheet) => {
      sheet.columns.setWidth(0, 1, 3000, { automatic: true })
      sheet.columns.setWidth(0, 1, 2000)
      sheet.range('B1:C1').merge()
    })
    apply(aim('A1:D1'), 'Number format', { formatString: CURRENCY }, US_LOCALE)
    const { defaultWidth } = sheet.columns
    expect([0, 1, 3].map((col) => sheet.columns.layout(col).width)).toEqual([2000, defaultWidth, defaultWidth])
  })
})

describe('Format cells starts from', () => {
  test('what differs among cells, runs, ranges and cells that are not stored', () => {
    const { aim } = open([['plain', 'rich'], [1]], (sheet) => {
      sheet.setRuns(0, 1, [{ start: 2, font: { options: { italic: true } } }])
      sheet.setFormat('A2', { formatString: '0%', locked: false })
      sheet.setFormat('900:900', { wrap: true })
    })
    const mixed = (...names: string[]) => describeFormat(aim(...names)).mixed
    expect(mixed('A1')).toEqual([])
    expect(mixed('B1')).toEqual(['font.options.italic'])
    expect(mixed('A1', 'A2')).toEqual(['formatString', 'locked'])
    expect(mixed('F:F')).toEqual(['wrap'])
  })

  test('a merged cell as one cell', () => {
    const { aim } = open([['title']], (sheet) => {
      sheet.range('A1:B2').merge()
      sheet.setFormat('B2', { wrap: true })
    })
    const { mixed, borders } = describeFormat(aim('A1:B2'))
    expect([mixed, borders.insideHorizontal, borders.insideVertical]).toEqual([[], undefined, undefined])
  })

  test('an edge that the neighbour draws, which can be removed', () => {
    const { sheet, aim } = open([], (sheet) => {
      sheet.setFormat('B1:C1', { borders: { bottom: THIN } })
      sheet.setFormat('A2', { borders: { right: THIN } })
      sheet.setFormat('C3', { borders: { top: THIN } })
    })
    expect(describeFormat(aim('B2:C3'))).toMatchObject({
      borders: { top: THIN, right: NONE },
      mixedEdges: ['left', 'insideHorizontal'],
    })
    apply(aim('B2:C3'), 'Borders', {}, US_LOCALE, { top: NONE })
    expect([sheet.cell(0, 1).format.borders.bottom, sheet.cell(1, 0).format.borders.right]).toEqual([NONE, THIN])
  })
})

describe('under a filter', () => {
  test('hidden rows are neither formatted nor counted, and borders frame what is seen', () => {
    const { sheet, aim } = openFiltered()
    adjust(aim('A2:B6'), 'bold', US_LOCALE)
    apply(aim('A2:B4'), 'Borders', {}, US_LOCALE, { top: THIN, bottom: THIN, left: THIN })
    applyStyle(aim('B4:B6'), 'Normal', US_LOCALE)
    const plain = Workbook.create().defaultFormat
    expect([2, 4].map((row) => sheet.cell(row, 0).format)).toEqual([plain, plain])
    expect([1, 3].map((row) => sheet.cell(row, 0).format.borders)).toMatchObject([
      { top: THIN, bottom: NONE, left: THIN },
      { top: NONE, bottom: THIN, left: THIN },
    ])
    expect(describeFormat(aim('A2:A6')).mixed).not.toContain('font.weight')
    expect(describeFormat(aim('A6')).borders.top).toEqual(THIN)
  })

  test('merging drops no hidden value', () => {
    const { sheet, aim } = openFiltered()
    merge(aim('A2:B4'), {})
    expect([sheet.merges.length, sheet.cell(2, 1).value]).toEqual([2, 2])
  })
})

test('borders on a column spare a merged cell that only reaches into it', () => {
  const { sheet, aim } = open([['title']], (sheet) => sheet.range('A1:C1').merge())
  apply({ ...aim('C1:C3'), active: { row: 1, col: 2 } }, 'Borders', {}, US_LOCALE, { left: THIN })
  expect([0, 1].map((row) => sheet.cell(row, 2).format.borders.left)).toEqual([NONE, THIN])
})
