import type { Edges } from '../../../../model/drawing.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { digitWidth, EMU } from '../../vocabulary/sizes.ts'

/** A cell and a distance into it, in the order and with the names of DrawingML. */
export interface Marker {
  readonly col: number
  readonly colOff: number
  readonly row: number
  readonly rowOff: number
}

/** Where rows or columns begin, worked out as far as is asked for. */
class Ruler {
  private readonly starts = [0]
  private readonly sizeOf: (line: number) => number

  constructor(sizeOf: (line: number) => number) {
    this.sizeOf = sizeOf
  }

  offsetOf(place: number): number {
    return Math.round((place % 1) * this.sizeOf(Math.floor(place)))
  }

  distanceTo(place: number): number {
    const { starts } = this
    while (starts.length <= place) starts.push((starts.at(-1) as number) + this.sizeOf(starts.length - 1))
    return (starts[Math.floor(place)] ?? 0) + this.offsetOf(place)
  }
}

/** Turns places in rows and columns into EMU. */
export class SheetGeometry {
  private readonly rows: Ruler
  private readonly columns: Ruler

  constructor(sheet: SheetModel) {
    const digit = digitWidth(sheet.book.formats.font(0))
    this.rows = new Ruler((row) => (sheet.row(row).hidden ? 0 : (sheet.row(row).height * EMU.point) / 20))
    this.columns = new Ruler((col) =>
      sheet.column(col).hidden ? 0 : Math.round((sheet.column(col).width * digit) / 256) * EMU.pixel,
    )
  }

  frameOf({ top, left, bottom, right }: Edges): Edges {
    const { rows, columns } = this
    return {
      top: rows.distanceTo(top),
      left: columns.distanceTo(left),
      bottom: rows.distanceTo(bottom),
      right: columns.distanceTo(right),
    }
  }

  /** The top left and the bottom right. */
  cornersOf({ top, left, bottom, right }: Edges): Marker[] {
    const marker = (row: number, col: number): Marker => ({
      col: Math.floor(col),
      colOff: this.columns.offsetOf(col),
      row: Math.floor(row),
      rowOff: this.rows.offsetOf(row),
    })
    return [marker(Math.max(0, top), Math.max(0, left)), marker(Math.max(0, bottom), Math.max(0, right))]
  }
}

/** The part of a frame that these shares of its width and height enclose. */
export function partOf({ top, left, bottom, right }: Edges, shares: Edges): Edges {
  const x = (share: number): number => left + share * (right - left)
  const y = (share: number): number => top + share * (bottom - top)
  return { top: y(shares.top), left: x(shares.left), bottom: y(shares.bottom), right: x(shares.right) }
}
