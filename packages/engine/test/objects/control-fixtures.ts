// Builds a form with a control of every kind, byte by byte and without the engine's own writers.
import { deflateSync } from 'node:zlib'
import { CompoundFile } from '../../src/cfb/index.ts'
import { bookWith } from '../support/books.ts'
import { area3d, BLIP, fileWithObjects, latin, objFormula, type ShapeSpec, w16, w32, wide, zeros } from './fixtures.ts'

type At = ShapeSpec['at']
const ref = (row: number, col: number) => [0x24, ...w16(row, col)]
const area = (top: number, bottom: number, col: number) => [0x25, ...w16(top, bottom, col, col)]
const padded = (bytes: number[]) => [...bytes, ...zeros(-bytes.length & 3)]
const control = (type: number, at: At, objParts: number[], text?: string): ShapeSpec => ({
  form: 201,
  type,
  at,
  objParts,
  text,
  properties: { 447: 0x100000 },
})
const link = (part: number, cell?: number[]) => (cell ? [...w16(part), ...objFormula(cell)] : [])
const scroll = (value: number, min: number, max: number, across = 0) =>
  w16(0x0c, 20, 0, 0, value, min, max, 2, 10, across, 16, 1)

const box = (at: At, text: string, cell?: number[]) =>
  control(11, at, [...w16(0x0a, 12, 0, 0, 0, 0, 0, 3), ...link(0x14, cell), ...w16(0x12, 8, 0, 0, 0, 3)], text)

function option(at: At, text: string, next: number, first: number, cell?: number[]): ShapeSpec {
  const parts = [...w16(0x0a, 12, 0, 0, 0, 0, 0, 3, 0x0b, 6, 0, 0, first), ...link(0x14, cell)]
  return control(12, at, [...parts, ...w16(0x12, 8, 0, 0, 0, 3, 0x11, 4, next, first)], text)
}

function list(type: number, at: At, items: number[] | string[], cell?: number[], selection = 0): ShapeSpec {
  const lines = items.flatMap((item) => (typeof item === 'string' ? [...w16(item.length), 0, ...latin(item)] : []))
  const head = [
    ...(lines.length > 0 ? w16(0) : objFormula(items as number[])),
    ...w16(3, 0, (selection << 4) | (lines.length > 0 ? 2 : 0), 0),
  ]
  const dropData = type === 20 ? w16(0, 8, 0, 0, 0) : []
  return control(type, at, [
    ...scroll(0, 0, 0),
    ...link(0x0e, cell),
    ...w16(0x13, 0x1fee),
    ...head,
    ...dropData,
    ...lines,
    ...zeros(selection && 3),
  ])
}

const CLASSES = {
  TextBox: [0x10, 1],
  ListBox: [0x20, 2],
  ComboBox: [0x30, 3],
  CheckBox: [0x40, 4],
  OptionButton: [0x50, 5],
  ToggleButton: [0x60, 6],
}

/** The class id, MorphDataControl and TextProps. */
function morphData(kind: keyof typeof CLASSES, value: string, caption: string, group: string): number[] {
  const [id, style] = CLASSES[kind]
  const texts = [value, caption, group].filter(Boolean)
  const mask = w32(0x80000140 | (value ? 1 << 22 : 0) | (caption ? 1 << 23 : 0), group ? 1 : 0)
  const body = [
    ...mask,
    ...w32(style),
    ...texts.flatMap((text) => w32(0x80000000 + text.length)),
    ...w32(3387, 529),
    ...texts.flatMap((text) => padded(latin(text))),
  ]
  const font = [...w16(0x200, 20), ...w32(5, 0x80000005, 200), ...padded(latin('Arial'))]
  return [...w32(0x8bd21d00 + id, 0x11ceec42, 0xaa000d9e, 0xf3026000), ...w16(0x200, body.length), ...body, ...font]
}

function embeddedFormula(program: string): number[] {
  const body = [...w16(5), ...zeros(4), 2, ...zeros(4), 3, program.length, 0, 0, ...latin(program)]
  return [...w16(body.length + (body.length % 2)), ...body, ...zeros(body.length % 2)]
}

function embedded(at: At, name: string, flags: number, formula: number[]): ShapeSpec {
  const objParts = [...w16(7, 2, 2, 8, 2, flags, 9, formula.length), ...formula]
  return { form: flags & 0x10 ? 201 : 75, type: 8, at, objParts, properties: { 16644: 1, 896: wide(`${name}\0`) } }
}

/** A Windows metafile of one red rectangle, with the header that it has in the picture store. */
function redMetafile(): number[] {
  const record = (type: number, ...words: number[]) => [...w32(3 + words.length), ...w16(type, ...words)]
  const records = [
    ...record(0x20b, 0, 0),
    ...record(0x20c, 96, 96),
    ...record(0x2fc, 0, 0xff, 0, 0),
    ...record(0x12d, 0),
    ...record(0x41b, 99, 99, -3, -3),
    ...record(0),
  ]
  const wmf = [...w16(1, 9, 0x300), ...w32(9 + records.length / 2), ...w16(1), ...w32(7), ...w16(0), ...records]
  const packed = [...deflateSync(Uint8Array.from(wmf))]
  return [...w32(wmf.length, 0, 0, 96, 96, 914_400, 914_400, packed.length), 0, 0xfe, ...packed]
}

/** The ids of the form's controls. */
// biome-ignore format: form controls, then ActiveX
export const FORM = {
  agree: 1, small: 2, large: 3, yes: 4, no: 5, drink: 6, extras: 7, count: 8, level: 9, send: 10, frame: 11, day: 12,
  news: 13, post: 14, mail: 15, urgent: 16, name: 17, second: 18, third: 19, calendar: 20, document: 21, title: 22,
}

export const FORM_CONTROLS: ShapeSpec[] = [
  box([0, 4, 1, 6], 'I agree', ref(0, 0)),
  option([2.5, 4.1, 3.5, 5.9], 'Small', 3, 1, ref(1, 0)),
  option([3.5, 4.1, 4.5, 5.9], 'Large', 2, 0),
  option([6, 4, 7, 5], 'Yes', 5, 1),
  option([6, 5, 7, 6], 'No', 4, 0),
  list(20, [8, 4, 9, 6], area3d(0, 2, 1, 1), ref(2, 0)),
  list(18, [10, 4, 13, 6], area(0, 2, 1), undefined, 1),
  control(16, [14, 4, 16, 4.4], [...scroll(1, 1, 9), ...link(0x0e, ref(3, 0))]),
  control(17, [17, 4, 18, 7], scroll(20, 0, 100, 1)),
  control(7, [19, 4, 20.5, 6], [], 'Send'),
  control(19, [2, 4, 5, 6], [], 'Size'),
  list(20, [22, 4, 23, 6], ['Mon', 'Tue', 'Wed']),
]

/** Linked cells are in column A, lists in B1:B3, and C1 depends on the check box and the spinner. */
export function formFile(): Uint8Array {
  const ctls: number[] = []
  function activeX(
    kind: string,
    row: number,
    [value = '', caption = '', group = '']: string[],
    cell?: number[],
    items?: number[],
  ) {
    const data = kind in CLASSES ? morphData(kind as keyof typeof CLASSES, value, caption, group) : zeros(24)
    const place = w32(ctls.push(...data) - data.length, data.length, 0)
    const formulas = [cell, items].flatMap((tokens) => (tokens ? objFormula(tokens) : w16(0)))
    return embedded([row, 8, row + (kind === 'ListBox' ? 3 : 1.25), 10], `${kind}${row}`, 0x31, [
      ...embeddedFormula(`Forms.${kind}.1`),
      ...place,
      ...formulas,
    ])
  }
  const shapes = [
    ...FORM_CONTROLS,
    activeX('CheckBox', 0, ['0', 'Newsletter'], ref(4, 0)),
    activeX('OptionButton', 2, ['1', 'By post', 'Way']),
    activeX('OptionButton', 4, ['0', 'By mail', 'Way']),
    activeX('ToggleButton', 6, ['0', 'Urgent']),
    activeX('TextBox', 8, ['Old name'], ref(5, 0)),
    activeX('ComboBox', 10, [], undefined, area(0, 2, 1)),
    activeX('ListBox', 12, [], ref(6, 0), area(0, 2, 1)),
    activeX('Calendar', 16, []),
    embedded([18, 8, 20, 10], 'Object 1', 0x01, [...embeddedFormula('Package'), ...w32(0x1234)]),
    {
      form: 136,
      type: 30,
      at: [1, 11, 4, 15],
      properties: { 192: wide('Order form\0'), 197: wide('Arial\0'), 255: 0x200020, 385: 0xcc6600 },
    },
  ]
  const { book } = bookWith([
    [false, 'Tea', '=IF(Sheet1!A1,A4*10,0)'],
    [null, 'Coffee'],
    [null, 'Juice'],
    [1],
    [false],
    ['Old name'],
  ])
  const file = CompoundFile.open(fileWithObjects(book, { shapes, pictures: [[BLIP.wmf, redMetafile()]] }))
  file.root.createStream('Ctls').write(Uint8Array.from(ctls))
  file.root
    .createStorage('MBD00001234')
    .createStream('Contents')
    .write(Uint8Array.from(latin('Attached')))
  return file.save()
}
