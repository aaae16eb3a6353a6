import './rule-dialogs.css'
import { type CellRange, overlaps } from '@keepsheet/engine'
import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { engine } from '../../../core/document/engine.ts'
import type { RuleKind, RulePlace } from '../../../protocol/rules.ts'
import { Button, IconButton } from '../../../ui/Button.tsx'
import { Dialog } from '../../../ui/Dialog.tsx'
import { optionsOf, SelectField } from '../../../ui/fields.tsx'
import { rangesText } from './rule-text.ts'

interface RuleListProps<Rule> {
  readonly title: string
  readonly kind: RuleKind
  /** The selection. */
  readonly place: RulePlace
  readonly rules: readonly Rule[] | undefined
  readonly describe: (rule: Rule) => { readonly text: string; readonly sample?: ReactNode }
  /** Opens the dialog for one rule, or for a new one. */
  readonly onEdit: (place: RulePlace, rule?: Rule) => unknown
  readonly onMove?: (index: number, to: number) => Promise<void>
}

/** Copying and pasting can cut a sheet's rules into thousands of pieces. */
const PAGE = 100

/** A sheet's rules of one kind. Each change is made at once, as a step of its own. */
export function RuleList<Rule extends { readonly ranges: readonly CellRange[] }>(
  props: RuleListProps<Rule>,
): ReactNode {
  const { title, kind, place, rules = [], describe, onEdit, onMove } = props
  const [scope, setScope] = useState<'sheet' | 'selection'>('sheet')
  const [most, setMost] = useState(PAGE)
  const list = useRef<HTMLUListElement>(null)
  // Positions are out of date from a change until the new list has come.
  const changed = useRef<readonly Rule[]>(undefined)
  const rows = rules
    .map((rule, index) => ({ rule, index }))
    .filter(
      ({ rule }) => scope === 'sheet' || rule.ranges.some((range) => place.ranges.some((own) => overlaps(own, range))),
    )

  async function change(edit: () => Promise<void>): Promise<void> {
    if (changed.current === rules) return
    changed.current = rules
    list.current?.focus()
    await edit().catch((error: unknown) => {
      changed.current = undefined
      throw error
    })
  }

  function moveButton(index: number, to: number | undefined, way: 'up' | 'down'): ReactNode {
    if (!onMove) return null
    const move = (): unknown => to !== undefined && change(() => onMove(index, to))
    return (
      <IconButton
        icon={way === 'up' ? ArrowUp : ArrowDown}
        label={`Move ${way}`}
        disabled={to === undefined}
        onClick={move}
      />
    )
  }

  return (
    <Dialog
      title={title}
      size="large"
      extraButtons={
        <Button variant="primary" icon={Plus} onClick={() => onEdit(place)}>
          New rule…
        </Button>
      }
    >
      <div className="rule-list-head">
        <SelectField
          hideLabel
          label="Show the rules of"
          options={optionsOf({ sheet: 'This sheet', selection: 'The selected cells' })}
          value={scope}
          onChange={setScope}
        />
        {onMove && rows.length > 1 && <span className="field-hint">Where rules disagree, the higher one wins.</span>}
      </div>
      <ul ref={list} className="list-box rule-list" aria-label="Rules" tabIndex={-1}>
        {rows.slice(0, most).map(({ rule, index }, at) => {
          const { text, sample } = describe(rule)
          return (
            <li key={index}>
              <button
                type="button"
                className="list-option"
                title="Change this rule"
                onClick={() => onEdit({ ...place, ranges: rule.ranges, index }, rule)}
              >
                {sample}
                <span className="truncated">{text}</span>
                <span className="truncated muted">{rangesText(rule.ranges.slice(0, 20))}</span>
              </button>
              {moveButton(index, rows[at - 1]?.index, 'up')}
              {moveButton(index, rows[at + 1]?.index, 'down')}
              <IconButton
                icon={Trash2}
                label="Delete rule"
                onClick={() => change(() => engine.ruleEditing.deleteRule(place.sheet, kind, index))}
              />
            </li>
          )
        })}
        {rows.length > most && (
          <li>
            <Button variant="quiet" onClick={() => setMost(most + PAGE)}>
              Show more of the {rows.length} rules
            </Button>
          </li>
        )}
        {props.rules && rows.length === 0 && (
          <li className="rule-list-empty muted">
            {scope === 'sheet' ? 'This sheet has no such rules yet.' : 'The selected cells have no such rules.'}
          </li>
        )}
      </ul>
    </Dialog>
  )
}
