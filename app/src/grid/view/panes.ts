import { create } from 'zustand'
import type { Geometry, Rect } from '../../core/sheet/geometry.ts'

/** One of the up to four parts into which frozen rows and columns divide a sheet. */
export interface Pane {
  readonly frozenRows: boolean
  readonly frozenColumns: boolean
  /** Under the grid's cells. */
  readonly paint: HTMLElement
  /** Above them. */
  readonly overlay: HTMLElement
}

export const usePanes = create<{ readonly panes: readonly Pane[] }>(() => ({ panes: [] }))

/** The part of the sheet that a pane can show. */
export function paneRect({ frozenRows, frozenColumns }: Pane, { rows, columns }: Geometry): Rect {
  const [x, y] = [frozenColumns ? 0 : columns.frozenSize, frozenRows ? 0 : rows.frozenSize]
  const right = frozenColumns ? columns.frozenSize : columns.totalSize
  const bottom = frozenRows ? rows.frozenSize : rows.totalSize
  return { x, y, width: right - x, height: bottom - y }
}
