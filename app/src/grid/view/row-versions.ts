import { BLOCK_ROWS, blockOf, type CellBlock, type ShownCell } from '../../protocol/grid-data.ts'
import type { Scene } from '../paint/scene.ts'

const versions = new WeakMap<CellBlock, readonly number[]>()
let lastVersion = 0

const sameData = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b)

function sameCell(a: ShownCell, b: ShownCell | undefined): boolean {
  if (a === b) return true
  if (!b || a.text !== b.text || a.format !== b.format || a.kind !== b.kind) return false
  if (a.value !== b.value || a.color !== b.color || a.stale !== b.stale) return false
  return sameData(a.pieces, b.pieces) && sameData(a.runs, b.runs) && sameData(a.bar, b.bar) && sameData(a.icon, b.icon)
}

function changedCells(before: CellBlock, after: CellBlock): ShownCell[] {
  const changed: ShownCell[] = []
  for (const [key, cell] of after.cells) if (!sameCell(cell, before.cells.get(key))) changed.push(cell)
  for (const [key, cell] of before.cells) if (!after.cells.has(key)) changed.push(cell)
  return changed
}

/** Gives the rows of a scene's new blocks their versions: the old one where a row looks as before. */
export function noteChanges(before: Scene | undefined, after: Scene): void {
  for (const block of after.blocks.values()) {
    if (versions.has(block)) continue
    const old = before?.blocks.get(block.index)
    const rows = [...((old && versions.get(old)) ?? new Array<number>(BLOCK_ROWS).fill(++lastVersion))]
    const top = block.index * BLOCK_ROWS
    for (const { row, col } of old ? changedCells(old, block) : []) {
      const merge = after.merges.at(row, col)
      rows.fill(++lastVersion, Math.max((merge?.top ?? row) - top, 0), Math.max((merge?.bottom ?? row) - top + 1, 0))
    }
    versions.set(block, rows)
  }
}

/** A number that changes whenever a row's cells do, so that an edit redraws only its own rows. */
export function versionOf(scene: Scene, row: number): number | undefined {
  const block = scene.blocks.get(blockOf(row))
  return block && versions.get(block)?.[row % BLOCK_ROWS]
}
