import type { CellAddress } from '@keepsheet/engine'
import { create } from 'zustand'
import { createSignal } from '../document/signal.ts'

interface PointerState {
  /** The cell under the mouse; for a merge, its first cell. */
  readonly hovered: CellAddress | undefined
  /** What the context menu was last asked for. */
  readonly menuTarget: 'cells' | 'rows' | 'columns'
}

export const usePointer = create<PointerState>(() => ({ hovered: undefined, menuTarget: 'cells' }))

export const cellClicks = createSignal<{ cell: CellAddress; event: PointerEvent }>()
export const selectionEnds = createSignal<void>()

/** Hears of a press and release on one and the same cell. */
export function onCellClick(listener: (cell: CellAddress, event: PointerEvent) => void): () => void {
  return cellClicks.subscribe(({ cell, event }) => listener(cell, event))
}

/** Hears that the pointer has finished selecting. */
export const onSelectionEnd = selectionEnds.subscribe
