import type { CellAddress, CellRange } from '@keepsheet/engine'
import type { Geometry } from '../../core/sheet/geometry.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { coveredWidth } from './ag-dom.ts'
import type { Frame } from './headings.ts'

export type Pair = Record<AxisName, number>

/** A place under the pointer. */
export interface Hit {
  readonly cell: CellAddress
  /** In sheet pixels. */
  readonly pixel: Pair
  /** Whether it is before the first cell along an axis, which is where the other axis has its headings. */
  readonly before: Record<AxisName, boolean>
  /** By how many pixels it is outside the pane that scrolls: negative before it, positive after it. */
  readonly beyond: Pair
}

/**
 * Converts between the screen and the sheet. Both axes count from the corner with the headings, so nothing else needs
 * to know about right-to-left sheets. What is read from the page is kept, since reading it forces a layout.
 */
export class Scroller {
  readonly element: HTMLElement
  readonly offset: Pair = { rows: 0, columns: 0 }
  geometry: Geometry
  frame: Frame
  private readonly rightToLeft: boolean
  private size: Pair = { rows: 0, columns: 0 }

  constructor(element: HTMLElement, geometry: Geometry, frame: Frame, rightToLeft: boolean) {
    this.element = element
    this.geometry = geometry
    this.frame = frame
    this.rightToLeft = rightToLeft
  }

  readSize(): void {
    this.size = { rows: this.element.clientHeight, columns: this.element.clientWidth - coveredWidth(this.element) }
  }

  readOffset(): void {
    this.offset.rows = Math.max(0, this.element.scrollTop)
    this.offset.columns = Math.max(0, this.rightToLeft ? -this.element.scrollLeft : this.element.scrollLeft)
  }

  writeOffset(): void {
    this.element.scrollTo(this.rightToLeft ? -this.offset.columns : this.offset.columns, this.offset.rows)
  }

  /** The length of the pane that scrolls. */
  span(axis: AxisName): number {
    return Math.max(1, this.size[axis] - this.heading(axis) - this.geometry[axis].frozenSize)
  }

  /** The first sheet pixel in the pane that scrolls. */
  from(axis: AxisName): number {
    return this.geometry[axis].frozenSize + this.offset[axis]
  }

  to(axis: AxisName): number {
    return this.from(axis) + this.span(axis)
  }

  /** The cells in the pane that scrolls, and those within a margin of it. */
  visible(margin = 0): CellRange {
    const { rows, columns } = this.geometry
    return {
      top: rows.indexAt(Math.max(this.from('rows') - margin, rows.frozenSize)),
      left: columns.indexAt(Math.max(this.from('columns') - margin, columns.frozenSize)),
      bottom: rows.indexAt(this.to('rows') + margin),
      right: columns.indexAt(this.to('columns') + margin),
    }
  }

  /** The offset nearest to the present one that shows some lines. It falls on the start of a line. */
  offsetShowing(axis: AxisName, first: number, last: number): number {
    const lines = this.geometry[axis]
    const [start, end] = [lines.start(first), lines.end(last)]
    if (first < lines.frozen) return this.offset[axis]
    if (start <= this.from(axis) && end >= this.to(axis)) return this.offset[axis]
    if (start < this.from(axis)) return start - lines.frozenSize
    if (end <= this.to(axis)) return this.offset[axis]
    return Math.min(start, lines.end(lines.indexAt(end - this.span(axis) - 1))) - lines.frozenSize
  }

  hit(clientX: number, clientY: number): Hit {
    const box = this.element.getBoundingClientRect()
    const local: Pair = {
      rows: clientY - box.top - this.frame.height,
      columns: (this.rightToLeft ? box.right - clientX : clientX - box.left) - this.frame.width,
    }
    const along = <T>(compute: (axis: AxisName, inPane: number) => T): Record<AxisName, T> => ({
      rows: compute('rows', local.rows - this.geometry.rows.frozenSize),
      columns: compute('columns', local.columns - this.geometry.columns.frozenSize),
    })
    const pixel = along((axis, inPane) => {
      const inFrozen = inPane < 0 && this.geometry[axis].frozenSize > 0
      return inFrozen ? local[axis] : local[axis] + this.offset[axis]
    })
    return {
      cell: { row: this.geometry.rows.indexAt(pixel.rows), col: this.geometry.columns.indexAt(pixel.columns) },
      pixel,
      before: along((axis) => local[axis] < 0),
      beyond: along((axis, inPane) => (inPane < 0 ? inPane : Math.max(0, inPane - this.span(axis)))),
    }
  }

  clientRectOf(range: CellRange): DOMRect {
    const box = this.element.getBoundingClientRect()
    const place = (axis: AxisName, first: number, last: number): [start: number, length: number] => {
      const lines = this.geometry[axis]
      const start = lines.start(first) - (first < lines.frozen ? 0 : this.offset[axis])
      const end = lines.end(last) - (last < lines.frozen ? 0 : this.offset[axis])
      const least = first < lines.frozen && last >= lines.frozen ? lines.frozenSize : start
      return [start + this.heading(axis), Math.max(end, least) - start]
    }
    const [x, width] = place('columns', range.left, range.right)
    const [y, height] = place('rows', range.top, range.bottom)
    return new DOMRect(this.rightToLeft ? box.right - x - width : box.left + x, box.top + y, width, height)
  }

  private heading(axis: AxisName): number {
    return axis === 'rows' ? this.frame.height : this.frame.width
  }
}
