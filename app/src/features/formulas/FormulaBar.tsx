import './formula-bar.css'
import { Check, ChevronsDownUp, ChevronsUpDown, X } from 'lucide-react'
import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useState } from 'react'
import { runAction } from '../../core/actions/action.ts'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { cancelEntry, finishEntry, startEntry, useEntry } from '../../core/sheet/entry.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { EntryField } from '../../grid/editor/EntryField.tsx'
import { emphasisOf } from '../../grid/editor/run-look.ts'
import { fontAfter } from '../../protocol/formatting/entry-runs.ts'
import { IconButton } from '../../ui/Button.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { formulaActions } from './actions.ts'
import { startFormulaAssistant } from './formula-assistant.ts'
import { withoutBraces } from './formula-text.ts'
import { NameBox } from './NameBox.tsx'
import { ReferenceOutlines } from './ReferenceOutlines.tsx'
import { TypingHelp } from './TypingHelp.tsx'

/** A click begins an entry. Merely passing through with Tab does not. */
function beginEntry({ currentTarget: field }: MouseEvent<HTMLTextAreaElement>): void {
  const { cell } = useActiveCell.getState()
  const { row, col } = activeCell()
  if (useEntry.getState().entry || cell?.row !== row || cell.col !== col) return
  const typed = { text: field.value, caret: { start: field.selectionStart, end: field.selectionEnd } }
  startEntry({ ...withoutBraces(typed), runs: cell.runs, mode: 'edit', source: 'bar' })
}

function leaveForGrid(event: KeyboardEvent): void {
  if (useEntry.getState().entry || (event.key !== 'Enter' && event.key !== 'Escape')) return
  event.preventDefault()
  focusGrid()
}

/** The row above the sheet: the name box and the active cell's content. It also hosts the help with typing formulas. */
export function FormulaBar(): ReactNode {
  const entry = useEntry((state) => state.entry)
  const editText = useActiveCell((state) => state.cell?.editText)
  const format = useActiveCell((state) => entry && state.cell?.format)
  const disabled = useDocument((state) => activeSheet(state)?.kind !== 'worksheet')
  const [expanded, setExpanded] = useState(false)
  useEffect(startFormulaAssistant, [])
  return (
    <div className="formula-bar" data-expanded={expanded || undefined} data-editing={entry?.source}>
      <NameBox disabled={disabled} />
      <div className="formula-bar-buttons">
        <IconButton
          icon={X}
          label="Cancel entry"
          shortcut="Escape"
          disabled={!entry}
          onMouseDown={keepFocus}
          onClick={cancelEntry}
        />
        <IconButton
          icon={Check}
          label="Confirm entry"
          shortcut="Enter"
          disabled={!entry}
          onMouseDown={keepFocus}
          onClick={() => finishEntry()}
        />
        <IconButton
          label="Insert function"
          shortcut={formulaActions.insertFunction.shortcuts[0]}
          disabled={disabled}
          onMouseDown={keepFocus}
          onClick={() => runAction(formulaActions.insertFunction)}
          className="insert-function"
        />
      </div>
      <div className="formula-bar-slot">
        <div className="formula-bar-field">
          <EntryField
            source="bar"
            lookOf={(changes) => (format ? emphasisOf(fontAfter(format, changes)) : {})}
            aria-label="Formula bar"
            restingText={disabled ? '' : editText}
            disabled={disabled && !entry}
            onClick={beginEntry}
            onKeyDown={leaveForGrid}
          />
        </div>
      </div>
      <IconButton
        icon={expanded ? ChevronsDownUp : ChevronsUpDown}
        label="Show more lines"
        pressed={expanded}
        onMouseDown={keepFocus}
        onClick={() => setExpanded(!expanded)}
      />
      {entry && <ReferenceOutlines entry={entry} />}
      {entry && <TypingHelp entry={entry} />}
    </div>
  )
}
