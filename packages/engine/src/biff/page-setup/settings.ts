import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, f64, sameBytes, u16, words } from '../../binary/bytes.ts'
import { readText, writeText } from '../../binary/text.ts'
import { MAX_MARGIN, type PageSettings } from '../../model/page-setup.ts'
import type { SheetCodec } from '../codec.ts'
import { PLAIN_WS_BOOL } from '../layout/rows.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'

const FLAG_IDS = {
  headings: Id.printRowCol,
  gridlines: Id.printGrid,
  centerAcross: Id.hCenter,
  centerDown: Id.vCenter,
} as const
const TEXT_IDS = { header: Id.header, footer: Id.footer } as const
const MARGIN_IDS = { left: Id.leftMargin, right: Id.rightMargin, top: Id.topMargin, bottom: Id.bottomMargin } as const
const DEFAULT_MARGINS = { left: 0.75, right: 0.75, top: 1, bottom: 1, header: 0.5, footer: 0.5 } as const

/** [MS-XLS] 2.4.257. The header's and the footer's margin follow, then the number of copies. */
const SETUP_BITS = bitLayout({
  paperSize: [0, 0, 16],
  scale: [2, 0, 16],
  firstPageNumber: [4, 0, 16],
  pagesWide: [6, 0, 16],
  pagesTall: [8, 0, 16],
  acrossFirst: [10, 0, 1],
  portrait: [10, 1, 1],
  /** Paper, scale, orientation, resolution and copies mean nothing. */
  noPrinter: [10, 2, 1],
  noOrientation: [10, 6, 1],
  hasFirstPageNumber: [10, 7, 1],
  resolution: [12, 0, 16],
  verticalResolution: [14, 0, 16],
})
const MARGINS_AT = 16
const FIT = bitLayout({ fitToPages: [0, 8, 1] })
const PLAIN_SETUP = SETUP_BITS.write(MARGINS_AT, { pagesWide: 1, pagesTall: 1, noPrinter: true })

const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[]

function mapValues<Key extends string, Value>(
  ids: Record<Key, number>,
  read: (id: number, key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keysOf(ids).map((key) => [key, read(ids[key], key)])) as Record<Key, Value>
}

function marginAt(data: Uint8Array, at: number, fallback: number): number {
  const inches = data.length >= at + 8 ? f64(data, at) : fallback
  return inches >= 0 && inches < MAX_MARGIN ? inches : fallback
}

function readSettings(records: RecordList): PageSettings {
  const dataOf = (id: number): Uint8Array => records.first(id)?.data ?? words()
  const setup = records.first(Id.setup)?.data ?? PLAIN_SETUP
  const bits = SETUP_BITS.read(setup)
  return {
    landscape: !bits.noPrinter && !bits.noOrientation && !bits.portrait,
    paperSize: bits.noPrinter ? 0 : bits.paperSize,
    margins: {
      ...mapValues(MARGIN_IDS, (id, side) => marginAt(dataOf(id), 0, DEFAULT_MARGINS[side])),
      header: marginAt(setup, MARGINS_AT, DEFAULT_MARGINS.header),
      footer: marginAt(setup, MARGINS_AT + 8, DEFAULT_MARGINS.footer),
    },
    scale: bits.noPrinter || bits.scale < 10 || bits.scale > 400 ? 100 : bits.scale,
    fitToPages: FIT.read(dataOf(Id.wsBool)).fitToPages === 1,
    pagesWide: bits.pagesWide & 0x7fff,
    pagesTall: bits.pagesTall & 0x7fff,
    acrossFirst: bits.acrossFirst === 1,
    firstPageNumber: bits.hasFirstPageNumber ? (bits.firstPageNumber << 16) >> 16 : 1,
    ...mapValues(TEXT_IDS, (id) => readText(dataOf(id), 0).text),
    ...mapValues(FLAG_IDS, (id) => u16(dataOf(id), 0) !== 0),
  }
}

function setupBody(old: Uint8Array, settings: PageSettings): Uint8Array {
  const { noPrinter, hasFirstPageNumber } = SETUP_BITS.read(old)
  const head = SETUP_BITS.write(new ByteWriter().bytes(old).zeros(MARGINS_AT).finish().subarray(0, MARGINS_AT), {
    ...settings,
    portrait: !settings.landscape,
    noPrinter: false,
    noOrientation: false,
    hasFirstPageNumber: hasFirstPageNumber === 1 || settings.firstPageNumber !== 1,
    ...(noPrinter ? { resolution: 600, verticalResolution: 600 } : {}),
  })
  const copies = noPrinter ? 1 : u16(old, MARGINS_AT + 16)
  return new ByteWriter().bytes(head).f64(settings.margins.header).f64(settings.margins.footer).u16(copies).finish()
}

export const pageSettingsCodec: SheetCodec<'pageSettings'> = {
  read: (records) => ({ pageSettings: readSettings(records) }),

  write(records, { parts: { pageSettings: now } }, { pageSettings: before }) {
    const put = (id: number, data: Uint8Array): void => records.put({ id, data })
    for (const key of keysOf(FLAG_IDS)) if (now[key] !== before[key]) put(FLAG_IDS[key], words(Number(now[key])))
    for (const key of keysOf(TEXT_IDS))
      if (now[key] !== before[key])
        put(TEXT_IDS[key], now[key] ? writeText(new ByteWriter(), now[key]).finish() : words())
    for (const side of keysOf(MARGIN_IDS))
      if (now.margins[side] !== before.margins[side])
        put(MARGIN_IDS[side], new ByteWriter().f64(now.margins[side]).finish())
    if (now.fitToPages !== before.fitToPages)
      put(Id.wsBool, FIT.write(records.first(Id.wsBool)?.data ?? PLAIN_WS_BOOL, now))
    const old = records.first(Id.setup)?.data ?? PLAIN_SETUP
    const setup = setupBody(old, now)
    if (!sameBytes(setup, setupBody(old, before))) put(Id.setup, setup)
  },
}
