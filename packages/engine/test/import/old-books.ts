// Files of Excel 2 to 95, written record by record.
import { CompoundFile } from '../../src/cfb/index.ts'

type Bytes = number | Bytes[]

const flat = (bytes: Bytes[]): number[] => (bytes as number[]).flat(9)
export const u16 = (...values: number[]) => values.map((value) => [value & 0xff, (value >> 8) & 0xff])
const u32 = (value: number) => u16(value, value >>> 16)
const f64 = (value: number) => [...new Uint8Array(Float64Array.of(value).buffer)]
const zeros = (count: number) => new Array<number>(count).fill(0)
/** Each character stands for the byte of its number. */
const raw = (text: string) => [...text].map((character) => character.charCodeAt(0))
const short = (text: string) => [text.length, raw(text)]
const long = (text: string) => [u16(text.length), raw(text)]
export const record = (id: number, ...body: Bytes[]) => flat([u16(id, flat(body).length), body])
const sized = (...tokens: Bytes[]) => [u16(flat(tokens).length), tokens]
const EOF = record(0x0a)
const TEXT_RESULT = [0, 0, 0, 0, 0, 0, 0xff, 0xff]
const RELATIVE = 0xc000

export const label = (row: number, col: number, text: string, xf = 0) => record(0x204, u16(row, col, xf), long(text))
export const number = (row: number, col: number, value: number, xf = 0) => record(0x203, u16(row, col, xf), f64(value))

export function inContainer(stream: Uint8Array, name = 'Book', ...storages: string[]) {
  const file = CompoundFile.create()
  file.root.createStream(name).write(stream)
  for (const storage of storages) file.root.createStorage(storage)
  return file.save()
}

/** What the well-known PHP snippet writes: Excel 5's BOF with no version, then cells, and nothing else. */
export const homeMade = (...records: Bytes[]) =>
  Uint8Array.from(flat([record(0x809, u16(0, 0x10, 0, 0)), records, EOF]))

export function biff2() {
  const attributes = (format: number, font: number, looks = 0) => [0x40, format | (font << 6), looks]
  const formula = (col: number, result: Bytes, ...tokens: Bytes[]) =>
    record(0x06, u16(1, col), attributes(0, 0), result, 0, flat(tokens).length, tokens)
  return Uint8Array.from(
    flat([
      record(0x09, u16(2, 0x10)),
      record(0x42, u16(437)),
      record(0x31, u16(200, 0), short('Helv')),
      record(0x31, u16(240, 3), short('Tms Rmn')),
      record(0x45, u16(2)),
      record(0x1e, short('General')),
      record(0x1e, short('0.000')),
      record(0x24, 0, 1, u16(5000)),
      record(0x08, u16(0, 0, 3, 600, 0), 0, u16(0)),
      record(0x04, u16(0, 0), attributes(0, 1, 0x80 | 0x40 | 2), short('Caf\x82 \x9b')),
      record(0x02, u16(0, 1), attributes(1, 0), u16(7)),
      record(0x03, u16(0, 2), attributes(0, 0), f64(2.5)),
      record(0x05, u16(0, 3), attributes(0, 0), 7, 1),
      formula(0, f64(9.5), 0x25, u16(RELATIVE, RELATIVE), 1, 2, 0x19, 0x10, 0),
      formula(
        1,
        TEXT_RESULT,
        0x44,
        u16(RELATIVE),
        1,
        0x19,
        2,
        6,
        0x17,
        short('y'),
        0x19,
        8,
        8,
        0x17,
        short('n'),
        0x19,
        8,
        2,
        0x42,
        3,
        1,
      ),
      record(0x07, short('y')),
      record(0x3e, 0, 0, 1, 0, 1, u16(0, 0), 1, zeros(4)),
      EOF,
    ]),
  )
}

/** A worksheet of Excel 3 or 4. */
function sheet34(version: 3 | 4, ...more: Bytes[]) {
  const step = version === 3 ? 0x200 : 0x400
  const xf = (font: number, format: number, align: number, fill: number, borders: number) =>
    record(step + 0x43, font, format, 1, 0, version === 4 && align === 0 ? 0x20 : align, 0, u16(fill), u32(borders))
  const format = (text: string) => (version === 3 ? record(0x1e, short(text)) : record(0x41e, u16(0), short(text)))
  const vlookup = version === 3 ? [0x41, 102] : [0x41, u16(102)]
  return flat([
    record(step + 9, u16(0, 0x10, 0)),
    record(0x42, u16(0x8000)),
    record(0x231, u16(200, 0, 0x7fff), short('Geneva')),
    record(0x231, u16(280, 1 | 4, 10), short('Geneva')),
    format('General'),
    format('m/d/yy'),
    record(0x218, u16(0), 0, 5, u16(7), raw('Table'), 0x2d, u16(1, 2), 0, 1),
    xf(0, 0, 0, 0, 0),
    xf(1, 0, 3 | 8 | 0x80, 1 | (13 << 6), (2 | (12 << 3)) << 16),
    xf(0, 1, 0, 0, 0),
    label(0, 0, 'Caf\x8e', 1),
    number(1, 0, 1),
    record(0x27e, u16(1, 1, 2), u32((33000 << 2) | 2)),
    record(
      step + 6,
      u16(3, 0, 0),
      f64(33000),
      u16(0),
      sized(0x1e, u16(1), 0x23, u16(1), zeros(8), 0x1e, u16(2), vlookup),
    ),
    more,
    EOF,
  ])
}

export const biff3 = () => Uint8Array.from(sheet34(3))
export const biff4 = () => Uint8Array.from(sheet34(4))

export function biff4Workbook() {
  const acrossSheets = [
    record(0x17, short('\x01[BOOK.XLW]First')),
    record(
      0x406,
      u16(4, 0, 0),
      f64(1),
      u16(0),
      sized(0x1a, zeros(4), u16(1), zeros(4), 0x44, u16(1), 0, 0x1b, zeros(4)),
    ),
  ]
  const bundled = (name: string, sheet: number[]) => [record(0x8f, u32(sheet.length), short(name)), sheet]
  return Uint8Array.from(
    flat([
      record(0x409, u16(0, 0x100, 0)),
      bundled('First', sheet34(4)),
      bundled('Second', sheet34(4, acrossSheets)),
      EOF,
    ]),
  )
}

export const font5 = (name: string, characterSet = 0, weight = 400, color = 0x7fff) =>
  record(0x31, u16(200, 0, color, weight, 0), 0, 0, characterSet, 0, short(name))
export const xf5 = (font: number, format = 0, orientation = 0, fill = 0, borders = 0) =>
  record(0xe0, u16(font, format, 1), 0x20, orientation, u32(fill), u32(borders))

/** The stream of an Excel 5 workbook. */
export function biff5Stream(
  globals: Bytes[],
  sheets: { name: string; records: Bytes[]; type?: number; hidden?: boolean }[],
) {
  const bof = (type: number) => record(0x809, u16(0x500, type, 0, 0))
  const bodies = sheets.map(({ records, type = 0x10 }) => flat([bof(type), records, EOF]))
  const head = (start: number) => {
    const offsetOf = (index: number) => start + flat(bodies.slice(0, index)).length
    return flat([
      bof(5),
      globals,
      sheets.map(({ name, hidden, type }, index) =>
        record(0x85, u32(offsetOf(index)), Number(!!hidden), type ? 2 : 0, short(name)),
      ),
      EOF,
    ])
  }
  return Uint8Array.from(flat([head(head(0).length), bodies]))
}

export function biff5() {
  const formula = (row: number, col: number, result: Bytes, tokens: Bytes, extra: Bytes = []) =>
    record(0x06, u16(row, col, 0), result, zeros(6), sized(tokens), extra)
  const area3d = (link: number, sheet: number, bottom: number) => [
    0x3b,
    u16(link),
    zeros(8),
    u16(sheet, sheet, 0, bottom),
    0,
    0,
  ]
  const name = (text: string, flags: number, link: number, tokens: Bytes) =>
    record(0x18, u16(flags), 0, text.length, u16(flat([tokens]).length, link, link), zeros(4), raw(text), tokens)
  const member = (row: number, col: number) => [0x01, u16(row, col)]
  const sum = [0x42, 1, u16(4)]
  const stream = biff5Stream(
    [
      record(0x42, u16(1250)),
      record(0x22, u16(1)),
      record(0x17, 4, 3, raw('Data')),
      name('Amounts', 0, 0, area3d(-1, 1, 1)),
      name('\x06', 0x20, 1, area3d(-1, 1, 1)),
      record(0x3d, u16(0, 0, 0, 0, 0, 2, 0, 1, 0)),
      font5('Arial'),
      font5('Arial', 0, 700, 24),
      record(0x41e, u16(164), short('#,##0.00\\ "K\xe8"')),
      xf5(0),
      xf5(1, 164, 2, 25 | (1 << 16) | (6 << 22) | (10 << 25), 1 | (64 << 9)),
    ],
    [
      { name: 'Chart1', type: 0x20, records: [] },
      {
        name: 'Data',
        records: [
          record(0x14, short('&CP\xf8ehled')),
          record(0x1b, u16(2, 3, 9)),
          record(0x7d, u16(1, 2, 4000, 1, 1, 0)),
          record(0x208, u16(1, 0, 0, 500, 0, 0, 0x141, 15)),
          record(0xbd, u16(0, 0, 1), u32((3 << 2) | 2), u16(0), u32((125 << 2) | 3), u16(1)),
          number(1, 0, 4),
          record(0xd6, u16(2, 0, 0), long('\x8elu\x9dou\xe8k\xfd k\xf9\xf2'), 1, 10, 1),
          record(0x205, u16(2, 1, 0), 1, 0),
          record(0x1c, u16(0, 0, 10), raw('Pozn')),
          record(0x1c, u16(0xffff, 0, 6), raw('\xe1mka\r\n')),
          record(0x5d, u32(1), u16(8)),
          record(0x23e, u16(0x1e, 0, 0), u32(0)),
          record(0x41, u16(1, 2, 2, 1, 0)),
        ],
      },
      {
        name: 'Sou\xe8ty',
        records: [
          record(0x17, 1, raw(':')),
          record(0x23, zeros(6), short('ISEVEN')),
          record(0x17, short('\x01\x01CData\x03[Prices.xls]List')),
          formula(0, 0, f64(7), [0x23, u16(1), zeros(12), sum]),
          formula(0, 1, f64(14), member(0, 1)),
          record(0x4bc, u16(0, 1), 1, 1, u16(0), sized(0x4c, u16(RELATIVE), 0xff, 0x1e, u16(2), 0x05)),
          formula(1, 0, f64(7), [area3d(-1, 1, 0x3fff), sum]),
          formula(1, 1, f64(14), member(0, 1)),
          formula(2, 0, f64(1), member(2, 0)),
          record(0x221, u16(2, 2), 0, 1, zeros(6), sized(0x60, zeros(7)), 2, u16(1), 1, f64(1), 2, short('\xe8')),
          formula(2, 1, TEXT_RESULT, member(2, 0)),
          record(0x207, long('\xe8')),
          formula(
            3,
            0,
            [1, 0, 1, 0, 0, 0, 0xff, 0xff],
            [0x39, u16(1), zeros(8), u16(1), zeros(12), 0x1e, u16(2), 0x42, 2, u16(255)],
          ),
          formula(3, 1, f64(99), [0x5a, u16(2), zeros(12), u16(0), 0]),
          formula(4, 0, f64(5), [0x1e, u16(5), 0x03]),
          formula(4, 1, f64(14), [0x26, zeros(4), u16(9), 0x24, u16(0), 0, 0x24, u16(1), 0, 0x10, 0x15, sum], u16(0)),
        ],
      },
      { name: 'Secret', hidden: true, records: [] },
    ],
  )
  return inContainer(stream, 'Book', '_VBA_PROJECT')
}
