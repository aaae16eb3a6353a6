import { describe, expect, it } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal } from '../support/books.ts'
import {
  area3d,
  BEFORE,
  chart,
  chartRecords,
  checkBox,
  fileWithObjects,
  latin,
  type Objects,
  objFormula,
  picture,
  type RawRecord,
  w16,
  w32,
  zeros,
} from './fixtures.ts'

/** The first entry of ExternSheet is the first sheet. */
function open(objects: Objects) {
  const { book } = bookWith([[1], [2], [3, '=Sheet1!A1']])
  book.addSheet('Other')
  book.addSheet('Last')
  const opened = Workbook.open(fileWithObjects(book, objects))
  return { book: opened, sheet: opened.sheets[0], other: opened.sheet('Other') }
}

const atEnd = (...records: RawRecord[]) => open({ before: { [BEFORE.end]: records } })
const bodies = (book: Workbook, wanted: number) =>
  recordsOf(book.save())
    .filter(({ id }) => id === wanted)
    .map(({ data }) => [...data])
const includes = (body: number[], part: number[]) => Buffer.from(body).includes(Buffer.from(part))

describe('formulas of objects', () => {
  it('follow in embedded charts and chart sheets, and become #REF!', () => {
    const { book, sheet } = open({
      shapes: [chart([9, 2, 12, 5], 'Title')],
      chartSheet: chartRecords('Sheet', area3d(1, 2, 0, 0)),
    })
    const series = () => bodies(book, 0x1051).map((body) => body.slice(8))
    expect(book.sheets.at(-1).kind).toBe('chart')
    sheet.insertRows(1)
    expect(series()).toEqual([area3d(0, 3, 0, 0), area3d(2, 3, 0, 0)])
    sheet.deleteColumns(0)
    expect(series().map(([token]) => token)).toEqual([0x3d, 0x3d])
  })

  it('point at the copy in a duplicated sheet', () => {
    const { book, sheet } = open({ shapes: [chart([9, 2, 12, 5], 'Title')] })
    sheet.duplicate().insertRows(0)
    expect(bodies(book, 0x1051).map((body) => body[11])).toEqual([0, 1])
  })

  it('follow in check boxes, lists and ActiveX controls, and grow when their cells go to another sheet', () => {
    const cell = (row: number, col: number) => objFormula([0x24, ...w16(row, col)])
    const list = (top: number) => objFormula([0x25, ...w16(top, top + 2, 0, 0)])
    const activeX = (top: number) => {
      const body = [...objFormula([2, ...zeros(4)]), ...w32(0, 84, 0), ...cell(top, 1), ...list(top)]
      return [...w16(8, 2, 0x31, 9, body.length), ...body]
    }
    const listBox = (top: number) => [
      ...w16(0x0e),
      ...cell(top, 1),
      ...w16(0x13, 0x1fee),
      ...list(top),
      ...w16(3, 0, 0, 0),
    ]
    const { book, sheet, other } = open({
      shapes: [
        checkBox([9, 0, 10, 2], 'Yes', 4, 3),
        { form: 201, type: 18, at: [9, 0, 10, 2], objParts: listBox(0) },
        picture([9, 0, 10, 2], { objParts: activeX(0) }),
      ],
    })
    sheet.insertRows(0, 2)
    const [box, listed, control] = bodies(book, 0x5d)
    expect([includes(box, cell(6, 3)), includes(listed, listBox(2)), includes(control, activeX(2))]).toEqual([
      true,
      true,
      true,
    ])

    sheet.range('A1:D7').moveTo(other.range('A1'))
    const moved = bodies(book, 0x5d)
    expect(includes(moved[0], [...w16(0x14), ...objFormula([0x3a, ...w16(1, 6, 3)]), ...w16(0x12, 8)])).toBe(true)
    expect(moved[2][30]).toBe(control[30] + 4)
    expect(refusal(() => sheet.duplicate())).toBe('cannot-adjust')
  })
})

describe('pivot tables', () => {
  const view = (top: number, left: number): RawRecord => [
    0xb0,
    [...w16(top, top + 3, left, left + 2, top + 1, top + 2, left + 1), ...zeros(14), ...w16(1), ...zeros(14)],
  ]
  const source = (top: number, bottom: number, name: string): RawRecord => [
    0x51,
    [...w16(top, bottom), 0, 2, ...w16(name.length + 1), 0, 2, ...latin(name), 0],
  ]
  const withPivot = () => open({ before: { [BEFORE.window]: [view(10, 4)] }, globals: [source(0, 5, 'Other')] })

  it('move as a whole', () => {
    const { book, sheet } = withPivot()
    sheet.insertRows(8)
    sheet.deleteColumns(3)
    sheet.insertRows(15)
    expect(bodies(book, 0xb0)).toEqual([view(11, 3)[1]])
    sheet.range('D10:F15').moveTo(sheet.range('E11'))
    expect(bodies(book, 0xb0)).toEqual([view(12, 4)[1]])
  })

  it('refuse what would change a part, their page fields included', () => {
    const { sheet, other } = withPivot()
    sheet.setValue(11, 0, 'Beside')
    const edits = [
      () => sheet.setValue(11, 5, 1),
      () => sheet.insertRows(9),
      () => sheet.deleteColumns(6),
      () => sheet.deleteRows(0, 30),
      () => sheet.insertCells('E1', 'down'),
      () => sheet.range('A1').moveTo(sheet.range('E12')),
      () => sheet.range('E9:G14').moveTo(other.range('A1')),
      () => sheet.filter.add('A1:G12'),
    ]
    expect(edits.map(refusal)).toEqual(edits.map(() => 'pivot-table'))
  })

  it('have their sources follow cells and names', () => {
    const { book, other } = withPivot()
    other.insertRows(0)
    other.insertRows(3, 2)
    other.rename('Sales')
    expect(bodies(book, 0x51)).toEqual([source(1, 8, 'Sales')[1]])
  })
})

describe('tables', () => {
  const table = (top: number, bottom: number, left: number): RawRecord => {
    const range = w16(top, bottom, left, left + 2)
    return [
      0x872,
      [...w16(0x872, 1), ...range, ...w16(5), ...zeros(5), ...w16(1), ...zeros(6), ...range, ...w32(0, 1, 1, 1)],
    ]
  }
  const details: RawRecord = [0x877, [...w16(0x877), ...zeros(16)]]

  it('move, gain rows, and go with all their rows', () => {
    const { book, sheet } = atEnd(table(5, 9, 1), details)
    sheet.insertColumns(0)
    sheet.insertRows(7, 3)
    sheet.deleteRows(0)
    expect(bodies(book, 0x872)).toEqual([table(4, 11, 2)[1]])
    sheet.deleteRows(4, 8)
    expect([bodies(book, 0x872), bodies(book, 0x877)]).toEqual([[], []])
  })

  it('refuse what their definition would have to follow', () => {
    const { sheet } = atEnd(table(5, 9, 1))
    const edits = [
      () => sheet.insertColumns(2),
      () => sheet.deleteRows(5),
      () => sheet.deleteRows(9),
      () => sheet.deleteRows(6, 3),
      () => sheet.insertCells('B1', 'down'),
      () => sheet.duplicate(),
    ]
    expect(edits.map(refusal)).toEqual(edits.map(() => 'cannot-adjust'))
  })
})

describe('other records that point at cells', () => {
  const cell = (row: number) => w16(row, row, 1, 1)
  const cells = (...rows: number[]) => [...w16(rows.length), ...rows.flatMap(cell)]
  const protectedRange = (...rows: number[]) => [
    ...w16(0x868),
    ...zeros(10),
    ...w16(2),
    ...zeros(5),
    ...w16(rows.length),
    ...zeros(6),
    ...rows.flatMap(cell),
    7,
    7,
  ]
  const scenario = (...places: number[]) => [
    ...w16(2),
    0,
    0,
    1,
    2,
    0,
    0,
    65,
    ...w16(2),
    0,
    66,
    67,
    ...w16(...places),
    7,
  ]
  const sort = (top: number, bottom: number) => [...w16(0x895), ...zeros(12), ...w32(top, bottom, 0, 3, 0, 0)]
  const oldObject = (top: number) => [...w32(1), ...w16(1, 1, 0, 0, 0, top, 0, 3, 0, top + 2, 0)]

  // Row 4 is deleted and two rows are inserted at the top, so row 8 becomes row 9.
  it.each([
    ['protected ranges', 0x868, protectedRange(4, 8), [protectedRange(9)]],
    ['a protected range that is deleted', 0x868, protectedRange(4), []],
    ['phonetic ranges', 0xef, [...zeros(4), ...cells(4, 8)], [[...zeros(4), ...cells(9)]]],
    ['label ranges', 0x15f, [...cells(4, 0), ...cells(8)], [[...cells(2), ...cells(9)]]],
    ['scenario results', 0xae, [...zeros(6), ...cells(8)], [[...zeros(6), ...cells(9)]]],
    ['scenarios', 0xaf, scenario(4, 1, 8, 1), [scenario(4, 0x4001, 9, 1)]],
    ['watches', 0x86c, [...w16(0x86c, 1), ...cell(8)], [[...w16(0x86c, 1), ...cell(9)]]],
    ['a watch that is deleted', 0x86c, [...w16(0x86c, 1), ...cell(4)], []],
    ['published ranges', 0x801, [...w16(0x801, 1), ...cell(8)], [[...w16(0x801, 1), ...cell(9)]]],
    ['the last sort', 0x895, sort(1, 8), [sort(3, 9)]],
    ["Excel 5's objects", 0x5d, oldObject(8), [oldObject(9)]],
  ])('follow: %s', (_name, id, before, after) => {
    const { book, sheet } = atEnd([id, before])
    sheet.deleteRows(4)
    sheet.insertRows(0, 2)
    expect(bodies(book, id)).toEqual(after)
  })

  it("follow in a query's parameters and a custom view's page breaks", () => {
    const parameter = (row: number) => [...w16(0, 2, 0, 0, 7), 0x3a, ...w16(0, row, 0)]
    const { book, sheet } = atEnd(
      [0x1aa, zeros(64)],
      [0x1b, w16(1, 20, 0, 255)],
      [0x1ab, w16(1)],
      [0xcd, [1, 0, 0, 65]],
      [0xdc, parameter(3)],
    )
    sheet.insertRows(0)
    expect([bodies(book, 0xdc), bodies(book, 0x1b)]).toEqual([[parameter(4)], [w16(1, 21, 0, 255)]])
    sheet.duplicate()
    expect(bodies(book, 0x1aa)).toHaveLength(1)
  })

  it('refuse when cells are fed with real-time data', () => {
    expect(refusal(() => open({ globals: [[0x813, zeros(30)]] }).sheet.insertRows(0))).toBe('cannot-adjust')
  })
})
