import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, f64, u8, u32 } from '../../binary/bytes.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { type Color, channelsOf, tinted } from '../../model/color.ts'
import type { FormatTable } from '../../model/format.ts'
import { type Condition, ICON_SETS, type Threshold } from '../../model/rules.ts'
import { checkedColor } from '../formats/checks.ts'
import { readRgb } from '../formats/palette.ts'
import type { RuleCursor } from './rule-source.ts'

// What ends the CF12 of a colour scale, a data bar or an icon set ([MS-XLS] 2.5.32, 2.5.22 and 2.5.36).
const HEAD_SIZE = 6
const SCALE = bitLayout({ thresholds: [3, 0, 8], colors: [4, 0, 8], clamps: [5, 0, 1], fillsBackground: [5, 1, 1] })
const BAR = bitLayout({ hidesValue: [3, 1, 1], shortest: [4, 0, 8], longest: [5, 0, 8] })
const ICONS = bitLayout({ count: [3, 0, 8], set: [4, 0, 8], hidesValue: [5, 0, 1], reversed: [5, 2, 1] })

const THRESHOLD_CODES = { number: 1, lowest: 2, highest: 3, percent: 4, percentile: 5 } as const
const FORMULA_THRESHOLD = 7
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

function writeThreshold(
  out: ByteWriter,
  { kind, value, formula }: Threshold,
  formulas: readonly FormulaCode[],
): ByteWriter {
  const tokens = formulas[formula ?? -1]?.tokens ?? NO_BYTES
  const isFormula = kind === 'number' && tokens.length > 0
  out
    .u8(isFormula ? FORMULA_THRESHOLD : THRESHOLD_CODES[kind])
    .u16(tokens.length)
    .bytes(tokens)
  return hasValue(kind) && tokens.length === 0 ? out.f64(value) : out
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

export function readIcons(cursor: RuleCursor): Condition {
  const { count, set, hidesValue, reversed } = ICONS.read(cursor.take(HEAD_SIZE))
  const thresholds = times(count, () => ({ ...readThreshold(cursor), inclusive: u8(cursor.take(5), 0) !== 0 }))
  const icons = ICON_SETS[set]
  return icons?.startsWith(`${count}`)
    ? { kind: 'icons', thresholds, icons, reversed: reversed === 1, hidesValue: hidesValue === 1 }
    : { kind: 'inactive' }
}

/** `formulas` are those that the thresholds name. */
export function graphicBytes(
  graphic: Extract<Condition, { thresholds: unknown }>,
  formulas: readonly FormulaCode[] = [],
): Uint8Array {
  const out = new ByteWriter()
  const count = graphic.thresholds.length
  if (graphic.kind === 'colorScale') {
    out.bytes(SCALE.write(HEAD_SIZE, { thresholds: count, colors: count, clamps: 1, fillsBackground: 1 }))
    for (const [at, threshold] of graphic.thresholds.entries())
      writeThreshold(out, threshold, formulas).f64(at / (count - 1))
    for (const [at, color] of graphic.colors.entries()) writeColor(out.f64(at / (count - 1)), color)
  } else if (graphic.kind === 'dataBar') {
    const [shortest, longest] = graphic.lengths.map((share) => Math.round(100 * share))
    writeColor(out.bytes(BAR.write(HEAD_SIZE, { shortest, longest, hidesValue: graphic.hidesValue })), graphic.color)
    for (const threshold of graphic.thresholds) writeThreshold(out, threshold, formulas)
  } else {
    const { icons, reversed, hidesValue } = graphic
    out.bytes(ICONS.write(HEAD_SIZE, { count, set: ICON_SETS.indexOf(icons), reversed, hidesValue }))
    for (const threshold of graphic.thresholds)
      writeThreshold(out, threshold, formulas).u8(Number(threshold.inclusive)).u32(0)
  }
  return out.finish()
}
