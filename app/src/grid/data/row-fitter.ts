import { ROW_COUNT } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { BLOCK_ROWS, type CellBlock, RowOrColumnFlag, type SheetLayout } from '../../protocol/grid-data.ts'
import { type RowNeed, rowNeeds } from '../paint/fit.ts'
import { lineRoom } from '../paint/measure.ts'
import type { Scene } from '../paint/scene.ts'
import { rowPixels, TWIPS_PER_PIXEL } from './measure-sheet.ts'

/** 409 points. */
export const TALLEST_ROW = 545
/** What programs write that leave the fitting to Excel. */
const PLACEHOLDER_HEIGHT = 255
const EMPTY: RowNeed = { ample: 0, tight: 0 }

interface Refit {
  readonly row: number
  /** In twentieths of a point. */
  readonly size: number
}

/** The pixels of a row that is fitted to its content. */
export function fittingHeight(layout: SheetLayout, { ample }: RowNeed = EMPTY): number {
  const ordinary = ample <= lineRoom(layout.defaultFont) + 0.5
  return ordinary ? rowPixels(layout.defaultRowHeight) : Math.min(Math.round(ample), TALLEST_ROW)
}

/**
 * Keeps automatic row heights in step with content. A row keeps the height in its file until its content changes,
 * unless that height would cut text off.
 */
class RowFitter {
  /** In pixels at 100%; 0 where the stored height holds. */
  readonly heights: Uint16Array = new Uint16Array(ROW_COUNT)
  private readonly lastFit = new Uint16Array(ROW_COUNT)
  private readonly edited = new Uint8Array(ROW_COUNT)
  private readonly refits: Refit[] = []

  /** The rows whose content has come to need another height since the last call. */
  takeRefits(): Refit[] {
    return this.refits.splice(0)
  }

  /** Tells whether any height changed. */
  fit(scene: Scene, block: CellBlock): boolean {
    const { layout } = scene
    const needs = rowNeeds(scene, block)
    let changed = false
    for (let row = block.index * BLOCK_ROWS; row < (block.index + 1) * BLOCK_ROWS; row++) {
      const isFixed = ((layout.rows.flags[row] as number) & (RowOrColumnFlag.custom | RowOrColumnFlag.hidden)) !== 0
      const height = isFixed ? 0 : this.heightOf(layout, row, needs.get(row) ?? EMPTY)
      changed ||= height !== this.heights[row]
      this.heights[row] = height
    }
    return changed
  }

  /** Drops the heights of rows that the user has sized since. */
  dropCustomHeights({ rows }: SheetLayout): void {
    rows.flags.forEach((flags, row) => {
      if (flags & RowOrColumnFlag.custom) this.heights[row] = 0
    })
  }

  private heightOf(layout: SheetLayout, row: number, need: RowNeed): number {
    const twips = layout.rows.sizes[row] as number
    const stored = rowPixels(twips)
    const fit = fittingHeight(layout, need)
    if (this.lastFit[row] && this.lastFit[row] !== fit) {
      this.edited[row] = 1
      this.refits.push({ row, size: fit * TWIPS_PER_PIXEL })
    }
    this.lastFit[row] = fit
    const neverFitted = twips === layout.defaultRowHeight || twips === PLACEHOLDER_HEIGHT
    const follows = this.edited[row] || need.tight > stored || (neverFitted && fit > stored + 2)
    return follows && fit !== stored && stored > 0 ? fit : 0
  }
}

const fitters = new Map<SheetId, RowFitter>()

export function fitterOf(sheet: SheetId): RowFitter {
  const fitter = fitters.get(sheet) ?? new RowFitter()
  fitters.set(sheet, fitter)
  return fitter
}

/** Call when a sheet's rows have moved. */
export function forgetFitter(sheet: SheetId): void {
  fitters.delete(sheet)
}

export function forgetFitters(): void {
  fitters.clear()
}
