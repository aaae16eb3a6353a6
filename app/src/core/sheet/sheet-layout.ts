import { type CellRange, cellRange } from '@keepsheet/engine'
import { create } from 'zustand'
import type { SheetId } from '../../protocol/document.ts'
import type { SheetLayout } from '../../protocol/grid-data.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import { useDocument } from '../document/document.ts'
import type { Geometry } from './geometry.ts'

interface SheetLayoutState {
  /** The sheet on screen. For a moment after a switch it is still the one before. */
  readonly sheet: SheetId | undefined
  readonly layout: SheetLayout | undefined
  readonly geometry: Geometry | undefined
  readonly merges: MergeIndex
  /** In per cent. */
  readonly zoom: number
}

export const MIN_ZOOM = 10
export const MAX_ZOOM = 400

export const useSheetLayout = create<SheetLayoutState>(() => ({
  sheet: undefined,
  layout: undefined,
  geometry: undefined,
  merges: new MergeIndex([]),
  zoom: 100,
}))

export function setZoom(percent: number): void {
  useSheetLayout.setState({ zoom: Math.max(MIN_ZOOM, Math.min(Math.round(percent), MAX_ZOOM)) })
}

/** The merge that holds a cell, or else the cell itself. */
export function mergeAt(row: number, col: number): CellRange {
  return useSheetLayout.getState().merges.at(row, col) ?? cellRange(row, col)
}

/** Undefined until the active sheet is the one on screen. */
export function useActiveGeometry(): Geometry | undefined {
  const sheet = useDocument((state) => state.sheetId)
  return useSheetLayout((state) => (state.sheet === sheet ? state.geometry : undefined))
}
