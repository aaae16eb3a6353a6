import { type CellValue, ERRORS } from '../../model/value.ts'
import { Checkpoints, STRIDE } from '../values/checkpoints.ts'
import { toNumber } from '../values/coercion.ts'
import { Area, AreaMatrix, type CellReader, fail, Matrix, type Operand, type Recall, Union } from '../values/operand.ts'
import { Tally } from '../values/tally.ts'
import { need } from './definition.ts'

/** Adds the items from one place up to another. */
export type Fold<T> = (tally: T, from: number, to: number) => void

/** The tallies of the first items of one list, however many are asked for. */
export class RunningTally<T extends { copy(): T }> {
  private readonly checkpoints: Checkpoints<T>

  constructor(reader: CellReader, empty: T) {
    this.checkpoints = new Checkpoints(reader, empty)
  }

  upTo(count: number, fold: Fold<T>): T {
    const advance = (tally: T, from: number, to: number): T => {
      const next = tally.copy()
      fold(next, from, to)
      return next
    }
    const { done, state } = this.checkpoints.before(count, advance)
    return advance(state, done, count)
  }
}

/** One question, asked of ranges that start at the same cell. Most are asked once, or always of the same range. */
export class Question {
  hasWalkedFar = false
  private readonly reader: CellReader
  private latest: { readonly height: number; readonly recall: Recall<Tally | undefined> } | undefined
  private asks = 0
  private tallies: RunningTally<Tally>[] | undefined

  constructor(reader: CellReader) {
    this.reader = reader
  }

  answer(height: number, compute: () => Tally): Tally {
    this.asks++
    if (this.latest?.height !== height) this.latest = { height, recall: this.reader.record(compute) }
    return this.latest.recall() ?? compute()
  }

  /** For `compute`: the tally of the first items of a list. Each `list` that it may walk has a number. */
  walk(list: number, count: number, fold: Fold<Tally>): Tally {
    this.hasWalkedFar ||= count >= STRIDE
    if (this.asks === 1 || count < STRIDE) {
      const tally = new Tally()
      fold(tally, 0, count)
      return tally
    }
    this.tallies ??= []
    this.tallies[list] ??= new RunningTally(this.reader, new Tally())
    return this.tallies[list].upTo(count, fold)
  }
}

/** Which cells count. Those with the same `topic` must pick alike. */
export interface CellFilter {
  readonly topic: string
  accepts(value: CellValue, row: number, col: number): boolean
}

/** The result may be shared. */
export function tallyOfArea(area: Area, filter?: CellFilter): Tally {
  const { width, usedHeight } = area
  const fold: Fold<Tally> = (tally, from, to) =>
    area.part(from, 0, to - from, width).scan((value, row, col) => {
      if (!filter || filter.accepts(value, from + row, col)) tally.add(value)
    })
  if (usedHeight * width > 2 * STRIDE) {
    const question = area.reader.stateOf(area, filter?.topic ?? Tally, () => new Question(area.reader))
    return question.answer(usedHeight, () => question.walk(0, usedHeight, fold))
  }
  const tally = new Tally()
  fold(tally, 0, usedHeight)
  return tally
}

/** The arguments as SUM and COUNT see them. A sum must be added `inOrder`, to be rounded as Excel's is. */
export function tallyOf(operands: readonly Operand[], date1904: boolean, inOrder: boolean): Tally {
  const tally = new Tally()
  const add = (operand: Operand): void => {
    if (operand instanceof Area) {
      if (inOrder && tally.count > 0) operand.scan((value) => tally.add(value))
      else tally.merge(tallyOfArea(operand))
    } else if (operand instanceof Matrix) {
      for (const value of operand.stored) tally.add(value)
      tally.repeat(operand.lastRow, operand.height - operand.distinctHeight)
    } else if (operand instanceof Union) operand.areas.forEach(add)
    else if (operand instanceof AreaMatrix) add(operand.firstValues())
    else if (operand !== null) tally.add(toNumber(operand, date1904))
  }
  operands.forEach(add)
  return tally
}

const sound = (tally: Tally): Tally => (tally.error ? fail(tally.error) : tally)

/** What the functions of these names make of a tally. */
export const TOTALS = {
  count: (tally: Tally): number => tally.count,
  countA: (tally: Tally): number => tally.filled,
  sum: (tally: Tally): number => sound(tally).sum,
  min: (tally: Tally): number => (sound(tally).count > 0 ? tally.least : 0),
  max: (tally: Tally): number => (sound(tally).count > 0 ? tally.greatest : 0),
  average(tally: Tally): number {
    need(sound(tally).count > 0, ERRORS.div0)
    return tally.sum / tally.count
  },
} as const

export type Total = (tally: Tally) => number
