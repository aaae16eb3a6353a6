import { readFileSync } from 'node:fs'
import * as SheetJS from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { bookWith, refusal } from '../support/books.ts'
import { lacks, libreOffice, lint, writeScratch } from '../support/outside.ts'
import { BARE_SHEET, bareSheet, DBASE, DIF, dbase, SYLK } from './interchange-files.ts'
import { converted, doubts, latin1, messages, open, read, valuesOf } from './support.ts'

describe('SYLK', () => {
  const { sheet, source, book } = converted(SYLK)

  test('values, escapes, notes, names and formulas of every kind', () => {
    expect([source.format, source.notices.length]).toEqual(['sylk', 1])
    expect(valuesOf(sheet)).toEqual([
      ['Café; ß\n5° "hot"', '=1+1'],
      [null, 1234.5, 2469, 45365],
      [true, -0.01, -0.02],
      [{ code: '#N/A' }, 1234.49, 1234.5, -0.01],
      [0.5],
    ])
    expect([...sheet.cells()].flatMap(({ formula }) => formula ?? [])).toEqual([
      '=B2*2',
      '=B3*2',
      '=SUM(Prices)',
      '{=TRANSPOSE($B$2:$B$3)}',
      '{=TRANSPOSE($B$2:$B$3)}',
    ])
    expect(sheet.notes.get(0, 1)?.text).toBe('Look\nhere')
    const again = open(SYLK).sheets[0]
    again.setValue(1, 1, 1.01)
    expect(again.cell(3, 1).value).toBe(1)
  })

  test('formats of cells, rows and columns', () => {
    expect(book.defaultFont).toMatchObject({ name: 'Calibri', height: 220 })
    expect(sheet.cell(0, 0).format).toMatchObject({
      font: { name: 'Georgia', height: 280, weight: 700, underline: 'single', color: '#FF0000' },
      horizontalAlignment: 'center',
      borders: { bottom: { style: 'thin' } },
    })
    expect([sheet.cell(1, 1).text, sheet.cell(1, 3).text, sheet.cell(4, 0).text]).toEqual([
      '1,234.50',
      '2024-03-14',
      '50.0%',
    ])
    expect([sheet.columns.layout(0).width >> 8, sheet.columns.layout(4).hidden, sheet.rows.layout(0).height]).toEqual([
      20,
      true,
      600,
    ])
  })

  test('sloppy writers, impossible places and a missing end', () => {
    const cut = open('ID;P\nC;X1;Y1;K"a;b"\nC;X2;K2,5\nC;X3;ERC[-1]*2\nC;Y999999999;K1')
    expect(valuesOf(cut.sheets[0])).toEqual([['a;b', 2.5, 5]])
    expect(cut.source.notices.map(({ kind }) => kind)).toEqual(['converted', 'truncated', 'changed'])
    expect(read(`ID;P\r\nC;X1;Y1;K1\r\nB${'\r\n'.repeat(99)}?\r\nC;X2;K2\r\nE`)[0][1]).toBe(2)
    expect(open('ID;P\nO;V4\nC;X1;Y1;K1\nE').date1904).toBe(true)
  })

  test('in another code page', () => {
    expect(read(latin1('ID;P\nC;X1;Y1;K"\xcc\xee\xf1\xea\xe2\xe0"\nE'))).toEqual([['Москва']])
  })

  test.each(['ID;Price\r\nAB;2,5', 'ID;P\nC;2,5\nF;3', 'ID;Product\nB;2,5'])('is not seen in %j', (file) => {
    expect(read(file)[1][1]).toBe(2.5)
  })
})

test('DIF', () => {
  const { sheet, source } = converted(DIF)
  expect([source.format, source.notices.length, sheet.cell(1, 1).text]).toEqual(['dif', 1, '14/03/2024'])
  expect(valuesOf(sheet)).toEqual([
    ['5" nails', 'two\nlines', '=1+1', '007'],
    [0.125, 45365, true, { code: '#N/A' }, null, 1e21],
  ])
  expect(messages(open(DIF.slice(0, -12)).source, 'truncated')).toHaveLength(1)
  expect(refusal(() => open(DIF.slice(0, 30)))).toBe('corrupt')
})

describe('dBase', () => {
  test('text, numbers, dates and flags, less what is deleted or kept elsewhere', () => {
    const { sheet, source } = converted(DBASE)
    expect(valuesOf(sheet)).toEqual([
      ['NAME', 'PRICE', 'DAY', 'PAID', 'NOTE'],
      ['Café', 2.5, 45365, true],
      ['=1+1', '******', '1899-12-31'],
      ['007', null, null, false],
    ])
    expect([source.format, source.choices, sheet.cell(1, 1).text]).toEqual(['dbf', { codePage: 850 }, '2.50'])
    expect(messages(source, 'changed')).toEqual([
      expect.stringMatching(/^Memo.*NOTE/),
      expect.stringMatching(/deleted/),
    ])
    expect(messages(open(DBASE.subarray(0, -9)).source, 'truncated')).toHaveLength(1)
  })

  test("Visual FoxPro's binary fields, short texts and nulls", () => {
    const fields = [
      ['I', 'I', 4],
      ['Y', 'Y', 8],
      ['T', 'T', 8],
      ['V', 'V', 4],
      ['N', 'I', 4, 0, 2],
      ['_NullFlags', '0', 1, 0, 5],
    ]
    const record = ' \xfe\xff\xff\xff\xa8\x61\0\0\0\0\0\0\xe0\x8a\x25\0\0\x2e\x93\x02ab \x02\0\0\0\0\x03'
    expect(read(dbase(fields, [record], { version: 0x30 }))).toEqual([
      ['I', 'Y', 'T', 'V', 'N'],
      [-2, 2.5, 45365.5, 'ab'],
    ])
  })

  test("dBase 7's sortable numbers, and Clipper's long text", () => {
    const record = ' \x7f\xff\xff\xfe\xc0\x04\0\0\0\0\0\0'
    expect(
      read(
        dbase(
          [
            ['A long field name', 'I', 4],
            ['O', 'O', 8],
          ],
          [record],
          { version: 4 },
        ),
      )[1],
    ).toEqual([-2, 2.5])
    expect(read(dbase([['A', 'C', 44, 1]], [` ${'x'.repeat(300)}`]))[1]).toEqual(['x'.repeat(300)])
  })

  test('with no code page, goes by its letters', () => {
    const file = dbase([['A', 'C', 14]], [' \x8c\xae\xe1\xaa\xa2\xa0 \xa8 \x92\xa2\xa5\xe0\xec'])
    expect([read(file)[1], doubts(file)]).toEqual([['Москва и Тверь'], ['codePage']])
  })
})

test('a sheet with no workbook around it, whichever way it writes text', () => {
  for (const file of [BARE_SHEET, bareSheet([3, 0, 1, 84, 0, 101, 0, 97, 0]), bareSheet([3, 0, 84, 101, 97])]) {
    const book = open(file)
    book.sheets[0].setFormula(0, 2, '=B1*2')
    expect(read(book.save())).toEqual([['Tea', 2.5, 5]])
  }
})

describe('what others write', () => {
  const ROWS = [
    ['NAME', 'SUM', 'DAY'],
    ['Tea; 5', -1234.5, 45365],
    ['007', 0.125, 43831],
    ['=1+1', 3, 45366],
  ]

  test.each(['sylk', 'dif', 'dbf'] as const)('SheetJS: %s', (bookType) => {
    const dated = ROWS.map(([name, sum, day]) => [
      name,
      sum,
      day === 'DAY' ? day : new Date(1899, 11, 30 + Number(day)),
    ])
    const book = SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet(dated), 'A')
    expect(read(SheetJS.write(book, { bookType, type: 'buffer' }))).toEqual(ROWS)
  })

  test.skipIf(lacks('libreoffice')).each(['slk', 'dif'])('LibreOffice: %s', { timeout: 120_000 }, (format) => {
    const { book, sheet } = bookWith(ROWS)
    sheet.setValue(3, 0, '=1+1')
    sheet.setFormula(3, 1, '=IF(B3>0,LEN("a;b"),$B$2)')
    sheet.setFormat('B2:B4', { formatString: '0.000' })
    sheet.setFormat('C2:C4', { formatString: 'yyyy-mm-dd' })
    const { sheet: found } = converted(readFileSync(libreOffice(format, [writeScratch(book.save())])[0]))
    expect(valuesOf(found)).toEqual(ROWS)
    expect(found.cell(3, 1).formula).toBe(format === 'slk' ? '=IF(B3>0,LEN("a;b"),$B$2)' : null)
  })
})

test.skipIf(lacks('xlscheck'))('what is saved of each is sound', () => {
  for (const file of [SYLK, DIF, DBASE, BARE_SHEET]) expect(lint(open(file).save())).toEqual([])
})
