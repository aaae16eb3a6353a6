import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened } from '../support/books.ts'
import { lacks, lint, python, writeScratch } from '../support/outside.ts'

const valuesOf = (book: Workbook) => [...book.sheets[0].cells()].map(({ row, col, value }) => [row, col, value])

describe('cells', () => {
  test('every kind of value survives a save', () => {
    const values = [
      0,
      -1,
      2 ** 29,
      2 ** 29 - 1,
      0.07,
      1 / 3,
      1e308,
      2 ** -1022,
      '',
      '007',
      '=A1',
      'Ünï ✓ 😀',
      true,
      false,
      { code: '#N/A' as const },
    ]
    const { book, sheet } = bookWith()
    for (const [col, value] of values.entries()) sheet.setValue(65_535, 255 - col, value)
    expect(values.map((_, col) => reopened(book).sheets[0].cell(65_535, 255 - col).value)).toEqual(values)
    expect(sheet.cell(65_535, 245).formula).toBeNull()
  })

  test('any scattering of values survives a save', () => {
    const value = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => (Math.abs(number) < 2 ** -1022 ? 0 : number)),
      fc.integer(),
      fc.integer().map((n) => n / 100),
      fc.string({ unit: 'binary' }),
      fc.boolean(),
    )
    const cell = fc.tuple(fc.oneof(fc.nat(40), fc.nat(65_535)), fc.oneof(fc.nat(10), fc.nat(255)), value)
    fc.assert(
      fc.property(fc.array(cell, { maxLength: 150, size: 'max' }), (cells) => {
        const { book, sheet } = bookWith()
        for (const [row, col, content] of cells) sheet.setValue(row, col, content)
        expect(valuesOf(reopened(book))).toEqual(valuesOf(book))
      }),
      { seed: 1, numRuns: 40 },
    )
  })

  test('what no cell can hold is refused', () => {
    const { book, sheet } = bookWith()
    for (const value of [Number.NaN, Number.POSITIVE_INFINITY, undefined, new Date(Number.NaN), { code: '#OOPS' }]) {
      expect(refusal(() => sheet.setValue(0, 0, value))).toBe('invalid-argument')
    }
    expect(refusal(() => sheet.setValue(0, 0, 'x'.repeat(32_768)))).toBe('limit-exceeded')
    for (const [row, col] of [
      [-1, 0],
      [65_536, 0],
      [0, 256],
      [0.5, 0],
    ])
      expect(refusal(() => sheet.setValue(row, col, 1))).toBe('out-of-range')
    expect(book.undoLabel).toBeUndefined()
  })

  test('an emptied cell keeps its format, and is gone if it has none', () => {
    const { sheet } = bookWith([[1, 2]])
    sheet.setFormat('A1', { wrap: true })
    sheet.setValue(0, 0, null)
    sheet.setValue(0, 1, null)
    expect([...sheet.cells()].map(({ col, value, format }) => [col, value, format.wrap])).toEqual([[0, null, true]])
  })

  test('a snapshot does not follow later edits', () => {
    const { sheet } = bookWith([[0.5]])
    const cell = sheet.cell(0, 0)
    sheet.setValue(0, 0, 2)
    sheet.setFormat('A1', { formatString: '0%' })
    expect([cell.text, sheet.cell(0, 0).text]).toEqual(['0.5', '200%'])
  })

  test('the bytes that were opened can be reused by the caller', () => {
    const bytes = bookWith([['kept']]).book.save()
    const book = Workbook.open(bytes)
    bytes.fill(0)
    expect(book.sheets[0].cell(0, 0).value).toBe('kept')
  })

  test('part of an array formula cannot be changed', () => {
    const { sheet } = bookWith([[1], [2]])
    sheet.setArrayFormula('B1:B2', '=A1:A2*2')
    expect(refusal(() => sheet.setValue(1, 1, 0))).toBe('part-of-array')
    expect(sheet.cell(1, 1)).toMatchObject({ value: 4, formula: '{=A1:A2*2}' })
  })
})

describe('shared strings', () => {
  /** Lengths that end a record at, just before and just after a string's header or a surrogate pair. */
  const texts = [
    ...Array.from({ length: 12 }, (_, extra) => ['a'.repeat(8205 + extra), 'я'.repeat(4100 + extra)]).flat(),
    '😀'.repeat(16_383),
    `${'a'.repeat(9000)}я`,
  ]
  const longBook = () => bookWith(texts.map((text) => [text])).book

  test('equal texts are stored once, also against those that the file came with', () => {
    const book = reopened(bookWith([['a', 'b', 'a']]).book)
    book.sheets[0].setValue(1, 0, 'b')
    const { data } = recordsOf(book.save()).find(({ id }) => id === 0xfc)
    expect([data[0], data[4]]).toEqual([4, 2])
  })

  test('so are many more of them, and after an undo', () => {
    const words = Array.from({ length: 50 }, (_, n) => `word ${n}`)
    const book = reopened(bookWith([words]).book)
    const [sheet] = book.sheets
    sheet.setValue(2, 0, 'undone')
    book.undo()
    for (const [col, word] of [...words, 'undone', 'undone'].entries()) sheet.setValue(1, col, word)
    expect(recordsOf(book.save()).find(({ id }) => id === 0xfc).data[4]).toBe(51)
    expect(reopened(book).sheets[0].cell(1, 51).value).toBe('undone')
  })

  test('long texts are split over Continue records and read back whole', () => {
    expect(valuesOf(reopened(longBook())).map((cell) => cell[2])).toEqual(texts)
  })

  test.skipIf(lacks('xlrd', 'xlscheck'))('xlrd and xlscheck accept the splits, also after more are added', () => {
    const book = reopened(longBook())
    book.sheets[0].setValue(texts.length, 0, 'é'.repeat(20_000))
    const source =
      'import json, sys, xlrd; print(json.dumps(xlrd.open_workbook(json.load(sys.stdin)).sheet_by_index(0).col_values(0)))'
    expect(python(source, writeScratch(book.save()))).toEqual([...texts, 'é'.repeat(20_000)])
    expect(lint(book.save())).toEqual([])
  })

  test('a long formula result is split and read back whole', () => {
    const { book } = bookWith([['=REPT("я",20000)']])
    expect(reopened(book).sheets[0].cell(0, 0).value).toBe('я'.repeat(20_000))
  })
})

test.skipIf(lacks('xlscheck'))('a new workbook passes xlscheck', () => {
  expect(lint(Workbook.create().save())).toEqual([])
})
