import { boundingRange, type CellRange, containsCell } from '@keepsheet/engine'
import { engine } from '../../worker/engine.ts'
import type { SheetId } from '../../worker/protocol.ts'
import { blocksBetween, fetchBlocks, knownFormats } from '../data/fetch-blocks.ts'
import { measureSheet } from '../data/measure-sheet.ts'
import { fitterOf } from '../data/row-fitter.ts'
import type { Geometry } from '../geometry.ts'
import { MergeIndex } from '../merge-index.ts'
import { paintRange } from './paint-range.ts'
import type { Scene } from './scene.ts'
import { layOutText } from './text-layout.ts'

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
