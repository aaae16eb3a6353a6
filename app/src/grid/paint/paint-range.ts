import { type CellRange, cellRange, overlaps } from '@keepsheet/engine'
import type { Rect } from '../../core/sheet/geometry.ts'
import { blockOf, type ShownCell } from '../../protocol/grid-data.ts'
import { BackgroundPainter } from './background-painter.ts'
import { formatOf, mergedCell, type Scene } from './scene.ts'
import { textElement, writeDecoration, writeText } from './text-element.ts'
import { layOutText, spansCells, type TextLayout } from './text-layout.ts'

interface PaintOptions {
  readonly gridlines: boolean
  /** On screen, text that stays inside its cell is left to the grid's own cell. */
  readonly text: 'all' | 'spanning'
}

export const hasInk = (cell: ShownCell): boolean => cell.text !== '' || Boolean(cell.pieces ?? cell.icon ?? cell.stale)

/** Paints a range into an element of exactly its size. What reaches in from outside is painted too, and cut off. */
export function paintRange(scene: Scene, range: CellRange, options: PaintOptions): HTMLElement {
  const rect = scene.geometry.rectOf(range)
  const background = new BackgroundPainter(scene, range)
  const texts: HTMLElement[] = []
  for (const [cell, merge] of cellsNear(scene, range)) {
    if (cell.bar) background.addBar(cell.bar, merge ?? cellRange(cell.row, cell.col))
    if (!hasInk(cell) || (options.text === 'spanning' && !merge && !maySpan(scene, cell))) continue
    const layout = layOutText(scene, cell, merge)
    if (!overlaps(layout.reach, range) || (options.text === 'spanning' && !spansCells(layout))) continue
    if (!merge && layout.format.rotation === 0) background.clearFor(layout)
    texts.push(placedText(scene, layout, rect, options))
  }
  const element = document.createElement('div')
  element.className = 'sheet-paint'
  element.dir = scene.layout.view.rightToLeft ? 'rtl' : 'ltr'
  element.style.cssText = `width:${rect.width}px;height:${rect.height}px`
  element.append(background.element(options.gridlines), ...texts)
  return element
}

function maySpan(scene: Scene, cell: ShownCell): boolean {
  const { rotation, horizontalAlignment } = formatOf(scene, cell)
  return cell.kind === 'text' || rotation !== 0 || horizontalAlignment === 'centerAcross'
}

/** The visible cells in the range's rows, whatever their column, and the merges that touch it. */
function cellsNear(scene: Scene, range: CellRange): [cell: ShownCell, merge?: CellRange][] {
  const { rows, columns } = scene.geometry
  const cells: [ShownCell, CellRange?][] = []
  for (let index = blockOf(range.top); index <= blockOf(range.bottom); index++) {
    for (const cell of scene.blocks.get(index)?.cells.values() ?? []) {
      const { row, col } = cell
      if (row < range.top || row > range.bottom || rows.size(row) === 0 || columns.size(col) === 0) continue
      if (!scene.merges.at(row, col)) cells.push([cell])
    }
  }
  for (const merge of scene.merges.touching(range)) {
    const cell = mergedCell(scene, merge, rows.indexAt(rows.start(Math.max(merge.top, range.top))))
    if (cell) cells.push([cell, merge])
  }
  return cells
}

function placedText(scene: Scene, layout: TextLayout, origin: Rect, options: PaintOptions): HTMLElement {
  const reach = scene.geometry.rectOf(layout.reach)
  const home = scene.geometry.rectOf(layout.home)
  const frame = document.createElement('div')
  frame.className = 'cell-reach'
  frame.style.cssText = `inset-inline-start:${reach.x - origin.x}px;top:${reach.y - origin.y}px;width:${reach.width}px;height:${reach.height}px`
  const text = textElement(scene, layout, options.text === 'all' ? writeText : writeDecoration)
  const [before, after] = [home.x - reach.x, reach.x + reach.width - home.x - home.width]
  const [left, right] = scene.layout.view.rightToLeft ? [after, before] : [before, after]
  text.style.inset = `0 ${right}px 0 ${left}px`
  frame.append(text)
  return frame
}
