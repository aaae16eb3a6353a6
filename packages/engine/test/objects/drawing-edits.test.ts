import { describe, expect, it } from 'vitest'
import { type Sheet, Workbook, withMembers } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened } from '../support/books.ts'
import { corpusBytes, lacks, lint } from '../support/outside.ts'
import { FORM, formFile } from './control-fixtures.ts'
import { drawingFaults, pictureUseCounts } from './drawing-faults.ts'
import { area3d, BLIP, chart, fileWithObjects, picture, png, type ShapeSpec, textBox, wide } from './fixtures.ts'

const RED = Uint8Array.from(png([255, 0, 0]))
const BLUE = Uint8Array.from(png([0, 0, 255]))

function open(...shapes: ShapeSpec[]) {
  const file = fileWithObjects(bookWith([[1], [2], [3, '=Sheet1!A1']]).book, {
    shapes,
    pictures: [[BLIP.png, [...RED]]],
  })
  const book = Workbook.open(file)
  return { book, sheet: book.sheets[0], drawings: book.sheets[0].drawings }
}

const ids = (sheet: Sheet) => sheet.drawings.all().map(({ id }) => id)
const holds = (file: Uint8Array, bytes: ArrayLike<number>) =>
  Buffer.from(file).includes(Buffer.from(Uint8Array.from(bytes)))

function expectSaved(book: Workbook) {
  expect(drawingFaults(book.save())).toEqual([])
  const all = ({ sheets }: Workbook) => sheets.map((sheet) => sheet.drawings.all())
  expect(all(reopened(book))).toEqual(all(book))
}

describe('adding', () => {
  it('puts a picture over a range or at an anchor, and stores the same bytes once', () => {
    const book = Workbook.create()
    const { drawings } = book.sheets[0]
    const anchor = { top: 1.5, left: 0.25, bottom: 3, right: 2.5, follows: 'nothing' } as const
    const added = [drawings.addPicture(RED, 'B2:D8'), drawings.addPicture(RED, anchor)]
    expect(drawings.all()).toMatchObject([
      { id: added[0], name: 'Picture 1', anchor: { top: 1, left: 1, bottom: 8, right: 4, follows: 'move' } },
      { id: added[1], anchor, content: { kind: 'picture', picture: 1 } },
    ])
    expectSaved(book)
    expect(pictureUseCounts(book.save())).toEqual([2])
    expect(reopened(book).sheets[0].drawings.picture(1)).toEqual({ type: 'image/png', bytes: RED })
  })

  it.skipIf(lacks('xlscheck'))('makes a file that xlscheck passes', () => {
    const { book, sheet } = bookWith([['a'], ['b']])
    sheet.notes.set(0, 0, 'Note')
    sheet.filter.add('A1')
    sheet.drawings.addPicture(Uint8Array.from([...RED, ...new Uint8Array(30_000)]), 'B2')
    sheet.drawings.addTextBox('Grüße €', 'C3:E5')
    sheet.drawings.addTextBox('', 'C6:E8')
    sheet.duplicate()
    expect(lint(book.save())).toEqual([])
    expectSaved(book)
  })

  it('refuses bad images and places, and changes nothing', () => {
    const book = Workbook.create()
    const { drawings } = book.sheets[0]
    const huge = RED.slice()
    huge.set([0, 1, 0, 0, 0, 1, 0, 0], 16)
    const add = (bytes, place: unknown = 'A1') => refusal(() => drawings.addPicture(bytes, place as string))
    for (const bytes of [new Uint8Array(), RED.slice(0, 40), Uint8Array.of(0xff, 0xd8, 0xff, 0xe0), 'a.png', null])
      expect(add(bytes)).toBe('invalid-argument')
    expect(add(huge)).toBe('limit-exceeded')
    expect(add(RED, { top: 3, left: 0, bottom: 1, right: 1, follows: 'move' })).toBe('invalid-argument')
    expect(add(RED, { top: 0, left: 0, bottom: 1, right: 300, follows: 'move' })).toBe('out-of-range')
    expect([drawings.all(), book.undo()]).toEqual([[], false])
  })
})

describe('changing', () => {
  it('moves, orders and removes by ids that last', () => {
    const { book, sheet, drawings } = open(
      picture([0, 0, 1, 1]),
      textBox([1, 1, 2, 2], 'Two'),
      chart([2, 2, 3, 3], 'T'),
    )
    sheet.notes.set(0, 0, 'Note')
    drawings.move(2, 'E5:F9')
    drawings.order(1, 'front')
    drawings.order(3, 'backward')
    expect(ids(sheet)).toEqual([3, 2, 1])
    expect(drawings.all()[1].anchor).toEqual({ top: 4, left: 4, bottom: 9, right: 6, follows: 'moveAndSize' })
    expectSaved(book)
    drawings.remove(3)
    expect(drawings.addPicture(BLUE, 'A1')).toBe(4)
    expect(refusal(() => drawings.move(3, 'A1'))).toBe('invalid-argument')
    expectSaved(book)
  })

  it('leaves no picture in the file that nothing uses', () => {
    const { book, drawings } = open(picture([0, 0, 1, 1]))
    const copy = drawings.copy(1, 'C3')
    drawings.remove(drawings.addPicture(BLUE, 'A1'))
    drawings.remove(1)
    expect([holds(book.save(), RED), holds(book.save(), BLUE)]).toEqual([true, false])
    drawings.remove(copy)
    expect(holds(book.save(), RED)).toBe(false)
    expectSaved(book)
  })

  it("adjusts a copied chart's series, on another sheet too", () => {
    const { book, sheet, drawings } = open(
      chart([0, 0, 1, 1], 'First'),
      chart([0, 0, 1, 1], 'Second', area3d(1, 2, 1, 1)),
    )
    drawings.copy(2, 'A1:B2', book.addSheet())
    drawings.remove(1)
    sheet.insertRows(0, 4)
    const series = recordsOf(book.save()).filter(({ id }) => id === 0x1051)
    expect(series.map(({ data }) => [...data.subarray(8)])).toEqual([area3d(5, 6, 1, 1), area3d(5, 6, 1, 1)])
    expectSaved(book)
    expect(refusal(() => drawings.copy(2, 'A1', Workbook.create().sheets[0]))).toBe('invalid-argument')
  })

  it('copies a group, and sets text and alternative text inside it', () => {
    const members = [
      textBox([0, 0, 50, 50], 'Old', { properties: { 896: wide('Box 2\0') } }),
      { form: 3, type: 3, at: [50, 50, 100, 100] },
    ]
    const { book, drawings } = open({ form: 0, type: 0, at: [1, 1, 5, 5], members } as ShapeSpec)
    expect(drawings.copy(1, 'H1:K5')).toBe(4)
    drawings.setText(5, 'New\r\ntext')
    drawings.setText(6, 'Oval')
    drawings.setDescription(5, 'A box')
    expect(drawings.all().flatMap(withMembers)).toMatchObject([
      { id: 1 },
      { name: 'Box 2', description: '', content: { text: { text: 'Old' } } },
      { content: { text: undefined } },
      { id: 4 },
      { name: 'Box 5', description: 'A box', content: { text: { text: 'New\ntext' } } },
      { content: { text: { text: 'Oval' } } },
    ])
    expectSaved(book)
    expect([() => drawings.remove(5), () => drawings.setText(4, 'x')].map(refusal)).toEqual(
      Array(2).fill('invalid-argument'),
    )
  })

  it('gives the original file when all is undone', () => {
    const { book, drawings } = open(picture([0, 0, 1, 1]), textBox([1, 1, 2, 2], 'Two'))
    const before = book.save()
    drawings.addPicture(BLUE, 'A1')
    drawings.setText(2, 'Other')
    drawings.remove(1)
    while (book.undo());
    expect(book.save()).toEqual(before)
  })
})

describe('pictures that browsers cannot show', () => {
  it('gives a preview as a .wmf file with its size, and WordArt with its style', () => {
    const { drawings } = Workbook.open(formFile()).sheets[0]
    const [object, title] = drawings.all().slice(-2)
    expect(object.content).toMatchObject({ kind: 'embedded', preview: { picture: 1 } })
    const { type, bytes } = drawings.metafile(1)
    expect([type, [...new Uint16Array(bytes.slice(0, 16).buffer)]]).toEqual([
      'image/wmf',
      [0xcdd7, 0x9ac6, 0, 0, 0, 96, 96, 96],
    ])
    expect(title.content).toMatchObject({
      caption: 'Order form',
      wordArt: { fontName: 'Arial', bold: true, fill: { color: '#0066CC' } },
    })
    drawings.setText(FORM.title, 'Bestellung')
    expect(drawings.all().at(-1).content).toMatchObject({ caption: 'Bestellung', wordArt: { fontName: 'Arial' } })
  })

  it.skipIf(lacks('corpus'))('gives the pictures of headers and footers', () => {
    const found = ['50939', 'external_name'].map((name) =>
      Workbook.open(corpusBytes(`poi/${name}.xls`)).sheets[1].drawings.headerPictures(),
    )
    expect(found).toMatchObject([
      [{ part: 'footer', section: 'left', width: 933, height: 68 }],
      [{ part: 'header', section: 'right', width: 83, height: 72 }],
    ])
  })
})

describe('formatting', () => {
  it('changes only what the patch names, and can be undone', () => {
    const { book, drawings } = open(textBox([0, 0, 2, 2], 'Old'))
    const [before] = drawings.all()
    const line = { color: '#0000FF', width: 1.5, style: 'dotted' } as const
    drawings.setFormat(before.id, { font: { weight: 700 }, horizontalAlignment: 'right', fill: '#FFCC01', line })
    drawings.setFormat(before.id, { font: { height: 300 }, verticalAlignment: 'bottom', line: { width: 3 } })
    expect(drawings.all()[0].content).toMatchObject({
      fill: { color: '#FFCC01', opacity: 1 },
      line: { color: '#0000FF', width: 3, dashes: [1, 1] },
      text: {
        text: 'Old',
        runs: [{ font: { weight: 700, height: 300 } }],
        horizontalAlignment: 'right',
        verticalAlignment: 'bottom',
      },
    })
    expectSaved(book)
    drawings.setFormat(before.id, { fill: null, line: null })
    expect(drawings.all()[0].content).toMatchObject({ fill: undefined, line: undefined })
    while (book.undo());
    expect(drawings.all()).toEqual([before])
  })

  it('refuses a picture and a bad patch', () => {
    const { drawings } = Workbook.create().sheets[0]
    const [logo, box] = [drawings.addPicture(RED, 'A1'), drawings.addTextBox('a', 'B2')]
    const before = drawings.all()
    const patches = [
      { fil: null },
      { fill: 'red' },
      { line: { width: -1 } },
      { line: { dash: 1 } },
      { verticalAlignment: 'left' },
    ]
    const tries = [() => drawings.setFormat(logo, {}), ...patches.map((patch) => () => drawings.setFormat(box, patch))]
    expect(tries.map(refusal)).toEqual(tries.map(() => 'invalid-argument'))
    expect(drawings.all()).toEqual(before)
  })
})
