import { boundingRange, type CellRange, containsCell } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import type { Geometry } from '../../core/sheet/geometry.ts'
import type { SheetId } from '../../protocol/document.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import { paintRange } from '../paint/paint-range.ts'
import type { Scene } from '../paint/scene.ts'
import { layOutText } from '../paint/text-layout.ts'
import { blocksBetween, fetchBlocks, knownFormats } from './fetch-blocks.ts'
import { measureSheet } from './measure-sheet.ts'
import { fitterOf } from './row-fitter.ts'

/** A part of a sheet, loaded whole, at 100% and with nothing frozen. */
export class StaticSheet {
  readonly scene: Scene

  constructor(scene: Scene) {
    this.scene = scene
  }

  get geometry(): Geometry {
    return this.scene.geometry
  }

  /** An element of exactly the range's size. */
  paint(range: CellRange, { gridlines }: { gridlines: boolean }): HTMLElement {
    return paintRange(this.scene, range, { gridlines, text: 'all' })
  }

  /** A range with the cells into which its text flows. */
  reachOf(range: CellRange): CellRange {
    let reach = range
    for (const block of this.scene.blocks.values()) {
      for (const cell of block.cells.values()) {
        if (cell.kind !== 'text' || !containsCell(range, cell.row, cell.col)) continue
        reach = boundingRange(reach, layOutText(this.scene, cell, this.scene.merges.at(cell.row, cell.col)).reach)
      }
    }
    return reach
  }
}

export async function loadStaticSheet(sheet: SheetId, range: CellRange): Promise<StaticSheet> {
  const layout = await engine.grid.layout(sheet)
  const fitter = fitterOf(sheet)
  const geometry = measureSheet(layout, fitter.heights, 1)
  const { rows } = geometry
  const blocks = await fetchBlocks(sheet, blocksBetween(rows, rows.start(range.top) - 1, rows.end(range.bottom) + 1))
  const scene: Scene = {
    layout,
    geometry,
    merges: new MergeIndex(layout.merges),
    blocks: new Map(blocks.map((block) => [block.index, block])),
    formats: knownFormats(),
  }
  for (const block of blocks) fitter.fit(scene, block)
  return new StaticSheet({ ...scene, geometry: measureSheet(layout, fitter.heights, 1) })
}
