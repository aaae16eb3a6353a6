import type { Color, Fill, FormatPatch, RangeBorders } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { commitEntry } from '../../core/sheet/entry.ts'
import { useSelection } from '../../core/sheet/selection.ts'

/** Formats the selection, as one undo step. */
export async function formatSelection(label: string, patch: FormatPatch, borders?: RangeBorders): Promise<void> {
  if (!(await commitEntry())) return
  const { ranges } = useSelection.getState()
  await withProgress('Formatting', engine.format.apply(activeSheetId(), ranges, label, patch, borders))
}

export const solidFill = (color: Color): Fill => ({
  pattern: color === 'auto' ? 'none' : 'solid',
  color,
  backgroundColor: 'auto',
})
