import { cellRange, formulaToLocale } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { commitEntry, startEntry, updateEntry, useEntry } from '../../core/sheet/entry.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import { select, watchSelection } from '../../core/sheet/selection.ts'
import { mergeAt, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { holdKeysUntil } from '../../grid/input/held-keys.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'
import { acceptsReference, isFormula, replaceText } from './formula-text.ts'

/** In one cell it proposes a formula, with its range selected so that pointing replaces it. In more, it enters totals. */
async function sumTarget(): Promise<void> {
  const isUnmoved = watchSelection()
  const done = await engine.formulas.autoSum(currentTarget())
  if ('entered' in done) {
    if (done.entered === 0) toast('Select numbers that have empty cells below or beside them for the totals.')
  } else if (!useEntry.getState().entry && isUnmoved()) {
    startEntry({
      text: formulaToLocale(done.text, currentLocale()),
      caret: { start: done.start, end: done.text.length - 1 },
    })
    focusGrid()
  }
}

/** A formula that is being typed gets a call to SUM. Anything else is entered, and the total goes below it. */
export async function autoSum(): Promise<void> {
  const { entry } = useEntry.getState()
  if (entry && acceptsReference(entry)) return beginCall('SUM')
  if (entry) {
    if (!(await commitEntry())) return
    const { bottom, left } = mergeAt(entry.cell.row, entry.cell.col)
    const row = useSheetLayout.getState().geometry?.rows.next(bottom, 1)
    if (row === undefined) return
    select([cellRange(row, left)])
  }
  holdKeysUntil(sumTarget())
}

/** Lets the user pick a function, and begins a call to it in the formula being typed, or in a new one. */
export async function insertFunction(): Promise<void> {
  const text = useEntry.getState().entry?.text
  if (text && !isFormula(text)) {
    toast('A function goes in a formula. Begin the text with =, or press Escape first.')
    return
  }
  const name = await openDialog(() => import('./FunctionDialog.tsx'))
  if (name) beginCall(name)
}

function beginCall(name: string): void {
  const { entry } = useEntry.getState()
  const into = entry && isFormula(entry.text) ? entry : { text: '=', caret: { start: 1, end: 1 } }
  const { text, caret } = replaceText(into.text, into.caret, `${name}()`)
  const change = { text, caret: { start: caret.end - 1, end: caret.end - 1 }, mode: 'enter' } as const
  if (entry) updateEntry(change)
  else startEntry(change)
}
