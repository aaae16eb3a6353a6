import { type CellRange, cellRange } from '@keepsheet/engine'
import { create } from 'zustand'

interface ViewportState {
  /** The cells in the pane that scrolls. Frozen lines come before them. */
  readonly visible: CellRange
  /** `visible` with a margin. It changes only now and then, so what depends on it rarely renders. */
  readonly near: CellRange
  /** The first row and column that scroll. */
  readonly frozen: { readonly rows: number; readonly columns: number }
}

export const useViewport = create<ViewportState>(() => ({
  visible: cellRange(0, 0),
  near: cellRange(0, 0),
  frozen: { rows: 0, columns: 0 },
}))

/** Whether a range is on screen or nearly so. To follow scrolling, subscribe to `near`. */
export function isNearView(range: CellRange, { near, frozen }: ViewportState = useViewport.getState()): boolean {
  const inRows = range.top < frozen.rows || (range.top <= near.bottom && range.bottom >= near.top)
  return inRows && (range.left < frozen.columns || (range.left <= near.right && range.right >= near.left))
}
