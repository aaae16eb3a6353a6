import type { CellFormat, CellRange } from '@keepsheet/engine'
import type { Geometry } from '../../core/sheet/geometry.ts'
import {
  BLOCK_ROWS,
  blockOf,
  type CellBlock,
  keyOf,
  type SheetLayout,
  type ShownCell,
} from '../../protocol/grid-data.ts'
import type { MergeIndex } from '../../protocol/merge-index.ts'

/** A sheet as far as the page knows it: all that is needed to paint, on screen or on paper. */
export interface Scene {
  readonly layout: SheetLayout
  readonly geometry: Geometry
  readonly merges: MergeIndex
  readonly blocks: ReadonlyMap<number, CellBlock>
  readonly formats: readonly CellFormat[]
}

export function cellAt(scene: Scene, row: number, col: number): ShownCell | undefined {
  return scene.blocks.get(blockOf(row))?.cells.get(keyOf(row, col))
}

export function formatOf(scene: Scene, cell: ShownCell): CellFormat {
  return scene.formats[cell.format] ?? scene.layout.defaultFormat
}

/** A cell's own format, or else its row's or its column's. */
export function formatAt(scene: Scene, row: number, col: number): CellFormat {
  const block = scene.blocks.get(blockOf(row))
  const index = block?.cells.get(keyOf(row, col))?.format ?? block?.rowFormats[row % BLOCK_ROWS]
  const format = index === undefined ? scene.layout.columnFormats[col] : scene.formats[index]
  return format ?? scene.layout.defaultFormat
}

/** The cell that a merge shows. `row` is any of the merge's rows that has been loaded. */
export function mergedCell(scene: Scene, merge: CellRange, row: number): ShownCell | undefined {
  return scene.blocks.get(blockOf(row))?.cells.get(keyOf(merge.top, merge.left))
}
