// Builds files with drawings, charts and pivot tables, byte by byte and without the engine's own writers.
import { deflateSync } from 'node:zlib'
import type { Workbook } from '../../src/index.ts'
import { fileWithRecords } from '../support/books.ts'

type Bytes = number[]
export type RawRecord = [id: number, body: Bytes]

export const w16 = (...values: number[]): Bytes => values.flatMap((value) => [value & 0xff, (value >> 8) & 0xff])
export const w32 = (...values: number[]): Bytes => values.flatMap((value) => w16(value, value >>> 16))
export const zeros = (count: number): Bytes => new Array(count).fill(0)
export const latin = (text: string): Bytes => [...text].map((character) => character.charCodeAt(0))
export const wide = (text: string): Bytes => w16(...latin(text))
export const double = (value: number): Bytes => [...new Uint8Array(Float64Array.of(value).buffer)]

const art = (type: number, head: number, body: Bytes, more = 0): Bytes => [
  ...w16(head, type),
  ...w32(body.length + more),
  ...body,
]

export interface ShapeSpec {
  /** The OfficeArt shape type and the Obj's type. */
  form: number
  type: number
  /** Top, left, bottom and right, in rows and columns. In a group, in hundredths of the group. */
  at: [number, number, number, number]
  /** The anchor's flags: 0 moves and sizes, 2 only moves, 3 does neither. */
  flags?: number
  properties?: Record<number, number | Bytes>
  objParts?: Bytes
  text?: string
  chart?: RawRecord[]
  members?: ShapeSpec[]
}

type At = ShapeSpec['at']

export const picture = (at: At, more: Partial<ShapeSpec> = {}): ShapeSpec => ({
  form: 75,
  type: 8,
  at,
  ...more,
  properties: { 16644: 1, ...more.properties },
})
export const textBox = (at: At, text: string, more: Partial<ShapeSpec> = {}): ShapeSpec => ({
  form: 202,
  type: 6,
  at,
  text,
  ...more,
})

/** PtgArea3d on the first entry of ExternSheet. */
export const area3d = (top: number, bottom: number, left: number, right: number): Bytes => [
  0x3b,
  ...w16(0, top, bottom, left, right),
]
export const objFormula = (tokens: Bytes): Bytes => [
  ...w16(6 + tokens.length + (tokens.length % 2), tokens.length),
  ...zeros(4),
  ...tokens,
  ...zeros(tokens.length % 2),
]

export const chartRecords = (title: string, series: Bytes): RawRecord[] => [
  [0x809, [...w16(0x600, 0x20), ...zeros(12)]],
  [0x1051, [1, 2, ...w16(0, 0, series.length), ...series]],
  [0x1025, zeros(32)],
  [0x100d, [0, 0, title.length, 0, ...latin(title)]],
  [0x1027, w16(1, 0, 0)],
  [0x0a, []],
]
export const chart = (at: At, title: string, series = area3d(0, 2, 0, 0)): ShapeSpec => ({
  form: 201,
  type: 5,
  at,
  chart: chartRecords(title, series),
})

export const checkBox = (at: At, text: string, row: number, col: number): ShapeSpec => ({
  form: 201,
  type: 11,
  at,
  text,
  objParts: [...w16(0x14), ...objFormula([0x24, ...w16(row, col)]), ...w16(0x12, 8, 1, 0, 0, 3)],
})

/** A PNG of one pixel for each colour, side by side. */
export function png(...colors: [number, number, number][]): Bytes {
  const bigEndian = (value: number) => w32(value).reverse()
  const chunk = (name: string, body: Bytes) => {
    let crc = ~0
    for (const byte of [...latin(name), ...body]) {
      crc ^= byte
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
    }
    return [...bigEndian(body.length), ...latin(name), ...body, ...bigEndian(~crc)]
  }
  return [
    ...[0x89, ...latin('PNG\r\n\x1a\n')],
    ...chunk('IHDR', [...bigEndian(colors.length), ...bigEndian(1), 8, 2, 0, 0, 0]),
    ...chunk('IDAT', [...deflateSync(Uint8Array.from([0, ...colors.flat()]))]),
    ...chunk('IEND', []),
  ]
}

/** A device-independent bitmap of one red pixel. */
export const RED_DIB: Bytes = [...w32(40, 1, 1), ...w16(1, 24), ...zeros(24), 0, 0, 255, 0]
export const BLIP = { metafile: 0xf01a, wmf: 0xf01b, png: 0xf01e, dib: 0xf01f }

/** A piece of the drawing, and the records that interrupt the drawing after it. */
type Piece = { bytes: Bytes; hosted: RawRecord[] }
const sizeOf = (pieces: Piece[]) => pieces.reduce((size, { bytes }) => size + bytes.length, 0)
const opening = (type: number, first: Bytes, [head, ...rest]: Piece[]): Piece[] => [
  { ...head, bytes: art(type, 0xf, [...first, ...head.bytes], sizeOf(rest)) },
  ...rest,
]

function shapePieces(spec: ShapeSpec, ids: { last: number }, inGroup = false): Piece[] {
  const id = ++ids.last
  const [top, left, bottom, right] = spec.at
  const corner = (col: number, row: number) => w16(Math.floor(col), (col % 1) * 1024, Math.floor(row), (row % 1) * 256)
  const entries = Object.entries(spec.properties ?? {}).sort(([a], [b]) => (Number(a) & 0x3fff) - (Number(b) & 0x3fff))
  const table = entries.flatMap(([key, value]) =>
    Array.isArray(value) ? [...w16(Number(key) | 0x8000), ...w32(value.length)] : [...w16(Number(key)), ...w32(value)],
  )
  const head = [
    ...(spec.members ? art(0xf009, 1, w32(0, 0, 100, 100)) : []),
    ...art(0xf00a, (spec.form << 4) | 2, w32(0x400 + id, (spec.members ? 0x201 : 0xa00) | (inGroup ? 2 : 0))),
    ...art(0xf00b, (entries.length << 4) | 3, [
      ...table,
      ...entries.flatMap(([, value]) => (Array.isArray(value) ? value : [])),
    ]),
    ...(inGroup
      ? art(0xf00f, 0, w32(left, top, right, bottom))
      : art(0xf010, 0, [...w16(spec.flags ?? 0), ...corner(left, top), ...corner(right, bottom)])),
  ]
  const obj: RawRecord = [
    0x5d,
    [...w16(0x15, 0x12, spec.type, id, 0x6011), ...zeros(12), ...(spec.objParts ?? []), ...zeros(4)],
  ]
  const pieces: Piece[] = [{ bytes: art(0xf011, 0, []), hosted: [obj, ...(spec.chart ?? [])] }]
  if (spec.text) {
    const txo: RawRecord = [0x1b6, [...w16(0x212), ...zeros(8), ...w16(spec.text.length, 16, 0, 0)]]
    const runs = [...w16(0, 0, 0, 0), ...w16(spec.text.length, 0, 0, 0)]
    pieces.push({ bytes: art(0xf00d, 0, []), hosted: [txo, [0x3c, [1, ...wide(spec.text)]], [0x3c, runs]] })
  }
  const shape = opening(0xf004, head, pieces)
  return spec.members
    ? opening(0xf003, [], [...shape, ...spec.members.flatMap((member) => shapePieces(member, ids, true))])
    : shape
}

export interface Objects {
  shapes?: ShapeSpec[]
  pictures?: [type: number, bytes: Bytes][]
  /** The connectors among the shapes, each with the shapes at its ends, all counted from 1. */
  connectors?: [connector: number, from: number, to: number][]
  /** For the first sheet, by the id of the record that they go before. */
  before?: Record<number, RawRecord[]>
  globals?: RawRecord[]
  /** Takes the place of the last sheet. */
  chartSheet?: RawRecord[]
}

function drawingRecords({ shapes = [], pictures = [], connectors = [] }: Objects): {
  group: RawRecord[]
  sheet: RawRecord[]
} {
  if (shapes.length === 0) return { group: [], sheet: [] }
  const ids = { last: 0 }
  const top = art(0xf004, 0xf, [...art(0xf009, 1, zeros(16)), ...art(0xf00a, 2, w32(0x400, 5))])
  const pieces = opening(
    0xf003,
    top,
    shapes.flatMap((shape) => shapePieces(shape, ids)),
  )
  const rules = connectors.flatMap(([own, from, to]) =>
    art(0xf012, 1, w32(1, 0x400 + from, 0x400 + to, 0x400 + own, 0, 0)),
  )
  if (rules.length > 0) pieces.push({ bytes: art(0xf005, (connectors.length << 4) | 0xf, rules), hosted: [] })
  const store = pictures.flatMap(([type, bytes], index) => {
    const blip = art(type, type === BLIP.dib ? 0x7a80 : 0x6e00, [
      ...zeros(16),
      ...(type === BLIP.wmf ? [] : [0xff]),
      ...bytes,
    ])
    const uses = shapes
      .flatMap((shape) => shape.members ?? shape)
      .filter((shape) => shape.properties?.[0x4104] === index + 1).length
    const kind = type === BLIP.dib ? 7 : 6
    return art(0xf007, (kind << 4) | 2, [kind, kind, ...zeros(18), ...w32(blip.length, uses, 0, 0), ...blip])
  })
  const count = ids.last + 1
  const group = [
    ...art(0xf006, 0, w32(0x400 + count, 2, count, 1, 1, count)),
    ...(store.length > 0 ? art(0xf001, (pictures.length << 4) | 0xf, store) : []),
  ]
  return {
    group: [[0xeb, art(0xf000, 0xf, group)]],
    sheet: opening(0xf002, art(0xf008, 0x10, w32(count, 0x400 + ids.last)), pieces).flatMap(
      ({ bytes, hosted }) => [[0xec, bytes], ...hosted] as RawRecord[],
    ),
  }
}

export const BEFORE = { dimensions: 0x200, window: 0x23e, end: 0x0a }

/** The workbook's file, with these objects on its first sheet. */
export function fileWithObjects(book: Workbook, objects: Objects): Uint8Array {
  const { group, sheet } = drawingRecords(objects)
  let substream = -1
  let tabs = 0
  return fileWithRecords(book, (record) => {
    if (record.id === 0x809) substream++
    const added: RawRecord[] = []
    if (record.id === 0x85 && ++tabs === 1) added.push(...(objects.globals ?? []))
    if (record.id === 0x85 && objects.chartSheet && tabs === book.sheets.length) record.data[5] = 2
    if (record.id === 0xfc) added.push(...group)
    if (substream === 1 && record.id === BEFORE.window) added.push(...sheet)
    if (substream === 1) added.push(...(objects.before?.[record.id] ?? []))
    const isReplaced = objects.chartSheet !== undefined && substream === book.sheets.length
    if (isReplaced && record.id === 0x809) added.push(...(objects.chartSheet ?? []))
    return [...added.map(([id, body]) => ({ id, data: Uint8Array.from(body) })), ...(isReplaced ? [] : [record])]
  })
}
