import { argumentSeparator, type CellRange, rangeName, sheetPrefix } from '@keepsheet/engine'
import { activeSheet } from '../../core/document/document.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { type Caret, type Entry, updateEntry, useEntry } from '../../core/sheet/entry.ts'
import { acceptsReference, cycleAtCaret, replaceText } from './formula-text.ts'

/** The reference last pointed at, which further pointing replaces until the user types or moves the caret. */
let pointed: { readonly cell: Entry['cell']; readonly text: string; readonly span: Caret } | undefined

function pointedSpan({ cell, text, caret }: Entry): Caret | undefined {
  return pointed?.cell === cell && pointed.text === text && pointed.span.end === caret.end ? pointed.span : undefined
}

export function canPoint(): boolean {
  const { entry } = useEntry.getState()
  return entry !== undefined && (pointedSpan(entry) !== undefined || acceptsReference(entry))
}

export function point(range: CellRange, add: boolean): void {
  const { entry } = useEntry.getState()
  const sheet = activeSheet()
  if (!entry || !sheet) return
  const span = pointedSpan(entry)
  const reference = (sheet.id === entry.sheet ? '' : sheetPrefix(sheet.name)) + rangeName(range)
  const { text, caret } =
    add && span
      ? replaceText(entry.text, { start: span.end, end: span.end }, argumentSeparator(currentLocale()) + reference)
      : replaceText(entry.text, span ?? entry.caret, reference)
  pointed = { cell: entry.cell, text, span: { start: caret.end - reference.length, end: caret.end } }
  updateEntry({ text, caret, mode: 'point' })
}

export function cycleReference(entry: Entry): void {
  const cycled = cycleAtCaret(entry)
  if (!cycled) return
  const { text, caret, span } = cycled
  if (pointedSpan(entry)) pointed = { cell: entry.cell, text, span }
  updateEntry({ text, caret })
}
