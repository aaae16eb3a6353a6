import { Axis, Geometry } from '../../core/sheet/geometry.ts'
import { type AxisTable, RowOrColumnFlag, type SheetLayout } from '../../protocol/grid-data.ts'
import { digitWidth } from '../paint/measure.ts'

export const TWIPS_PER_PIXEL = 15
/** Column widths are in this many parts of a digit's width. */
const WIDTH_UNITS = 256
/** Frozen lines that would leave less than this to scroll in are let go, or the rest would be out of reach. */
const LEAST_SCROLLING_ROOM = 60

export interface Size {
  readonly width: number
  readonly height: number
}

export const rowPixels = (twips: number): number => Math.round(twips / TWIPS_PER_PIXEL)

export function widthUnits(layout: SheetLayout, pixels: number): number {
  return Math.round((pixels * WIDTH_UNITS) / digitWidth(layout.defaultFont))
}

interface Freeze {
  readonly origin: number
  readonly count: number
  readonly room: number
}

function axisOf({ flags }: AxisTable, pixelsOf: (index: number) => number, scale: number, freeze?: Freeze): Axis {
  const sizeOf = (index: number): number =>
    (flags[index] as number) & RowOrColumnFlag.hidden ? 0 : Math.ceil(pixelsOf(index) * scale - 0.25)
  if (freeze && freeze.count > 0) {
    const { origin, count, room } = freeze
    const frozen = new Axis(flags.length, origin + count, (index) => (index < origin ? 0 : sizeOf(index)))
    if (frozen.frozenSize <= room - LEAST_SCROLLING_ROOM) return frozen
  }
  return new Axis(flags.length, 0, sizeOf)
}

/** `fitted` has the pixels of rows whose height follows their content, and 0 for others. Without `room`, nothing freezes. */
export function measureSheet(layout: SheetLayout, fitted: Uint16Array, scale: number, room?: Size): Geometry {
  const { rows, columns, view } = layout
  // Excel doubles the columns while they show formulas.
  const unit = (digitWidth(layout.defaultFont) / WIDTH_UNITS) * (view.showFormulas ? 2 : 1)
  return new Geometry(
    axisOf(
      rows,
      (row) => fitted[row] || rowPixels(rows.sizes[row] as number),
      scale,
      room && {
        origin: view.frozenOrigin.row,
        count: view.frozenRows,
        room: room.height,
      },
    ),
    axisOf(
      columns,
      (col) => Math.round((columns.sizes[col] as number) * unit),
      scale,
      room && {
        origin: view.frozenOrigin.col,
        count: view.frozenColumns,
        room: room.width,
      },
    ),
    scale,
  )
}
