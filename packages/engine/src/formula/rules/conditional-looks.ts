import { type Color, channelsOf, rgbColor } from '../../model/color.ts'
import type { FormatPatch } from '../../model/format.ts'
import { type CellAddress, type CellRange, cellKey, intersection } from '../../model/range.ts'
import {
  type Condition,
  type ConditionalFormat,
  type FormatRule,
  type IconSet,
  operandCountOf,
  type Threshold,
} from '../../model/rules.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { Workspace } from '../evaluation/workspace.ts'
import { nth } from '../functions/collect.ts'
import { largest, percentile, smallest } from '../functions/numeric/summaries.ts'
import { entryOf } from '../values/keys.ts'
import { isTrue, meets, ruleValue } from './evaluate-rule.ts'
import { Population } from './population.ts'

/** What conditional formats do to a cell. */
export interface ConditionalLook extends CellAddress {
  /** Goes over the cell's own format. */
  readonly format: FormatPatch
  /** `length` is a share of the cell's width. */
  readonly bar?: { readonly color: Color; readonly length: number }
  /** `index` counts from 0, the icon for the lowest numbers. */
  readonly icon?: { readonly set: IconSet; readonly index: number }
  /** The bar or icon is shown without the value. */
  readonly hidesValue?: boolean
}

type Effect = Partial<Omit<ConditionalLook, 'row' | 'col'>>
type Graphic = Extract<Condition, { thresholds: unknown }>

/** The formula of a rule of Excel 2007 that can switch it off for a cell. */
const APPLIES_IF = 2

/** Evaluates a sheet's conditional formats. It must not be used once the workbook has changed. */
export class ConditionalLooks {
  private readonly sheet: SheetModel
  private readonly workspace: Workspace
  private readonly populations = new Map<ConditionalFormat, Population>()

  constructor(sheet: SheetModel) {
    this.sheet = sheet
    this.workspace = new Workspace(sheet.book)
  }

  within(range: CellRange): ConditionalLook[] {
    const applicable = this.sheet.parts.conditionalFormats
      .flatMap((block) => {
        const parts = block.ranges.flatMap((own) => intersection(own, range) ?? [])
        return parts.length === 0 ? [] : block.rules.map((rule) => ({ rule, block, parts }))
      })
      .sort((a, b) => a.rule.priority - b.rule.priority)
    const looks = new Map<number, ConditionalLook>()
    const stopped = new Set<number>()
    for (const { rule, block, parts } of applicable) {
      const population = entryOf(this.populations, block, () => new Population(this.sheet, block.ranges))
      for (const { top, left, bottom, right } of parts) {
        for (let row = top; row <= bottom; row++) {
          for (let col = left; col <= right; col++) {
            const key = cellKey(row, col)
            const effect = stopped.has(key) ? undefined : this.effectOf(rule, population, row, col)
            if (!effect) continue
            const earlier = looks.get(key)
            looks.set(key, { row, col, ...effect, ...earlier, format: layered(earlier?.format, effect.format) })
            if (rule.stopIfTrue) stopped.add(key)
          }
        }
      }
    }
    return [...looks.values()]
  }

  private effectOf(
    { condition, formulas, format }: FormatRule,
    population: Population,
    row: number,
    col: number,
  ): Effect | undefined {
    const value = this.sheet.cells.valueAt(row, col)
    const operand = (index: number): CellValue | undefined =>
      ruleValue(this.workspace, formulas[index], this.sheet, row, col)
    if (!('thresholds' in condition)) return holds(condition, value, operand, population) ? { format } : undefined
    if (typeof value !== 'number' || !isTrue(operand(APPLIES_IF) ?? true)) return undefined
    const levels = condition.thresholds.map((threshold) => levelOf(threshold, operand, population.numbers))
    return levels.every(Number.isFinite) ? drawn(condition, value, levels) : undefined
  }
}

function holds(
  condition: Exclude<Condition, Graphic>,
  value: CellValue,
  operand: (index: number) => CellValue | undefined,
  population: Population,
): boolean {
  switch (condition.kind) {
    case 'value': {
      const [first, second] = [operand(0), operandCountOf(condition.operator) === 2 ? operand(1) : null]
      return first !== undefined && second !== undefined && meets(value, condition.operator, first, second)
    }
    case 'formula':
      return isTrue(operand(0))
    case 'duplicate':
    case 'unique':
      return value !== null && population.countOf(value) > 1 === (condition.kind === 'duplicate')
    case 'rank': {
      if (typeof value !== 'number') return false
      const { numbers } = population
      const wanted = condition.percent ? Math.floor((numbers.length * condition.count) / 100) : condition.count
      const count = Math.max(1, Math.min(wanted, numbers.length))
      return condition.top ? value >= largest(numbers, count) : value <= smallest(numbers, count)
    }
    case 'average': {
      if (typeof value !== 'number') return false
      const { mean, deviation } = population.spread
      const margin = condition.deviations * deviation * (condition.operator.startsWith('>') ? 1 : -1)
      return meets(value, condition.operator, mean + margin, null)
    }
    case 'inactive':
      return false
  }
}

function levelOf(
  { kind, value, formula }: Threshold,
  operand: (index: number) => CellValue | undefined,
  numbers: Float64Array,
): number {
  const [lowest, highest] = [nth(numbers, 0), nth(numbers, numbers.length - 1)]
  if (kind === 'lowest' || kind === 'highest') return kind === 'lowest' ? lowest : highest
  const amount = formula === undefined ? value : Number(operand(formula))
  if (kind === 'number' || Number.isNaN(amount)) return amount
  return kind === 'percent' ? lowest + ((highest - lowest) * amount) / 100 : percentile(numbers, clamped(amount / 100))
}

const clamped = (share: number): number => Math.max(0, Math.min(1, share))
const shareOf = (value: number, low: number, high: number): number =>
  high > low ? clamped((value - low) / (high - low)) : Number(value >= high)

function drawn(condition: Graphic, value: number, levels: readonly number[]): Effect {
  if (condition.kind === 'colorScale') {
    const step = Math.max(
      0,
      levels.slice(0, -1).findLastIndex((level) => value >= level),
    )
    const [from = 'auto', to = 'auto'] = condition.colors.slice(step)
    return {
      format: {
        fill: { pattern: 'solid', color: mixed(from, to, shareOf(value, nth(levels, step), nth(levels, step + 1))) },
      },
    }
  }
  const hiding = condition.hidesValue && { hidesValue: true }
  if (condition.kind === 'dataBar') {
    const [shortest, longest] = condition.lengths
    return {
      bar: {
        color: condition.color,
        length: shortest + (longest - shortest) * shareOf(value, nth(levels, 0), nth(levels, 1)),
      },
      ...hiding,
    }
  }
  const reached = condition.thresholds.findLastIndex(
    ({ inclusive }, index) => index === 0 || meets(value, inclusive ? '>=' : '>', nth(levels, index), null),
  )
  return {
    icon: { set: condition.icons, index: condition.reversed ? levels.length - 1 - reached : reached },
    ...hiding,
  }
}

function mixed(from: Color, to: Color, share: number): Color {
  const target = channelsOf(to)
  return rgbColor(
    channelsOf(from).reduce(
      (rgb, channel, index) => rgb * 256 + Math.round(channel + (nth(target, index) - channel) * share),
      0,
    ),
  )
}

/** Where two rules set the same property, the one with priority wins. */
function layered(above: FormatPatch | undefined, below: FormatPatch = {}): FormatPatch {
  if (!above) return below
  const options = { ...below.font?.options, ...above.font?.options }
  return {
    ...below,
    ...above,
    ...(above.font && below.font && { font: { ...below.font, ...above.font, options } }),
    ...(above.borders && below.borders && { borders: { ...below.borders, ...above.borders } }),
  }
}
