import { describe, expect, it } from 'vitest'
import { parseRange, rangeName, type Sheet, Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened } from '../support/books.ts'
import { lacks, python, writeScratch } from '../support/outside.ts'
import { BEFORE, fileWithObjects, latin, type RawRecord, w16, w32, wide, zeros } from './fixtures.ts'

const linksOf = (sheet: Sheet) =>
  sheet.hyperlinks
    .all()
    .map(({ range, address, place }) => `${rangeName(range)} ${address}#${place}`)
    .sort()

const classId = (first: number) => w32(first, 0, 0xc0, 0x46000000)
const text = (value: string) => [...w32(value.length + 1), ...wide(`${value}\0`)]
const ansi = (value: string) => [...w32(value.length + 1), ...latin(`${value}\0`)]
const link = (row: number, flags: number, ...fields: number[][]): RawRecord => [
  0x1b8,
  [...w16(row, row, 0, 0), ...zeros(16), ...w32(2, flags), ...fields.flat()],
]

function fileMoniker(up: number, path: string, unicode = '') {
  const tail = unicode ? [...w32(6 + 2 * unicode.length, 2 * unicode.length), ...w16(3), ...wide(unicode)] : w32(0)
  return [...classId(0x303), ...w16(up), ...ansi(path), ...w16(0xffff, 0xdead), ...zeros(20), ...tail]
}

describe('hyperlinks', () => {
  it('are read from every kind of moniker, and keep their bytes when they move', () => {
    const records = [
      link(0, 0x09, fileMoniker(2, 'a.xls'), text('Data!B2')),
      link(1, 0x01, fileMoniker(0, '???.doc', 'Мир.doc')),
      link(2, 0x197, text('Label'), text('_blank'), text('\\\\server\\share')),
      link(3, 0x01, classId(0x309), w32(2), fileMoniker(0, 'b.xls'), classId(0x304), ansi('!'), ansi('Item')),
      link(4, 0x1f, [255, 255, 255, 255]),
    ]
    const book = Workbook.open(fileWithObjects(Workbook.create(), { before: { [BEFORE.end]: records } }))
    book.sheets[0].insertColumns(0)
    expect(linksOf(book.sheets[0])).toEqual([
      'B1 ..\\..\\a.xls#Data!B2',
      'B2 Мир.doc#',
      'B3 \\\\server\\share#',
      'B4 b.xls!Item#',
      'B5 #',
    ])
    const saved = recordsOf(book.save()).filter(({ id }) => id === 0x1b8)
    expect(saved.map(({ data }) => [...data.subarray(8)])).toEqual(records.map(([, body]) => body.slice(8)))
  })

  it('are added with their text and look, and removed', () => {
    const { book, sheet } = bookWith([[42]])
    sheet.hyperlinks.add('A1', { address: 'https://example.org/ü#top', tooltip: 'Tip' })
    sheet.hyperlinks.add('A2:C2', { place: 'Sheet1!D9' })
    sheet.hyperlinks.add('A3', { address: 'mailto:ada@example.org', text: 'Write' })
    sheet.hyperlinks.remove('B2')
    const again = reopened(book).sheets[0]
    expect(linksOf(again)).toEqual([
      'A1 https://example.org/ü#top',
      'A2 #Sheet1!D9',
      'A3 mailto:ada@example.org#',
      'C2 #Sheet1!D9',
    ])
    expect(again.hyperlinks.get(0, 0).tooltip).toBe('Tip')
    expect([0, 1, 2].map((row) => again.cell(row, 0).value)).toEqual([42, 'Sheet1!D9', 'Write'])
    expect([0, 1].map((col) => again.cell(1, col).format.font.underline)).toEqual(['single', 'none'])
  })

  it.each([
    {},
    { address: 'javascript:alert(1)' },
    { address: 'file:///etc/passwd' },
    { address: 'https://' },
    { place: 'Nowhere!A1' },
    { address: `https://${'a'.repeat(3000)}` },
  ])('are not added for %#', (target) =>
    expect(refusal(() => bookWith().sheet.hyperlinks.add('A1', target))).toBe('invalid-argument'),
  )

  it('are computed by HYPERLINK formulas', () => {
    const { sheet } = bookWith([
      ['docs', '=HYPERLINK("https://example.org/"&A1,"Read")', '=HYPERLINK("#Sheet1!C9")', '=A1'],
    ])
    expect([1, 2, 3].map((col) => sheet.hyperlinks.get(0, col))).toMatchObject([
      { address: 'https://example.org/docs' },
      { address: '', place: 'Sheet1!C9' },
      undefined,
    ])
  })

  it('find places by reference and by name', () => {
    const { book, sheet } = bookWith()
    const { index } = book.addSheet("Q1 o'clock")
    book.names.define('Total', "='Q1 o''clock'!$C$3")
    const found = ["'Q1 o''clock'!B2:C3", '#B7', 'Total', 'Sheet1!R2C3', 'Missing'].map((place) =>
      sheet.hyperlinks.locate(place),
    )
    expect(found).toEqual(
      [
        [index, 'B2:C3'],
        [0, 'B7'],
        [index, 'C3'],
        [0, 'C2'],
      ]
        .map(([sheet, range]) => ({ sheet, range: parseRange(range as string) }))
        .concat(undefined),
    )
  })

  it('follow their own cells, and the cells and sheets that they lead to', () => {
    const { book, sheet } = bookWith()
    const other = book.addSheet('Data')
    sheet.hyperlinks.add('A1:B1', { place: 'Data!B2' })
    sheet.hyperlinks.add('D5', { address: 'https://example.org/' })
    other.insertRows(0)
    other.rename('New data')
    sheet.insertCells('B1', 'down')
    sheet.deleteRows(4)
    expect(linksOf(reopened(book).sheets[0])).toEqual(["A1 #'New data'!B3", "B2 #'New data'!B3"])
  })

  it.skipIf(lacks('xlrd'))('are read by xlrd', () => {
    const { book, sheet } = bookWith()
    sheet.hyperlinks.add('A1', { address: 'https://example.org/a#b', tooltip: 'Tip' })
    sheet.hyperlinks.add('A2', { place: 'Sheet1!C3' })
    const source = `
import json, sys, xlrd
links = xlrd.open_workbook(json.load(sys.stdin)).sheet_by_index(0).hyperlink_list
print(json.dumps([[h.frowx, h.type, h.url_or_path, h.textmark, h.quicktip] for h in links]))`
    expect(python(source, writeScratch(book.save()))).toEqual([
      [0, 'url', 'https://example.org/a', 'b', 'Tip'],
      [1, 'workbook', null, 'Sheet1!C3', null],
    ])
  })
})
