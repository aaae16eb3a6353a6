import { boundingRange, type CellRange, containsCell } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import type { Pause } from '../../core/document/time-slices.ts'
import type { Geometry } from '../../core/sheet/geometry.ts'
import type { SheetId } from '../../protocol/document.ts'
import { BLOCK_ROWS, type CellBlock } from '../../protocol/grid-data.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import { paintRange } from '../paint/paint-range.ts'
import type { Scene } from '../paint/scene.ts'
import { layOutText } from '../paint/text-layout.ts'
import { blocksBetween, fetchBlocks, knownFormats } from './fetch-blocks.ts'
import { measureSheet } from './measure-sheet.ts'
import { fitterOf } from './row-fitter.ts'

/** An answer from the worker is unpacked in one task, so it must stay small. */
const CELLS_AT_A_TIME = 4000

/** A part of a sheet, loaded whole, at 100% and with nothing frozen. */
export class StaticSheet {
  readonly scene: Scene
  private readonly id: SheetId

  constructor(id: SheetId, scene: Scene) {
    this.id = id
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
  async reachOf(range: CellRange, pause: Pause): Promise<CellRange> {
    let reach = range
    for (const block of this.scene.blocks.values()) {
      for (const cell of block.cells.values()) {
        if (cell.kind !== 'text' || !containsCell(range, cell.row, cell.col)) continue
        reach = boundingRange(reach, layOutText(this.scene, cell, this.scene.merges.at(cell.row, cell.col)).reach)
      }
      await pause()
    }
    return reach
  }

  /** The same sheet with the cells of a range, and with those rows fitted to them. */
  async withCells(range: CellRange, pause: Pause): Promise<StaticSheet> {
    const { layout, geometry } = this.scene
    const { rows } = geometry
    const wanted = blocksBetween(rows, rows.start(range.top) - 1, rows.end(range.bottom) + 1)
    const count = Math.ceil(CELLS_AT_A_TIME / BLOCK_ROWS / (layout.usedRange.right + 1))
    const blocks = new Map<number, CellBlock>()
    const scene = { ...this.scene, blocks }
    const fitter = fitterOf(this.id)
    for (let at = 0; at < wanted.length; at += count) {
      for (const block of await fetchBlocks(this.id, wanted.slice(at, at + count))) {
        blocks.set(block.index, block)
        fitter.fit(scene, block)
        await pause()
      }
    }
    return new StaticSheet(this.id, { ...scene, geometry: measureSheet(layout, fitter.heights, 1) })
  }
}

/** A sheet's rows and columns, as yet without cells. */
export async function loadStaticSheet(id: SheetId): Promise<StaticSheet> {
  const layout = await engine.grid.layout(id)
  const geometry = measureSheet(layout, fitterOf(id).heights, 1)
  const merges = new MergeIndex(layout.merges)
  return new StaticSheet(id, { layout, geometry, merges, blocks: new Map(), formats: knownFormats() })
}
