import type { Color, Fill, FormatPatch, RangeBorders } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { changeEntryFont, takesRuns } from '../../core/sheet/entry-font.ts'
import { isAtDrawings } from '../../core/sheet/selected-drawings.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { ADJUSTMENTS, type AdjustmentName } from '../../protocol/formatting/adjustments.ts'
import type { FontChange } from '../../protocol/formatting/entry-runs.ts'
import { shapePatchOf } from '../../protocol/formatting/shape-format.ts'
import type { Target } from '../../protocol/target.ts'
import { formatShapes } from '../drawings/index.ts'

/** Gives a font to the entry being typed. False if there is none that can have runs. */
function formatEntry(change: FontChange): boolean | Promise<boolean> {
  const { layout } = useSheetLayout.getState()
  if (!layout || !takesRuns(useEntry.getState().entry)) return false
  const apply = (): boolean => {
    changeEntryFont(change, useActiveCell.getState().cell?.format ?? layout.defaultFormat)
    return true
  }
  // Only a protected sheet waits for the worker: the next key must find the font in place.
  return layout.isProtected ? engine.format.assertAllowed(currentTarget()).then(apply) : apply()
}

/** Formats the cells or shapes that the user aims at, as one undo step. While a cell is typed in, a font goes to its text. */
export async function formatCells(
  label: string,
  patch: FormatPatch,
  borders?: RangeBorders,
  target: Target = currentTarget(),
): Promise<void> {
  if (isAtDrawings()) return formatShapes(label, shapePatchOf(patch, borders?.top))
  const { font, ...rest } = patch
  const inEntry = font !== undefined && formatEntry(font)
  const forCells = inEntry ? rest : patch
  const isNeeded = borders || Object.keys(forCells).length > 0
  await Promise.all([
    inEntry,
    isNeeded && withProgress('Formatting', engine.format.apply(target, label, forCells, currentLocale(), borders)),
  ])
}

export async function adjustCells(name: AdjustmentName): Promise<void> {
  if (isAtDrawings()) return formatShapes(ADJUSTMENTS[name].label, name)
  const inEntry = ADJUSTMENTS[name].isOfFont && formatEntry(name)
  await (inEntry || withProgress('Formatting', engine.format.adjust(currentTarget(), name, currentLocale())))
}

export const solidFill = (color: Color): Fill => ({
  pattern: color === 'auto' ? 'none' : 'solid',
  color,
  backgroundColor: 'auto',
})
