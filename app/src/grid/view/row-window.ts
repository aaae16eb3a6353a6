import type { Axis } from '../../core/sheet/geometry.ts'

/** What AG Grid holds of a row: its number. A stub without one stands for all the rows before or after the window. */
export interface RowStub {
  readonly id: string
  readonly row?: number
  readonly height: number
}

/** How far the window reaches beyond the view, and how close the view may come to its edge, in pixels. */
const REACH = 2400
const SLACK = 400

/**
 * The rows that AG Grid is given: those near the view, between two spacers. It then costs the same to show, resize or
 * zoom a sheet of 65,536 rows as one of a hundred.
 */
export class RowWindow {
  private top = 0
  private bottom = 0
  private extent = 0
  private stubs = new Map<string, RowStub>()

  /** Call when heights have changed. */
  invalidate(): void {
    this.extent = 0
  }

  /** Whether the window will do for a view between two pixels of a sheet that is `extent` high. */
  covers(rows: Axis, from: number, to: number, extent: number): boolean {
    const coversTop = this.top <= Math.max(from - SLACK, rows.frozenSize)
    return extent === this.extent && coversTop && this.bottom >= Math.min(to + SLACK, extent)
  }

  moveTo(rows: Axis, from: number, to: number, extent: number): RowStub[] {
    const first = rows.indexAt(Math.max(Math.min(from, extent) - REACH, rows.frozenSize))
    const last = rows.indexAt(Math.min(to + REACH, extent - 1))
    this.top = rows.start(first)
    this.bottom = rows.end(last)
    this.extent = extent
    const wanted: RowStub[] = [
      { id: 'before', height: this.top - rows.frozenSize },
      ...stubsOf(rows, Math.max(first, rows.frozen), last),
      { id: 'after', height: extent - this.bottom },
    ]
    // AG Grid leaves a row alone as long as its stub is the same object.
    const stubs = wanted
      .filter(({ height }) => height > 0)
      .map((stub) => (this.stubs.get(stub.id)?.height === stub.height ? (this.stubs.get(stub.id) ?? stub) : stub))
    this.stubs = new Map(stubs.map((stub) => [stub.id, stub]))
    return stubs
  }
}

export function stubsOf(rows: Axis, first: number, last: number): RowStub[] {
  return rows.visible(first, last).map((row) => ({ id: String(row), row, height: rows.size(row) }))
}
