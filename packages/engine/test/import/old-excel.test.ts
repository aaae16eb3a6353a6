import * as SheetJS from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { refusal } from '../support/books.ts'
import { lacks, lint, python, writeScratch } from '../support/outside.ts'
import {
  biff2,
  biff3,
  biff4,
  biff4Workbook,
  biff5,
  biff5Stream,
  font5,
  homeMade,
  inContainer,
  label,
  number,
  record,
  u16,
  xf5,
} from './old-books.ts'
import { converted, doubts, messages, open, read, valuesOf } from './support.ts'

test('Excel 2: values, cell attributes, sizes and formulas', () => {
  const { sheet, source } = converted(biff2())
  expect(source).toMatchObject({ format: 'biff2', choices: { codePage: 437 } })
  expect(valuesOf(sheet)).toEqual([
    ['Café ¢', 7, 2.5, { code: '#DIV/0!' }],
    [9.5, 'y'],
  ])
  expect(sheet.cell(0, 0).format).toMatchObject({
    font: { name: 'Tms Rmn', height: 240, weight: 700, options: { italic: true }, color: '#FF0000' },
    horizontalAlignment: 'center',
    borders: { bottom: { style: 'thin' }, top: { style: 'none' } },
    fill: { pattern: 'gray12' },
  })
  expect(sheet.cell(0, 1).text).toBe('7.000')
  expect([sheet.cell(1, 0).formula, sheet.cell(1, 1).formula]).toEqual(['=SUM(B1:C1)', '=IF(B1,"y","n")'])
  expect([sheet.columns.layout(1).width, sheet.rows.layout(0).height, sheet.view.showGridlines]).toEqual([
    5000,
    600,
    false,
  ])
  sheet.setValue(0, 1, 0)
  expect(valuesOf(sheet)[1]).toEqual([2.5, 'n'])
})

test.each([
  ['biff3', biff3()],
  ['biff4', biff4()],
  ['biff4', inContainer(biff4())],
])('%s: formats, names and functions that have gained arguments', (format, bytes) => {
  const { book, sheet, source } = converted(bytes)
  expect(source.format).toBe(format)
  expect(book.defaultFont.name).toBe('Geneva')
  expect([sheet.cell(0, 0).value, sheet.cell(1, 1).text]).toEqual(['Café', '5/7/90'])
  expect(sheet.cell(0, 0).format).toMatchObject({
    font: { height: 280, weight: 700, underline: 'single', color: '#FF0000' },
    horizontalAlignment: 'right',
    wrap: true,
    rotation: format === 'biff4' ? 90 : 0,
    fill: { pattern: 'solid', color: '#FFFF00' },
    borders: { bottom: { style: 'medium', color: '#0000FF' } },
  })
  expect(book.names.get('Table')?.formula).toBe('=Sheet1!$A$2:$B$3')
  expect(sheet.cell(3, 0).formula).toBe('=VLOOKUP(1,Table,2)')
  sheet.setValue(1, 1, 5)
  expect(sheet.cell(3, 0).value).toBe(5)
})

test("an Excel 4 workbook keeps each sheet's names, and references between its sheets", () => {
  const { book } = converted(biff4Workbook())
  const [first, second] = book.sheets
  expect([first.name, second.name, second.cell(4, 0).formula]).toEqual(['First', 'Second', '=First!$A$2'])
  second.setValue(1, 1, 5)
  expect([first.cell(3, 0).value, second.cell(3, 0).value]).toEqual([33000, 5])
})

describe('Excel 5', () => {
  const { book, sheet, source } = converted(biff5())

  test('values, formats and rich text, in its code page and palette', () => {
    expect(valuesOf(sheet)).toEqual([[3, 1.25], [4], ['Žluťoučký kůň', true]])
    expect(sheet.cell(0, 0).text).toBe('3.00 Kč')
    expect(sheet.cell(0, 0).format).toMatchObject({
      font: { weight: 700, color: '#8080FF' },
      rotation: 90,
      fill: { pattern: 'solid', color: '#802060' },
      borders: { bottom: { style: 'double', color: '#FF0000' }, top: { style: 'thin', color: 'auto' } },
    })
    expect(sheet.cell(2, 0).runs).toMatchObject([{ start: 10, font: { weight: 700 } }])
  })

  test('sheets, sizes, panes, notes and page setup', () => {
    expect(book.sheets.map(({ name, visibility }) => [name, visibility])).toEqual([
      ['Data', 'visible'],
      ['Součty', 'visible'],
      ['Secret', 'hidden'],
    ])
    expect([book.activeSheet.name, book.date1904]).toEqual(['Součty', true])
    expect(sheet.columns.layout(2)).toMatchObject({ width: 4000, hidden: true, format: { rotation: 90 } })
    expect(sheet.rows.layout(1)).toMatchObject({ height: 500, customHeight: true, outlineLevel: 1 })
    expect(sheet.view).toMatchObject({ frozenRows: 2, frozenColumns: 1 })
    expect(sheet.notes.get(0, 0)?.text).toBe('Poznámka\n')
    expect(sheet.pageSetup).toMatchObject({
      settings: { header: '&CPřehled' },
      breaks: { rows: [3, 9] },
      printArea: [{ top: 0, bottom: 1 }],
    })
  })

  test('formulas of every kind, with their results', () => {
    expect([...book.sheets[1].cells()].map(({ formula, value }) => [formula, value])).toEqual([
      ['=SUM(Amounts)', 7],
      ['=A1*2', 14],
      ['=SUM(Data!$A:$A)', 7],
      ['=A2*2', 14],
      ['{={1,"č"}}', 1],
      ['{={1,"č"}}', 'č'],
      ['=ISEVEN(2)', true],
      ["='C:\\Data\\[Prices.xls]List'!$A$1", 99],
      [null, 5],
      ['=SUM(($A$1,$A$2))', 14],
    ])
  })

  test('says what did not carry over, and leaves no old parts in the file', () => {
    expect(messages(source, 'converted')).toEqual([expect.stringMatching(/Excel 5 or 95/)])
    expect(messages(source, 'changed')).toEqual([
      'Charts were left out (Chart1).',
      'Pictures, shapes and controls were left out (Data).',
      'Formulas that could not be converted were replaced by their last results (Součty!A5).',
      'Macros were left out.',
    ])
    expect([...CompoundFile.open(open(biff5()).save()).root.entries()].map(({ name }) => name)).toEqual(['Workbook'])
  })
})

describe('code pages', () => {
  const MIR = '\xcc\xe8\xf0'
  const oneCell = (text: string, codePage: number | undefined, font = font5('Arial')) =>
    biff5Stream(
      [codePage ? record(0x42, u16(codePage)) : [], font, xf5(0)],
      [{ name: 'A', records: [label(0, 0, text)] }],
    )

  test.each([
    [1252, '\x80\x93', '€“'],
    [0x8001, '\xe9', 'é'],
    [850, '\x9b', 'ø'],
    [852, '\x9f', 'č'],
    [866, '\x8c', 'М'],
    [10000, '\x8e', 'é'],
    [10029, '\x8b', 'č'],
    [932, '\x8e\xf5\x8e\x69', '寿司'],
    [936, '\xd6\xd0', '中'],
    [949, '\xc7\xd1', '한'],
    [950, '\xa4\xa4', '中'],
  ])('%i is read as stated', (codePage, bytes, text) => {
    expect(read(oneCell(bytes, codePage))).toEqual([[text]])
    expect(doubts(oneCell(bytes, codePage))).toEqual([])
  })

  test.each([
    ['a missing one, from a character set', oneCell(MIR, undefined, font5('Arial', 204))],
    ['a missing one, from the name of a font', oneCell(MIR, undefined, font5('Arial Cyr'))],
    ['an odd one, from the text', oneCell(MIR, 4660)],
    ['one that the font contradicts', oneCell(MIR, 1252, font5('Arial', 204))],
  ])('%s is guessed, and the user may choose another', (_, bytes) => {
    expect([read(bytes), doubts(bytes)]).toEqual([[['Мир']], ['codePage']])
    expect([read(bytes, { codePage: 1253 }), doubts(bytes, { codePage: 1253 })]).toEqual([[['Μθπ']], []])
  })

  test('a length that counts characters of two bytes as one loses nothing', () => {
    const sushi = [0x8e, 0xf5, 0x8e, 0x69]
    const records = [record(0x204, u16(0, 0, 0, 2), sushi), record(0xd6, u16(0, 1, 0, 3), sushi, 0x21, 1, 2, 1)]
    const globals = [record(0x42, u16(10000)), font5('Arial'), font5('Arial', 0, 700), xf5(0)]
    const { sheet } = converted(biff5Stream(globals, [{ name: 'A', records }]))
    expect(valuesOf(sheet)).toEqual([['寿司', '寿司!']])
    expect(sheet.cell(0, 1).runs).toMatchObject([{ start: 2, font: { weight: 700 } }])
  })

  test('an unknown choice is refused', () => {
    expect(refusal(() => open(biff5(), { codePage: 7 }))).toBe('invalid-argument')
  })
})

test('a home-made file with no tables, and text in UTF-8', () => {
  const bytes = homeMade(number(20000, 1, 2), label(0, 0, 'Caf\xc3\xa9'), number(0, 300, 1))
  const { sheet, source } = converted(bytes)
  expect([sheet.cell(0, 0).value, sheet.cell(20000, 1).value, sheet.cell(0, 0).format.locked]).toEqual([
    'Café',
    2,
    true,
  ])
  expect(messages(source, 'changed')).toEqual([expect.stringMatching(/impossible addresses/)])
})

test('a file that is cut short gives the cells before the cut', () => {
  const bytes = homeMade(number(0, 0, 1), number(1, 0, 2)).subarray(0, -10)
  expect(read(bytes)).toEqual([[1]])
  expect(messages(open(bytes).source, 'truncated')).toHaveLength(1)
})

test.each(['biff2', 'biff3', 'biff4', 'biff5', 'xlml', 'html', 'txt'] as const)(
  'reads the %s that SheetJS writes',
  (bookType) => {
    const rows = [
      ['Name', 1.5],
      ['Tea', -70000],
    ]
    const written = SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet(rows), 'One'), {
      bookType,
      type: 'buffer',
    })
    expect(read(written)).toEqual(rows)
  },
)

test.skipIf(lacks('xlscheck', 'xlrd'))('xlrd reads the same values before and after, and the result is sound', () => {
  const files = [biff3(), biff4(), biff5()]
  const pairs = files.map((bytes) => [writeScratch(bytes), writeScratch(open(bytes).save())])
  const source = `import json, sys, xlrd
values = lambda path: [[s.row_values(r) for r in range(s.nrows)] for s in xlrd.open_workbook(path, logfile=sys.stderr).sheets()]
print(json.dumps([[values(path) for path in pair] for pair in json.load(sys.stdin)]))`
  for (const [before, after] of python(source, pairs)) expect(after).toEqual(before)
  for (const bytes of [...files, biff2(), biff4Workbook()]) expect(lint(open(bytes).save())).toEqual([])
})
