import { describe, expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { bookWith, fileWithRecords, recordsOf, refusal, reopened, withRecords } from '../support/books.ts'
import { lacks, writeScratch, xlscheck } from '../support/outside.ts'

const ROWS = [
  ['name', 1.5],
  ['x'.repeat(9000), '=B1*2'],
  [true, 'last'],
]
const VALUES = ['name', 1.5, 'x'.repeat(9000), 3, true, 'last']
const original = () => bookWith(ROWS).book
const valuesOf = (book: Workbook) => [...book.sheets[0].cells()].map(({ value }) => value)

const without =
  (...ids: number[]) =>
  (record) =>
    ids.includes(record.id) ? [] : record
const patched = (id: number, at: number, byte: number) => (record) =>
  record.id === id ? { id, data: record.data.with(at, byte) } : record
const bytes = (...values: number[]) => new Uint8Array(values)

function firstCellLast() {
  let first: unknown
  return (record) => {
    if (record.id === 0xfd && !first) {
      first = record
      return []
    }
    return record.id === 0xd7 ? [first, record] : record
  }
}

const FAULTS = {
  'too many strings counted': () => patched(0xfc, 4, 200),
  'too few strings counted': () => patched(0xfc, 4, 1),
  'an empty Continue record': () => (record) => (record.id === 0x3c ? [{ id: 0x3c, data: bytes() }, record] : record),
  'wrong Dimensions': () => patched(0x200, 4, 1),
  'no Dimensions': () => without(0x200),
  'no Row records': () => without(0x208),
  'no Index or DBCell': () => without(0x20b, 0xd7),
  'a wrong Index': () => patched(0x20b, 16, 1),
  'no Window1 or Window2': () => without(0x3d, 0x23e, 0x1d),
  'no fonts or formats': () => without(0x31, 0xe0),
  'an odd code page': () => patched(0x42, 1, 0x52),
  'cells out of order': firstCellLast,
  'a cell with a format that is not there': () => patched(0xfd, 5, 9),
  'records of zeros between others': () => (record) =>
    record.id === 0x55 ? [record, { id: 0, data: bytes() }] : record,
  'no visible sheet': () => patched(0x85, 4, 1),
}

describe('a file from a sloppy writer', () => {
  test.each(Object.entries(FAULTS))('opens with %s', (_, fault) => {
    const book = withRecords(original(), fault())
    expect(valuesOf(reopened(book))).toEqual(VALUES)
  })

  test.skipIf(lacks('xlscheck'))('is saved as a valid file without being edited', () => {
    const paths = Object.entries(FAULTS).map(([name, fault]) =>
      writeScratch(withRecords(original(), fault()).save(), `${name}.xls`),
    )
    expect(xlscheck('lint', ...paths)).toEqual([])
  })

  test('opens with wrong sheet offsets', () => {
    expect(valuesOf(withRecords(original(), without(0x5c), false))).toEqual(VALUES)
  })

  test.each([0x00, 0x80])('shows rows that give no height but %i, and saves them as they were', (high) => {
    const book = withRecords(original(), (record) => patched(0x208, 7, high)(patched(0x208, 6, 0)(record)))
    const [sheet] = book.sheets
    expect(sheet.rows.layout(0)).toMatchObject({ height: 255, hidden: false })
    sheet.rows.setHeight(1, 1, 400)
    const rows = recordsOf(book.save()).filter(({ id }) => id === 0x208)
    expect(rows.map(({ data }) => data[6] + data[7] * 256)).toEqual([high * 256, 400, high * 256])
  })

  test('keeps the fonts of an old rich text cell', () => {
    const richLabel = { id: 0xd6, data: bytes(2, 0, 0, 0, 15, 0, 2, 0, 0, 97, 98, 1, 0, 1, 0, 2, 0) }
    const book = withRecords(original(), (record) => (record.id === 0x205 ? richLabel : record))
    expect(reopened(book).sheets[0].cell(2, 0)).toMatchObject({ value: 'ab', runs: [{ start: 1 }] })
  })
})

describe('a stream that is cut short', () => {
  function cutAfter(id: number) {
    let isCut = false
    return (record) => {
      const kept = isCut ? [] : record
      isCut ||= record.id === id
      return kept
    }
  }

  test('gives the cells before the cut, with a warning', () => {
    const book = original()
    book.addSheet('Lost')
    const cut = withRecords(book, cutAfter(0x06))
    expect(valuesOf(reopened(cut))).toEqual(VALUES.slice(0, 4))
    expect(cut.source.notices.map(({ kind, message }) => `${kind}: ${message}`)).toEqual([
      expect.stringMatching(/^truncated: .*"Sheet1" is cut short/),
      expect.stringMatching(/^truncated: .*"Lost" is missing/),
    ])
  })

  test('is refused if no sheet is left', () => {
    expect(refusal(() => Workbook.open(fileWithRecords(original(), cutAfter(0x85))))).toBe('corrupt')
  })
})

describe('records that we do not model', () => {
  test('stay where they stood, with their Continue records', () => {
    const unknown = [
      { id: 0x7abc, data: bytes(1, 2, 3) },
      { id: 0x3c, data: bytes(4) },
    ]
    const book = withRecords(original(), (record) =>
      record.id === 0x55 || record.id === 0x8c ? [record, ...unknown] : record,
    )
    book.sheets[0].setValue(5, 5, 'edit')
    const records = recordsOf(book.save())
    const found = records.flatMap(({ id, data }, index) =>
      id === 0x7abc ? [[records[index - 1].id, ...data, ...records[index + 1].data]] : [],
    )
    expect(found).toEqual([
      [0x8c, 1, 2, 3, 4],
      [0x55, 1, 2, 3, 4],
    ])
  })

  test('a chart keeps its own fonts when the workbook gains one', () => {
    const [font] = recordsOf(original().save()).filter(({ id }) => id === 0x31)
    const chart = [
      { id: 0x809, data: bytes(0, 6, 0x20, 0) },
      font,
      { id: 0x1026, data: bytes(2, 0) },
      { id: 0x1026, data: bytes(5, 0) },
      { id: 0x0a, data: bytes() },
    ]
    const book = withRecords(original(), (record) => (record.id === 0x23e ? [...chart, record] : record))
    book.sheets[0].setFormat('A1', { font: { weight: 700 } })
    expect(recordsOf(book.save()).flatMap(({ id, data }) => (id === 0x1026 ? [data[0]] : []))).toEqual([2, 6])
  })
})
