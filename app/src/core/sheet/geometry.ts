import type { CellRange } from '@keepsheet/engine'

/** In sheet pixels. `x` counts from column A's outer edge, which is on the right in a right-to-left sheet. */
export interface Rect {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export type Step = 1 | -1

/** Where the rows, or the columns, of a sheet lie. A hidden line has no size. */
export class Axis {
  readonly count: number
  /** The first line that scrolls. */
  readonly frozen: number
  private readonly offsets: Int32Array

  constructor(count: number, frozen: number, sizeOf: (index: number) => number) {
    this.count = count
    this.frozen = Math.min(frozen, count - 1)
    this.offsets = new Int32Array(count + 1)
    for (let index = 0, offset = 0; index < count; index++) {
      offset += sizeOf(index)
      this.offsets[index + 1] = offset
    }
  }

  get frozenSize(): number {
    return this.start(this.frozen)
  }

  get totalSize(): number {
    return this.start(this.count)
  }

  start(index: number): number {
    return this.offsets[Math.max(0, Math.min(index, this.count))] as number
  }

  end(index: number): number {
    return this.start(index + 1)
  }

  size(index: number): number {
    return this.end(index) - this.start(index)
  }

  /** The visible line that holds this pixel, or the nearest one. */
  indexAt(pixel: number): number {
    const inside = Math.max(0, Math.min(pixel, this.totalSize - 1))
    let [low, high] = [0, this.count - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.start(middle) <= inside) low = middle
      else high = middle - 1
    }
    return low
  }

  /** The next visible line in a direction, if there is one. */
  next(index: number, step: Step): number | undefined {
    const pixel = step > 0 ? this.end(index) : this.start(index) - 1
    return pixel >= 0 && pixel < this.totalSize ? this.indexAt(pixel) : undefined
  }

  equals(other: Axis): boolean {
    return this.frozen === other.frozen && this.offsets.every((offset, index) => offset === other.offsets[index])
  }

  /** The visible lines from `first` to `last`. */
  visible(first: number, last: number): number[] {
    const lines: number[] = []
    for (let index = Math.max(first, 0); index <= last; index++) if (this.size(index) > 0) lines.push(index)
    return lines
  }
}

/** Turns ranges into pixels. */
export class Geometry {
  readonly rows: Axis
  readonly columns: Axis
  /** The zoom, with 1 for 100%. */
  readonly scale: number

  constructor(rows: Axis, columns: Axis, scale: number) {
    this.rows = rows
    this.columns = columns
    this.scale = scale
  }

  equals(other: Geometry): boolean {
    return this.scale === other.scale && this.columns.equals(other.columns) && this.rows.equals(other.rows)
  }

  rectOf(range: CellRange): Rect {
    const [x, y] = [this.columns.start(range.left), this.rows.start(range.top)]
    return { x, y, width: this.columns.end(range.right) - x, height: this.rows.end(range.bottom) - y }
  }
}
