import { type CellRange, intersection, WHOLE_SHEET } from '@keepsheet/engine'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { BLOCK_ROWS } from '../../protocol/grid-data.ts'
import { blocksBetween } from '../data/fetch-blocks.ts'
import { paintRange } from '../paint/paint-range.ts'
import type { Scene } from '../paint/scene.ts'
import { type Pane, paneRect } from './panes.ts'

import { versionOf } from './row-versions.ts'

const TILE_COLUMNS = 16

/**
 * Zoomed far out, tens of thousands of cells are in view, which is too many for an element each. AG Grid then has one
 * cell for a row, and the tiles paint all the text.
 */
export const isOverview = ({ scale }: Geometry): boolean => scale < 0.45

interface Tile {
  readonly element: HTMLElement
  /** What it shows. */
  readonly scene: Scene
}

/** Paints what lies under one pane's cells, in tiles that come and go with the view. */
export class TileLayer {
  private readonly pane: Pane
  private tiles = new Map<number, Tile>()

  constructor(pane: Pane) {
    this.pane = pane
  }

  clear(): void {
    this.pane.paint.replaceChildren()
    this.tiles.clear()
  }

  /** `around` is what the pane that scrolls both ways should have ready. */
  paint(scene: Scene, around: CellRange): void {
    const { rows, columns } = scene.geometry
    const { frozenRows, frozenColumns } = this.pane
    const whole = {
      top: frozenRows ? 0 : rows.frozen,
      left: frozenColumns ? 0 : columns.frozen,
      bottom: frozenRows ? rows.frozen - 1 : WHOLE_SHEET.bottom,
      right: frozenColumns ? columns.frozen - 1 : WHOLE_SHEET.right,
    }
    const { top, bottom } = frozenRows ? whole : around
    const { left, right } = frozenColumns ? whole : around
    const tiles = new Map<number, Tile>()
    for (const block of blocksBetween(rows, rows.start(top), rows.end(bottom))) {
      for (let col = left - (left % TILE_COLUMNS); col <= right; col += TILE_COLUMNS) {
        const row = block * BLOCK_ROWS
        const range = intersection(whole, {
          top: row,
          left: col,
          bottom: row + BLOCK_ROWS - 1,
          right: col + TILE_COLUMNS - 1,
        })
        const key = row * columns.count + col
        if (range) tiles.set(key, this.tileOf(scene, range, this.tiles.get(key)))
      }
    }
    for (const [key, tile] of this.tiles) if (tiles.get(key)?.element !== tile.element) tile.element.remove()
    this.tiles = tiles
  }

  private tileOf(scene: Scene, range: CellRange, known: Tile | undefined): Tile {
    if (known?.scene === scene) return known
    const { geometry } = scene
    const { rows } = geometry
    const rowsRead = [rows.next(range.top, -1), ...rows.visible(range.top, range.bottom), rows.next(range.bottom, 1)]
    const isCurrent = (tile: Tile): boolean =>
      rowsRead.every((row) => row === undefined || versionOf(tile.scene, row) === versionOf(scene, row))
    if (known && isCurrent(known)) return { ...known, scene }
    const text = isOverview(geometry) ? 'all' : 'spanning'
    const element = paintRange(scene, range, { gridlines: scene.layout.view.showGridlines, text })
    const [rect, origin] = [geometry.rectOf(range), paneRect(this.pane, geometry)]
    element.style.insetInlineStart = `${rect.x - origin.x}px`
    element.style.top = `${rect.y - origin.y}px`
    // Most edits change only text, and then the browser need not draw the tile again.
    if (known?.element.isEqualNode(element)) return { ...known, scene }
    this.pane.paint.append(element)
    return { element, scene }
  }
}
