import { rangeName, sameRange } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { startEntry, updateEntry, useEntry } from '../../core/sheet/entry.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { mergeAt } from '../../core/sheet/sheet-layout.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'
import { isFormula, replaceText } from './formula-text.ts'

/** In one cell it proposes a formula, with its range selected so that pointing replaces it. In more, it enters totals. */
export async function autoSum(): Promise<void> {
  const { active, ranges } = useSelection.getState()
  if (!ranges.every((range) => sameRange(range, mergeAt(active.row, active.col)))) {
    if ((await engine.formulas.addTotals(activeSheetId(), ranges)) === 0)
      toast('Select numbers that have empty cells below or beside them for the totals.')
    return
  }
  const sources = await engine.formulas.proposeSum(activeSheetId(), active)
  if (useEntry.getState().entry || useSelection.getState().active !== active) return
  const text = `=SUM(${sources.map(rangeName).join(',')})`
  startEntry({ text, caret: { start: text.indexOf('(') + 1, end: text.length - 1 } })
  focusGrid()
}

/** Lets the user pick a function, and begins a call to it in the formula being typed, or in a new one. */
export async function insertFunction(): Promise<void> {
  const name = await openDialog(() => import('./FunctionDialog.tsx'))
  if (!name) return
  const { entry } = useEntry.getState()
  const into = entry && isFormula(entry.text) ? entry : { text: '=', caret: { start: 1, end: 1 } }
  const { text, caret } = replaceText(into.text, into.caret, `${name}()`)
  const change = { text, caret: { start: caret.end - 1, end: caret.end - 1 }, mode: 'enter' } as const
  if (entry) updateEntry(change)
  else startEntry(change)
}
