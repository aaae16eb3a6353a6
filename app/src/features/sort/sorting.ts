import { engine } from '../../core/document/engine.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { sortRows } from './sort-rows.ts'

/** Sorts by the active column at once, or opens the dialog: if asked to, or if it is unclear which cells are meant. */
export async function sortSelection(how: 'ascending' | 'descending' | 'ask'): Promise<void> {
  const descending = how === 'descending'
  const asked = engine.sort.choices(currentTarget())
  const choices = how === 'ask' ? undefined : await asked
  if (choices?.isDoubtful === false)
    await sortRows(choices.list.range, [{ col: choices.col, descending }], { header: choices.list.hasHeader })
  else
    await openDialog(
      () => import('./SortDialog.tsx'),
      asked.then((found) => ({ ...found, descending })),
    )
}
