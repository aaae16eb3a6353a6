import type { Color, Fill, FormatPatch, RangeBorders } from '@keepsheet/engine'
import { activeSheetId } from '../state/document.ts'
import { commitEntry } from '../state/editing.ts'
import { withProgress } from '../state/progress.ts'
import { useSelection } from '../state/selection.ts'
import { engine } from '../worker/engine.ts'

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
