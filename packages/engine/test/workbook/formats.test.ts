import { describe, expect, test } from 'vitest'
import { cellName, FormatStrings, type Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened, withRecords } from '../support/books.ts'
import { lacks, lint } from '../support/outside.ts'

const [FONT, FORMAT, XF, XF_CRC, XF_EXT] = [0x31, 0x41e, 0xe0, 0x87c, 0x87d]
const countOf = (book: Workbook, id: number) => recordsOf(book.save()).filter((record) => record.id === id).length
const tableSizes = (book: Workbook) => [FONT, FORMAT, XF].map((id) => countOf(book, id))

describe('patches', () => {
  test('change what they name and keep the rest', () => {
    const { sheet } = bookWith([[1]])
    sheet.setFormat('A1', {
      font: { options: { italic: true }, height: 280 },
      borders: { top: { style: 'thick', color: '#FF0000' } },
    })
    const before = sheet.cell(0, 0).format
    sheet.setFormat('A1', { font: { options: { struckOut: true } }, borders: { top: { style: 'hair' } } })
    expect(sheet.cell(0, 0).format).toEqual({
      ...before,
      font: { ...before.font, options: { ...before.font.options, struckOut: true } },
      borders: { ...before.borders, top: { style: 'hair', color: '#FF0000' } },
    })
  })

  test('a whole format serves as a patch', () => {
    const { sheet } = bookWith()
    sheet.setFormat('A1', {
      font: { name: 'Tahoma', color: '#123456' },
      rotation: -30,
      borders: { diagonalUp: { style: 'dotted' } },
    })
    sheet.setFormat('B1', sheet.cell(0, 0).format)
    expect(sheet.cell(0, 1).format).toBe(sheet.cell(0, 0).format)
  })

  test.each([
    [{ bold: true }],
    [{ font: { bold: true } }],
    [{ font: { height: 11.5 } }],
    [{ font: { name: 'x'.repeat(32) } }],
    [{ font: { color: 'red' } }],
    [{ font: 'Arial' }],
    [{ wrap: 'yes' }],
    [{ indent: 16 }],
    [{ rotation: 91 }],
    [{ horizontalAlignment: 'middle' }],
    [{ formatString: '' }],
    [{ fill: { pattern: 'constructor' } }],
  ])('%j is refused and changes nothing', (patch) => {
    const { book, sheet } = bookWith([[1]])
    const before = book.save()
    expect(refusal(() => sheet.setFormat('A1:B2', { font: { weight: 700 }, ...patch }))).toBe('invalid-argument')
    expect(book.save()).toEqual(before)
  })

  test('the constants are built-in formats, and need no record', () => {
    const { book, sheet } = bookWith()
    const before = countOf(book, FORMAT)
    const strings = Object.values(FormatStrings)
    for (const [col, formatString] of strings.entries()) sheet.setFormat(cellName(0, col), { formatString })
    expect(strings.map((_, col) => reopened(book).sheets[0].cell(0, col).format.formatString)).toEqual(strings)
    expect(countOf(book, FORMAT)).toBe(before)
  })
})

describe('the tables', () => {
  test('hold equal fonts, format strings and formats once, across saves', () => {
    const patch = { font: { weight: 700 }, formatString: '0.0" kg"' }
    const { book, sheet } = bookWith()
    const [fonts, formats, xfs] = tableSizes(book)
    sheet.setFormat('A1:C9', patch)
    const again = reopened(book)
    again.sheets[0].setFormat('E5', patch)
    again.sheets[0].setFormat('A1', { font: { weight: 400 }, formatString: 'general' })
    expect(tableSizes(again)).toEqual([fonts + 1, formats + 1, xfs + 1])
  })

  test.each([
    ['fonts', 506, (n: number) => ({ font: { height: 300 + n } })],
    ['format strings', 219, (n: number) => ({ formatString: `0" ${n}"` })],
    [
      'formats',
      4034,
      (n: number) => ({
        rotation: (n % 90) + 1,
        indent: Math.floor(n / 90) % 16,
        readingOrder: ['context', 'leftToRight', 'rightToLeft'][Math.floor(n / 1440)],
      }),
    ],
  ])('refuse to overflow with %s, and change nothing', (_, room, patchOf) => {
    const { book, sheet } = bookWith()
    for (let n = 0; n < room; n++) sheet.setFormat(cellName(n, 0), patchOf(n))
    const full = book.save()
    expect(refusal(() => sheet.setFormat('B1', patchOf(room)))).toBe('table-full')
    expect(Buffer.compare(book.save(), full)).toBe(0)
    sheet.setFormat('B1', patchOf(0))
    expect(sheet.cell(0, 1).format).toBe(sheet.cell(0, 0).format)
  })
})

describe('true colours', () => {
  const coloured = () => {
    const { book, sheet } = bookWith([[1]])
    sheet.setFormat('A1', {
      font: { color: '#fe0102' },
      fill: { pattern: 'solid', color: '#DDEBF7' },
      borders: { left: { style: 'thin', color: '#123456' } },
    })
    return book
  }

  test('are saved, and come along when something else changes', () => {
    const book = reopened(coloured())
    book.sheets[0].setFormat('A1', { font: { weight: 700 }, fill: { color: '#FFFF00' } })
    const { font, fill, borders } = reopened(book).sheets[0].cell(0, 0).format
    expect([font.color, fill.color, borders.left.color]).toEqual(['#FE0102', '#FFFF00', '#123456'])
  })

  test.skipIf(lacks('xlscheck'))('have the right checksum', () => {
    expect(lint(coloured().save())).toEqual([])
  })

  test('stay void where the checksum was wrong, and the nearest palette colour shows', () => {
    const book = withRecords(coloured(), (record) =>
      record.id === XF_CRC ? { ...record, data: record.data.with(16, record.data[16] ^ 1) } : record,
    )
    book.sheets[0].setFormat('B1', { font: { color: '#00FE01' } })
    const [a, b] = [0, 1].map((col) => reopened(book).sheets[0].cell(0, col).format.font.color)
    expect([a, b, countOf(book, XF_EXT)]).toEqual(['#FF0000', '#00FE01', 1])
  })
})

describe('whole rows and columns', () => {
  test('are formatted without storing their cells', () => {
    const { book, sheet } = bookWith([[1]])
    sheet.setFormat('A:B', { font: { weight: 700 } })
    const again = reopened(book).sheets[0]
    expect([...again.cells()]).toHaveLength(1)
    expect([again.cell(0, 0), again.cell(60_000, 1), again.cell(0, 2)].map(({ format }) => format.font.weight)).toEqual(
      [700, 700, 400],
    )
  })

  test.each([
    ['C:C', '3:3'],
    ['3:3', 'C:C'],
  ])('%s then %s store only the cell where they cross', (first, second) => {
    const { book, sheet } = bookWith()
    sheet.setFormat(first, { wrap: true })
    sheet.setFormat(second, { indent: 2 })
    expect([...reopened(book).sheets[0].cells()]).toMatchObject([{ row: 2, col: 2, format: { wrap: true, indent: 2 } }])
  })

  test('a row of a sheet that is formatted all over keeps that format, with no cell stored', () => {
    const { sheet } = bookWith()
    sheet.setFormat('A:IV', { wrap: true })
    sheet.setFormat('2:2', { indent: 1 })
    sheet.setValue(1, 9, 'new')
    expect([...sheet.cells()]).toMatchObject([{ format: { wrap: true, indent: 1 } }])
  })
})

describe('borders of a range', () => {
  const sides = (sheet, row, col) =>
    Object.entries(sheet.cell(row, col).format.borders).flatMap(([side, { style }]) =>
      style === 'none' ? [] : [`${side} ${style}`],
    )

  test('outline and inside lines go to the right sides', () => {
    const { sheet } = bookWith()
    const thick = { style: 'thick' as const }
    sheet.setBorders('B2:C4', {
      top: thick,
      bottom: thick,
      left: thick,
      right: thick,
      insideHorizontal: { style: 'hair' },
    })
    expect(sides(sheet, 1, 1)).toEqual(['left thick', 'top thick', 'bottom hair'])
    expect(sides(sheet, 3, 2)).toEqual(['right thick', 'top hair', 'bottom thick'])
    expect(sheet.usedRange).toEqual({ top: 1, left: 1, bottom: 3, right: 2 })
  })

  test('erasing an edge erases the neighbour’s side of it', () => {
    const { sheet } = bookWith()
    sheet.setFormat('A1', { borders: { bottom: { style: 'thin' } } })
    sheet.setBorders('A2', { top: { style: 'none' } })
    expect(sides(sheet, 0, 0)).toEqual([])
  })
})
