import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { onlyRange } from '../clipboard/index.ts'
import { sortRows } from './sort-rows.ts'

/** Sorts by the active column at once, or opens the dialog: if asked to, or if it is unclear which cells are meant. */
export async function sortSelection(how: 'ascending' | 'descending' | 'ask'): Promise<void> {
  const range = onlyRange('sort')
  if (!range) return
  const { active } = useSelection.getState()
  const [area, columnAlone] = await engine.ranges.sortAreas(activeSheetId(), range)
  if (!area) return
  const firstKey = {
    col: Math.max(area.range.left, Math.min(active.col, area.range.right)),
    descending: how === 'descending',
  }
  if (how !== 'ask' && !columnAlone) await sortRows(area.range, [firstKey], { header: area.hasHeader })
  else await openDialog(() => import('./SortDialog.tsx'), { list: area, columnAlone, firstKey })
}
