import type { CellReader, Recall } from './operand.ts'

/** How many items lie between two checkpoints. */
export const STRIDE = 16

/**
 * What a walk down a range had come to after each STRIDE items, so that formulas whose ranges start alike can go on from
 * there. It never reads further than it is asked to, since the cells below may depend on the formula that asks.
 */
export class Checkpoints<T> {
  private readonly reader: CellReader
  private readonly start: T
  private readonly reached: Recall<T | undefined>[] = []

  constructor(reader: CellReader, start: T) {
    this.reader = reader
    this.start = start
  }

  /** The last checkpoint that is at or before `count` items. `advance` must leave the state that it is given alone. */
  before(count: number, advance: (state: T, from: number, to: number) => T): { done: number; state: T } {
    const { reached, reader } = this
    const wanted = Math.floor(count / STRIDE)
    while (reached.length < wanted) {
      const index = reached.length
      const recall = reader.record(() => advance(this.stateAt(index), index * STRIDE, (index + 1) * STRIDE))
      if (recall() === undefined) break
      reached[index] = recall
      reader.hold(STRIDE)
    }
    const last = Math.min(wanted, reached.length)
    return { done: last * STRIDE, state: this.stateAt(last) }
  }

  private stateAt(index: number): T {
    return index === 0 ? this.start : (this.reached[index - 1]?.() as T)
  }
}
