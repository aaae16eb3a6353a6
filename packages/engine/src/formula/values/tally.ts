import { type CellError, type CellValue, isError } from '../../model/value.ts'
import { addRepeatedly } from './arithmetic.ts'
import { snappedSum } from './rounding.ts'

/** All that SUM, COUNT, AVERAGE, MIN and MAX need to know of some values. One that is shared must be copied to go on. */
export class Tally {
  /** How many values there were, and how many of them were numbers. */
  filled = 0
  count = 0
  least = Infinity
  greatest = -Infinity
  /** The first that was met. */
  error: CellError | undefined = undefined
  /** The last number is kept apart, since only the very last addition of a sum is snapped to zero. */
  private total = 0
  private last = 0

  get sum(): number {
    return snappedSum(this.total, this.last)
  }

  add(value: CellValue): void {
    if (value === null) return
    this.filled++
    if (typeof value === 'number') {
      this.count++
      this.total += this.last
      this.last = value
      if (value < this.least) this.least = value
      if (value > this.greatest) this.greatest = value
    } else if (isError(value)) this.error ??= value
  }

  /** Adds a row of values again and again. */
  repeat(row: readonly CellValue[], times: number): void {
    if (times === 0) return
    const numbers = row.filter((value) => typeof value === 'number')
    this.filled += row.filter((value) => value !== null).length * (times - 1)
    this.count += numbers.length * (times - 1)
    if (numbers.length > 0) {
      this.total = addRepeatedly(this.total + this.last, numbers, times - 1)
      this.last = 0
    }
    for (const value of row) this.add(value)
  }

  /** Takes in the values that follow. Unless this has no numbers yet, the sum is then rounded in another order. */
  merge(next: Tally): this {
    if (next.count > 0) {
      this.total = this.total + this.last + next.total
      this.last = next.last
    }
    this.filled += next.filled
    this.count += next.count
    this.least = Math.min(this.least, next.least)
    this.greatest = Math.max(this.greatest, next.greatest)
    this.error ??= next.error
    return this
  }

  copy(): Tally {
    return new Tally().merge(this)
  }
}

/** A tally that comes out the same in whatever order it gets its values, since it rounds its sum only once. */
export class ExactTally extends Tally {
  private errorPlace = Infinity
  /** They add up to the exact sum, smallest first, and no two have a bit in common (Shewchuk, 1997). */
  private readonly parts: number[] = []

  override get sum(): number {
    const { parts } = this
    let index = parts.length - 1
    let [high, low] = [parts[index] ?? 0, 0]
    while (index > 0 && low === 0) {
      const part = parts[--index] as number
      const rounded = high + part
      low = part - (rounded - high)
      high = rounded
    }
    // What looks like a tie is none if the smaller parts lean the same way.
    const leans = Math.sign(low) * Math.sign(parts[index - 1] ?? 0) > 0
    return leans && high + 2 * low - high === 2 * low ? high + 2 * low : high
  }

  /** Of several errors, the one with the lowest `place` counts. */
  addAt(value: CellValue, place: number): void {
    this.add(value)
    if (typeof value === 'number') this.addPart(value)
    else if (isError(value)) this.noteError(value, place)
  }

  override merge(next: ExactTally): this {
    super.merge(next)
    for (const part of next.parts) this.addPart(part)
    if (next.error) this.noteError(next.error, next.errorPlace)
    return this
  }

  override copy(): ExactTally {
    return new ExactTally().merge(this)
  }

  private noteError(error: CellError, place: number): void {
    if (place >= this.errorPlace) return
    this.error = error
    this.errorPlace = place
  }

  private addPart(number: number): void {
    const { parts } = this
    let [high, kept] = [number, 0]
    for (const part of parts) {
      const rounded = high + part
      const lost = Math.abs(high) < Math.abs(part) ? high - (rounded - part) : part - (rounded - high)
      // After an overflow this is NaN, and is dropped.
      if (lost) parts[kept++] = lost
      high = rounded
    }
    parts[kept] = high
    if (parts.length > kept + 1) parts.length = kept + 1
  }
}
