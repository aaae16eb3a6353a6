import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, f64, u8, u32 } from '../../binary/bytes.ts'
import { type Color, channelsOf, tinted } from '../../model/color.ts'
import type { FormatTable } from '../../model/format.ts'
import { type Condition, ICON_SETS, type IconSet, type Threshold } from '../../model/rules.ts'
import { checkedChoice, checkedColor } from '../formats/checks.ts'
import { readRgb } from '../formats/palette.ts'
import type { RuleCursor } from './rule-source.ts'

// What ends the CF12 of a colour scale, a data bar or an icon set ([MS-XLS] 2.5.32, 2.5.22 and 2.5.36).
const HEAD_SIZE = 6
const SCALE = bitLayout({ thresholds: [3, 0, 8], colors: [4, 0, 8], clamps: [5, 0, 1], fillsBackground: [5, 1, 1] })
const BAR = bitLayout({ hidesValue: [3, 1, 1], shortest: [4, 0, 8], longest: [5, 0, 8] })
const ICONS = bitLayout({ count: [3, 0, 8], set: [4, 0, 8], hidesValue: [5, 0, 1], reversed: [5, 2, 1] })

const THRESHOLD_CODES = { number: 1, lowest: 2, highest: 3, percent: 4, percentile: 5 } as const
const COLOR_TYPE = { indexed: 1, rgb: 2, theme: 3 } as const
const COLOR_SIZE = 16

const hasValue = (kind: Threshold['kind']): boolean => kind !== 'lowest' && kind !== 'highest'
const times = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make)

/** [MS-XLS] 2.5.39. */
function readThreshold(cursor: RuleCursor): Threshold {
  const code = u8(cursor.take(1), 0)
  const kind =
    (Object.keys(THRESHOLD_CODES) as Threshold['kind'][]).find((name) => THRESHOLD_CODES[name] === code) ?? 'number'
  const formula = cursor.takeFormula()
  if (cursor.formulas[formula]?.tokens.length) return { kind, value: 0, formula }
  return { kind, value: hasValue(kind) ? f64(cursor.take(8), 0) : 0 }
}

function writeThreshold(out: ByteWriter, kind: Threshold['kind'], value: number): ByteWriter {
  out.u8(THRESHOLD_CODES[kind]).u16(0)
  return hasValue(kind) ? out.f64(value) : out
}

/** [MS-XLS] 2.5.21. */
function readColor(bytes: Uint8Array, formats: FormatTable): Color {
  const [type, value] = [u32(bytes, 0), u32(bytes, 4)]
  const tint = Math.max(-1, Math.min(1, f64(bytes, 8) || 0))
  if (type === COLOR_TYPE.theme) return formats.themeColor(value, tint)
  return tinted(
    type === COLOR_TYPE.rgb ? readRgb(bytes, 4) : type === COLOR_TYPE.indexed ? formats.color(value) : 'auto',
    tint,
  )
}

const writeColor = (out: ByteWriter, color: Color): ByteWriter =>
  out
    .u32(COLOR_TYPE.rgb)
    .bytes(channelsOf(checkedColor(color)))
    .u8(0xff)
    .f64(0)

export function readColorScale(cursor: RuleCursor, formats: FormatTable): Condition {
  const head = SCALE.read(cursor.take(HEAD_SIZE))
  const thresholds = times(head.thresholds, () => {
    const threshold = readThreshold(cursor)
    cursor.take(8)
    return threshold
  })
  const colors = times(head.colors, () => readColor(cursor.take(8 + COLOR_SIZE).subarray(8), formats))
  return colors.length === thresholds.length && colors.length > 1
    ? { kind: 'colorScale', thresholds, colors }
    : { kind: 'inactive' }
}

/** From the lowest number to the highest, with the median between them if there are three colours. */
export function colorScaleBytes(colors: readonly Color[]): Uint8Array {
  const out = new ByteWriter().bytes(
    SCALE.write(HEAD_SIZE, { thresholds: colors.length, colors: colors.length, clamps: 1, fillsBackground: 1 }),
  )
  const places = colors.map((_, index) => index / (colors.length - 1))
  for (const place of places)
    writeThreshold(out, place === 0 ? 'lowest' : place === 1 ? 'highest' : 'percentile', 100 * place).f64(place)
  for (const [index, color] of colors.entries()) writeColor(out.f64(places[index] ?? 0), color)
  return out.finish()
}

export function readDataBar(cursor: RuleCursor, formats: FormatTable): Condition {
  const { hidesValue, shortest, longest } = BAR.read(cursor.take(HEAD_SIZE))
  const color = readColor(cursor.take(COLOR_SIZE), formats)
  const thresholds = times(2, () => readThreshold(cursor))
  return {
    kind: 'dataBar',
    thresholds,
    color,
    lengths: [Math.min(shortest / 100, 1), Math.min(longest / 100, 1)],
    hidesValue: hidesValue === 1,
  }
}

export function dataBarBytes(color: Color): Uint8Array {
  const out = writeColor(new ByteWriter().bytes(BAR.write(HEAD_SIZE, { shortest: 10, longest: 90 })), color)
  return writeThreshold(writeThreshold(out, 'lowest', 0), 'highest', 0).finish()
}

export function readIcons(cursor: RuleCursor): Condition {
  const { count, set, hidesValue, reversed } = ICONS.read(cursor.take(HEAD_SIZE))
  const thresholds = times(count, () => ({ ...readThreshold(cursor), inclusive: u8(cursor.take(5), 0) !== 0 }))
  const icons = ICON_SETS[set]
  return icons?.startsWith(`${count}`)
    ? { kind: 'icons', thresholds, icons, reversed: reversed === 1, hidesValue: hidesValue === 1 }
    : { kind: 'inactive' }
}

/** The icons share the span of the numbers evenly. */
export function iconsBytes(icons: IconSet): Uint8Array {
  const set = checkedChoice('An icon set', icons, ICON_SETS)
  const count = Number.parseInt(icons, 10)
  const out = new ByteWriter().bytes(ICONS.write(HEAD_SIZE, { count, set }))
  for (let index = 0; index < count; index++)
    writeThreshold(out, 'percent', Math.round((100 * index) / count))
      .u8(1)
      .u32(0)
  return out.finish()
}
