import { isDateSerial } from '../../model/dates.ts'
import { formatCategory, isDateOrTime } from '../../model/display/number-format.ts'
import type { CellValue } from '../../model/value.ts'
import { wrapped } from '../copy/placement.ts'
import { type Label, labelsOf, labelTrend } from './labels.ts'
import { type DateUnit, dateTrend, linearTrend, type Trend } from './trends.ts'

/** A cell that a series starts from. A formula is given as an empty cell, since it is copied. */
export interface Seed {
  readonly value: CellValue
  readonly formatString: string
}

interface SeriesOptions {
  readonly date1904: boolean
  readonly lists: readonly string[][]
  /** Whether a number by itself counts up rather than repeats. */
  readonly countsLoneNumber: boolean
}

/** Neighbouring seeds of one kind, which make one series. */
interface Run {
  readonly start: number
  readonly seeds: Seed[]
  /** The kinds that every one of them can be taken for. */
  families: string[]
}

/** The value at any position of a row or column that starts with `seeds`; undefined where the seed is just copied. */
export function continueSeries(seeds: readonly Seed[], options: SeriesOptions): Trend<CellValue | undefined> {
  const loneNumber = seeds.length === 1 && !options.countsLoneNumber
  const bySeed = splitIntoRuns(seeds, options).flatMap((run) => {
    const trend = loneNumber && run.families[0] === 'number' ? undefined : trendOf(run, options)
    return run.seeds.map(() => ({ run, trend }))
  })
  return (position) => {
    const index = wrapped(position, seeds.length)
    const { run, trend } = bySeed[index] ?? {}
    const value = run && trend?.(Math.floor(position / seeds.length) * run.seeds.length + index - run.start)
    return typeof value === 'number' && !Number.isFinite(value) ? undefined : value
  }
}

function splitIntoRuns(seeds: readonly Seed[], options: SeriesOptions): Run[] {
  const runs: Run[] = []
  seeds.forEach((seed, start) => {
    const families = familiesOf(seed, options)
    const run = runs.at(-1)
    const shared = run?.families.filter((family) => families.includes(family)) ?? []
    if (run && shared.length > 0) {
      run.seeds.push(seed)
      run.families = shared
    } else runs.push({ start, seeds: [seed], families })
  })
  return runs
}

function familiesOf({ value, formatString }: Seed, { lists, date1904 }: SeriesOptions): string[] {
  if (typeof value === 'string') return labelsOf(value, lists).map((label) => label.family)
  if (typeof value !== 'number') return []
  return [isDateOrTime(formatCategory(formatString)) && isDateSerial(value, date1904) ? 'date' : 'number']
}

function trendOf({ seeds, families: [family] }: Run, { lists, date1904 }: SeriesOptions): Trend<CellValue> | undefined {
  if (family === undefined) return undefined
  const numbers = seeds.map(({ value }) => Number(value))
  if (family === 'number') return linearTrend(numbers)
  if (family === 'date') return dateTrend(numbers, unitOf(seeds[0]?.formatString ?? ''), date1904)
  const isOfFamily = (label: Label): boolean => label.family === family
  return labelTrend(seeds.flatMap(({ value }) => labelsOf(String(value), lists).filter(isOfFamily)))
}

function unitOf(formatString: string): DateUnit {
  const category = formatCategory(formatString)
  if (category === 'time' || category === 'duration') return 'hour'
  const codes = formatString.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '')
  return /m/i.test(codes) && !/[dh]/i.test(codes) ? 'month' : 'day'
}
