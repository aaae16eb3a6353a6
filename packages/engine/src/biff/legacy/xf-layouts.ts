import { type BitField, bitLayout } from '../../binary/bit-layout.ts'
import { u8 } from '../../binary/bytes.ts'
import { OldId } from './ids.ts'

type Edge = 'left' | 'right' | 'top' | 'bottom'
type Field =
  | 'font'
  | 'formatId'
  | 'locked'
  | 'hidden'
  | 'quotePrefix'
  | 'horizontal'
  | 'wrap'
  | 'vertical'
  | 'orientation'
  | 'pattern'
  | 'fillColor'
  | 'fillBackgroundColor'
  | `${Edge}Style`
  | `${Edge}Color`

/** What a version does not have is left out. */
export type OldXf = Partial<Record<Field, number>>

const GRAY_12 = 17

/** The byte with which Excel 2 ends both an XF and a cell's own attributes. */
const looksAt = (byte: number) =>
  ({
    horizontal: [byte, 0, 3],
    leftStyle: [byte, 3, 1],
    rightStyle: [byte, 4, 1],
    topStyle: [byte, 5, 1],
    bottomStyle: [byte, 6, 1],
    pattern: [byte, 7, 1],
  }) satisfies Record<string, BitField>

const XF2 = bitLayout({ font: [0, 0, 8], formatId: [2, 0, 6], locked: [2, 6, 1], hidden: [2, 7, 1], ...looksAt(3) })
const CELL_ATTRIBUTES = bitLayout({
  locked: [0, 6, 1],
  hidden: [0, 7, 1],
  formatId: [1, 0, 6],
  font: [1, 6, 2],
  ...looksAt(2),
})

const XF3_FIELDS = {
  font: [0, 0, 8],
  formatId: [1, 0, 8],
  locked: [2, 0, 1],
  hidden: [2, 1, 1],
  quotePrefix: [2, 3, 1],
  horizontal: [4, 0, 3],
  wrap: [4, 3, 1],
  pattern: [6, 0, 6],
  fillColor: [6, 6, 5],
  fillBackgroundColor: [6, 11, 5],
  topStyle: [8, 0, 3],
  topColor: [8, 3, 5],
  leftStyle: [9, 0, 3],
  leftColor: [9, 3, 5],
  bottomStyle: [10, 0, 3],
  bottomColor: [10, 3, 5],
  rightStyle: [11, 0, 3],
  rightColor: [11, 3, 5],
} satisfies Record<string, BitField>

const XF3 = bitLayout(XF3_FIELDS)
const XF4 = bitLayout({ ...XF3_FIELDS, vertical: [4, 4, 2], orientation: [4, 6, 2] })
const XF5 = bitLayout({
  font: [0, 0, 16],
  formatId: [2, 0, 16],
  locked: [4, 0, 1],
  hidden: [4, 1, 1],
  quotePrefix: [4, 3, 1],
  horizontal: [6, 0, 3],
  wrap: [6, 3, 1],
  vertical: [6, 4, 3],
  orientation: [7, 0, 2],
  fillColor: [8, 0, 7],
  fillBackgroundColor: [8, 7, 7],
  pattern: [8, 16, 6],
  bottomStyle: [8, 22, 3],
  bottomColor: [8, 25, 7],
  topStyle: [12, 0, 3],
  leftStyle: [12, 3, 3],
  rightStyle: [12, 6, 3],
  topColor: [12, 9, 7],
  leftColor: [12, 16, 7],
  rightColor: [12, 23, 7],
})

/** Excel 2 knows one pattern: shaded. */
const shaded = (xf: OldXf): OldXf => ({ ...xf, pattern: xf.pattern ? GRAY_12 : 0 })

export const readCellAttributes = (data: Uint8Array, at: number): OldXf =>
  shaded(CELL_ATTRIBUTES.read(data.subarray(at)))

/** The XF that a cell of Excel 2 names among its attributes. */
export const xfOfAttributes = (data: Uint8Array, at: number): number => u8(data, at) & 0x3f

export function readOldXf(id: number, data: Uint8Array): OldXf {
  if (id === OldId.xf2) return shaded(XF2.read(data))
  return (id === OldId.xf3 ? XF3 : id === OldId.xf4 ? XF4 : XF5).read(data)
}
