import { type CellRange, cellRange, isWholeColumns, isWholeRows, overlaps, sameRange } from '@keepsheet/engine'
import type { AxisName } from '../../protocol/spans.ts'
import type { Target, TargetRanges } from '../../protocol/target.ts'
import { activeSheetId } from '../document/document.ts'
import { engine } from '../document/engine.ts'
import { useEntry } from './entry.ts'
import { type Selection, useSelection } from './selection.ts'
import { mergeAt } from './sheet-layout.ts'

/** What a command sends to the worker to say "these cells". A dialog takes it when it opens. */
export function currentTarget(): Target {
  const { entry } = useEntry.getState()
  // A command that leaves the entry open is about its cell, even while a formula points at another sheet.
  if (entry) return { ...targetAt(cellRange(entry.cell.row, entry.cell.col)), sheet: entry.sheet }
  const { active, ranges } = useSelection.getState()
  return { sheet: activeSheetId(), active, rawSelection: ranges }
}

/** For a command that is aimed by the pointer or by a button on the sheet, and not by the selection. */
export function targetAt(range: CellRange): Target {
  return { sheet: activeSheetId(), active: { row: range.top, col: range.left }, rawSelection: [range] }
}

/** The worker's answer, for a dialog that shows or starts from the cells. An edit sends the target itself. */
export const targetRanges = (target: Target = currentTarget()): Promise<TargetRanges> => engine.target.ranges(target)

// These are for `enabled`, `checked` and `visible`, which cannot wait for the worker.

export const targetTouches = (range: CellRange): boolean =>
  useSelection.getState().ranges.some((selected) => overlaps(selected, range))

export function targetIsOneCell({ ranges, active }: Selection = useSelection.getState()): boolean {
  return ranges.every((range) => sameRange(range, mergeAt(active.row, active.col)))
}

/** Whether some or all of the selected ranges are whole rows, or whole columns. */
export function targetIsWhole(axis: AxisName, howMany: 'some' | 'every' = 'every'): boolean {
  return useSelection.getState().ranges[howMany](axis === 'rows' ? isWholeRows : isWholeColumns)
}
