import { describe, expect, it } from 'vitest'
import { type Sheet, Workbook } from '../../src/index.ts'
import { bookWith, fileWithRecords, recordsOf, refusal, reopened } from '../support/books.ts'
import { drawingFaults, pictureUseCounts } from './drawing-faults.ts'
import {
  BLIP,
  chart,
  checkBox,
  fileWithObjects,
  latin,
  type Objects,
  objFormula,
  picture,
  png,
  RED_DIB,
  type ShapeSpec,
  textBox,
  w16,
  w32,
  wide,
  zeros,
} from './fixtures.ts'

const RED_PNG = png([255, 0, 0])

function open(shapes: ShapeSpec[], more: Objects = {}) {
  const { book } = bookWith([[1], [2], [3, '=Sheet1!A1']])
  const file = fileWithObjects(book, { shapes, pictures: [[BLIP.png, RED_PNG]], ...more })
  const opened = Workbook.open(file)
  return { book: opened, sheet: opened.sheets[0], file }
}

const places = (sheet: Sheet) =>
  sheet.drawings.all().map(({ anchor }) => [anchor.top, anchor.left, anchor.bottom, anchor.right])
const contents = (sheet: Sheet) => sheet.drawings.all().map(({ content }) => content)
const drawingBytes = (file: Uint8Array) =>
  recordsOf(file)
    .filter(({ id }) => [0xeb, 0xec, 0x5d, 0x1b6, 0x3c].includes(id))
    .map(({ data }) => data)

describe('reading', () => {
  it('gives a picture with its anchor, crop, name and bytes', () => {
    const { sheet } = open([
      picture([1.5, 2.25, 4, 3.5], { flags: 2, properties: { 258: 0x4000, 896: wide('Logo\0') } }),
    ])
    expect(sheet.drawings.all()).toMatchObject([
      {
        name: 'Logo',
        anchor: { top: 1.5, left: 2.25, bottom: 4, right: 3.5, follows: 'move' },
        content: { kind: 'picture', picture: 1, crop: { left: 0.25, top: 0, right: 0, bottom: 0 }, line: undefined },
      },
    ])
    expect(sheet.drawings.picture(1)).toEqual({ type: 'image/png', bytes: Uint8Array.from(RED_PNG) })
    expect(sheet.drawings.picture(2)).toBeUndefined()
  })

  it('makes a .bmp file of a DIB, and calls a metafile one', () => {
    const { sheet } = open([picture([0, 0, 1, 1]), picture([0, 0, 1, 1], { properties: { 16644: 2 } })], {
      pictures: [
        [BLIP.dib, RED_DIB],
        [BLIP.metafile, zeros(60)],
      ],
    })
    expect([...sheet.drawings.picture(1).bytes]).toEqual([...latin('BM'), ...w32(58, 0, 54), ...RED_DIB])
    expect(contents(sheet)[1].kind).toBe('metafile')
  })

  it('gives shapes their text, fill, line and form', () => {
    const vertices = [...w16(3, 3, 0xfff0), ...w16(0, 0, 100, 0, 50, 200)]
    const segments = [...w16(4, 4, 2), ...w16(0x4000, 2, 0x6001, 0x8000)]
    const { sheet } = open([
      textBox([0, 0, 2, 2], 'Grüße €', { properties: { 385: 0x0000ff, 448: 0x0800000c, 459: 25_400 } }),
      { form: 20, type: 1, at: [0, 0, 2, 2], properties: { 465: 1, 462: 6 } },
      {
        form: 0,
        type: 9,
        at: [0, 0, 2, 2],
        properties: { 322: 100, 323: 200, 325: vertices, 326: segments, 447: 0x100000 },
      },
      { form: 104, type: 30, at: [0, 0, 2, 2] },
    ])
    expect(contents(sheet)).toMatchObject([
      {
        outline: { kind: 'rectangle' },
        fill: { color: '#FF0000' },
        line: { color: '#0000FF', width: 2 },
        text: { text: 'Grüße €', runs: [{ start: 0, font: sheet.cell(0, 0).format.font }] },
      },
      { outline: { path: 'M 0 0 1 1' }, fill: undefined, line: { startArrow: false, endArrow: true, dashes: [4, 3] } },
      { outline: { path: 'M 0 0 L 1 0 0.5 1 Z' }, fill: undefined },
      { outline: { kind: 'unknown' } },
    ])
  })

  it('names charts, controls and embedded objects, and places the members of a group', () => {
    const embedding = [...objFormula([2, ...zeros(4)]).slice(2, -1), 3, 7, 0, 0, ...latin('Package')]
    const { sheet } = open([
      chart([0, 0, 5, 5], 'Sales'),
      checkBox([0, 0, 1, 2], 'Agreed', 0, 0),
      picture([0, 0, 1, 1], {
        objParts: [...w16(9, embedding.length + 6, embedding.length), ...embedding, ...zeros(4)],
      }),
      { form: 0, type: 0, at: [0, 0, 4, 4], members: [textBox([25, 50, 100, 75], 'In')] },
    ])
    expect(contents(sheet)).toMatchObject([
      { kind: 'chart', caption: 'Sales' },
      { kind: 'control', control: 'checkBox', caption: 'Agreed', checked: true },
      { kind: 'embedded', caption: 'Package' },
      {
        kind: 'group',
        members: [
          { frame: { top: 0.25, left: 0.5, bottom: 1, right: 0.75 }, drawing: { content: { text: { text: 'In' } } } },
        ],
      },
    ])
  })

  it('follows a drawing into the Continue records of an Obj, a TxO and a chart', () => {
    const { book } = open([
      picture([0, 0, 1, 1]),
      textBox([1, 1, 2, 2], 'Text'),
      chart([2, 2, 3, 3], 'Title'),
      picture([3, 3, 4, 4]),
    ])
    let seen = 0
    const continued = Workbook.open(
      fileWithRecords(book, (record) => (record.id === 0xec && seen++ > 0 ? { ...record, id: 0x3c } : record)),
    )
    expect(contents(continued.sheets[0])).toEqual(contents(book.sheets[0]))
    continued.sheets[0].insertRows(0)
    expect(drawingFaults(continued.save())).toEqual([])
    expect(places(reopened(continued).sheets[0]).map(([top]) => top)).toEqual([1, 2, 3, 4])
  })

  it('takes in shapes that a too short container leaves outside', () => {
    const { book } = open([picture([0, 0, 1, 1]), picture([3, 3, 4, 4])])
    const pieces = recordsOf(book.save()).filter(({ id }) => id === 0xec)
    const sloppy = fileWithRecords(book, (record) => {
      const view = new DataView(record.data.buffer)
      if (record.id === 0xec && record.data.length === pieces[0].data.length)
        for (const at of [4, 28]) view.setUint32(at, view.getUint32(at, true) - pieces[1].data.length, true)
      return record
    })
    const opened = Workbook.open(sloppy)
    opened.sheets[0].insertRows(0)
    expect(places(opened.sheets[0]).map(([top]) => top)).toEqual([1, 4])
    expect(drawingFaults(opened.save())).toEqual([])
  })

  it('keeps a damaged drawing as it is, and refuses what would have to change it', () => {
    const { book } = open([textBox([0, 0, 1, 1], 'Text')])
    const file = fileWithRecords(book, (record) =>
      record.id === 0xec ? { ...record, data: record.data.fill(0xff) } : record,
    )
    const opened = Workbook.open(file)
    const [sheet] = opened.sheets
    sheet.setValue(0, 0, 5)
    expect([() => sheet.insertRows(0), () => sheet.notes.set(0, 0, 'x'), () => sheet.duplicate()].map(refusal)).toEqual(
      Array(3).fill('cannot-adjust'),
    )
    opened.addSheet().notes.set(0, 0, 'Elsewhere')
    expect(recordsOf(opened.save()).filter(({ id, data }) => id === 0xec && data[0] === 0xff)).toHaveLength(2)
  })
})

describe('following cells', () => {
  const threeWays = () => open([0, 2, 3].map((flags) => picture([2.5, 1, 6.5, 3], { flags })))

  it('moves, stretches or leaves an object by its flags', () => {
    const above = threeWays()
    above.sheet.insertRows(0, 2)
    above.sheet.insertColumns(1)
    expect(places(reopened(above.book).sheets[0])).toEqual([
      [4.5, 2, 8.5, 4],
      [4.5, 2, 8.5, 4],
      [2.5, 1, 6.5, 3],
    ])

    const inside = threeWays()
    inside.sheet.insertRows(4, 2)
    inside.sheet.insertColumns(3)
    expect(places(inside.sheet)).toEqual([
      [2.5, 1, 8.5, 3],
      [2.5, 1, 6.5, 3],
      [2.5, 1, 6.5, 3],
    ])
  })

  it('keeps the size of an object that does not size with its cells', () => {
    const { sheet } = threeWays()
    sheet.rows.setHeight(0, 1, 2 * sheet.rows.defaultHeight)
    sheet.columns.setWidth(1, 1, 4 * sheet.columns.defaultWidth)
    expect(places(sheet)).toEqual([
      [2.5, 1, 6.5, 3],
      [2.5, 1, 6.5, 1.5],
      [1.5, 1, 5.5, 1.5],
    ])
    sheet.rows.setHidden(3, 2, true)
    expect(places(sheet)[1]).toEqual([2.5, 1, 8.5, 1.5])
    sheet.rows.setHidden(3, 2, false)
    sheet.deleteRows(0)
    expect(places(sheet)).toEqual([
      [1.5, 1, 5.5, 3],
      [1.5, 1, 5.5, 1.5],
      [2.5, 1, 6.5, 1.5],
    ])
  })

  it('deletes an object with its rows, but only shrinks a control', () => {
    const { book, sheet } = open(
      [
        picture([2, 0, 4, 1]),
        checkBox([2, 0, 3, 1], 'Yes', 0, 0),
        textBox([7, 0, 8, 1], 'End'),
        { form: 32, type: 30, at: [3, 0, 7, 1] },
      ],
      {
        connectors: [[4, 1, 3]],
      },
    )
    sheet.deleteRows(2, 2)
    const saved = book.save()
    expect(places(Workbook.open(saved).sheets[0])).toEqual([
      [2, 0, 2, 1],
      [5, 0, 6, 1],
      [2, 0, 5, 1],
    ])
    expect(drawingFaults(saved)).toEqual([])
    expect(Buffer.from(saved).includes('IDAT')).toBe(false)
  })

  it('takes along only what lies wholly on shifted or cut cells', () => {
    const { sheet } = open([picture([2, 0, 4, 2]), picture([2, 1, 4, 3])])
    sheet.insertCells('A1:B1', 'down')
    sheet.range('A4:B5').moveTo(sheet.range('F10'))
    expect(places(sheet)).toEqual([
      [9, 5, 11, 7],
      [2, 1, 4, 3],
    ])
  })

  it('sorts an object with the row that it lies in', () => {
    const { sheet } = open([picture([0.25, 1, 1, 2]), picture([0, 1, 2, 2])])
    sheet.range('A1:B3').sort([{ col: 0, descending: true }], { header: false })
    expect(places(sheet).map(([top]) => top)).toEqual([2.25, 0])
  })

  it('refuses to push an object off the sheet', () => {
    const { sheet } = open([picture([0, 254, 1, 255])])
    expect(refusal(() => sheet.insertColumns(5, 2))).toBe('would-lose-data')
  })
})

describe('saving', () => {
  const shapes = [
    picture([0, 0, 1, 1]),
    textBox([1, 1, 2, 2], 'Text'),
    chart([2, 2, 3, 3], 'Title'),
    { form: 32, type: 30, at: [0, 0, 2, 2] } as ShapeSpec,
  ]

  it('leaves the bytes of an untouched drawing, also after an undo', () => {
    const { book, sheet, file } = open(shapes)
    sheet.setValue(9, 9, 'Elsewhere')
    sheet.insertRows(20)
    sheet.insertRows(0)
    book.undo()
    expect(drawingBytes(book.save())).toEqual(drawingBytes(file))
  })

  it('gives a duplicate ids of its own, and counts the uses of pictures', () => {
    const { book, sheet } = open(shapes, { connectors: [[4, 1, 2]] })
    sheet.notes.set(0, 0, 'Note')
    const copy = sheet.duplicate()
    copy.duplicate()
    expect([drawingFaults(book.save()), pictureUseCounts(book.save())]).toEqual([[], [3]])
    sheet.delete()
    expect([drawingFaults(book.save()), pictureUseCounts(book.save())]).toEqual([[], [2]])
    expect(contents(reopened(book).sheets[1])).toEqual(contents(copy))
  })

  it('drops the pictures of a deleted sheet', () => {
    const { book, sheet } = open(shapes)
    book.addSheet()
    sheet.delete()
    expect([drawingFaults(book.save()), pictureUseCounts(book.save())]).toEqual([[], [0]])
  })
})
