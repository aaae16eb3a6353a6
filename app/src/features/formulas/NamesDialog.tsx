import './formula-dialogs.css'
import { formulaToLocale } from '@keepsheet/engine'
import { Plus, Trash2 } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { hasCode } from '../../protocol/document.ts'
import type { NameDraft } from '../../protocol/formulas.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { FieldRow, SelectField, TextField } from '../../ui/fields.tsx'

const MOST_LISTED = 300
const FILTER_FROM = 8

const inOwnNotation = (name: NameDraft): NameDraft => ({
  ...name,
  formula: formulaToLocale(name.formula, currentLocale()),
})

interface ListProps {
  readonly names: readonly NameDraft[]
  readonly chosen: NameDraft | undefined
  readonly onChoose: (name: NameDraft) => void
}

function NameTable({ names, chosen, onChoose }: ListProps): ReactNode {
  const [filter, setFilter] = useState('')
  const found = names.filter(({ name, formula }) => `${name} ${formula}`.toUpperCase().includes(filter.toUpperCase()))
  return (
    <>
      {(names.length >= FILTER_FROM || filter) && (
        <TextField label="Filter names" hideLabel placeholder="Filter names" value={filter} onChange={setFilter} />
      )}
      <div className="list-box choice-list" role="radiogroup" aria-label="Defined names">
        {found.slice(0, MOST_LISTED).map((name) => (
          <label key={`${name.sheet}!${name.name}`} className="list-option name-row">
            <input
              type="radio"
              name="defined-name"
              className="visually-hidden"
              checked={name.name === chosen?.name && name.sheet === chosen.sheet}
              onChange={() => onChoose(name)}
            />
            <span className="truncated">{name.name}</span>
            <span className="truncated muted">{name.formula}</span>
            <span className="truncated muted">{name.sheet ?? 'Workbook'}</span>
          </label>
        ))}
        {found.length > MOST_LISTED && <p className="muted">Filter to see the other {found.length - MOST_LISTED}.</p>}
        {found.length === 0 && (
          <p className="muted">{filter ? 'No name matches.' : 'This workbook has no names yet.'}</p>
        )}
      </div>
    </>
  )
}

export default function NamesDialog({ reference }: { readonly reference: string }): ReactNode {
  const [active] = useState(activeCell)
  const blankDraft: NameDraft = inOwnNotation({ name: '', sheet: undefined, formula: reference })
  const sheets = useDocument((state) => state.summary?.sheets) ?? []
  const names = useQuery(() => engine.formulas.names(active), [active])?.map(inOwnNotation)
  const [chosen, setChosen] = useState<NameDraft>()
  const [draft, setDraft] = useState(blankDraft)
  const nameField = useRef<HTMLInputElement>(null)
  const formulaField = useRef<HTMLInputElement>(null)
  const change = (changes: Partial<NameDraft>): void => setDraft({ ...draft, ...changes })

  function choose(name: NameDraft | undefined): void {
    setChosen(name)
    setDraft(name ?? blankDraft)
    if (!name) nameField.current?.focus()
  }

  async function save(): Promise<false> {
    try {
      await engine.formulas.saveName(
        activeSheetId(),
        { ...draft, name: draft.name.trim() },
        active,
        chosen,
        currentLocale(),
      )
    } catch (error) {
      const position = hasCode(error, 'invalid-formula') ? error.position : undefined
      if (position !== undefined) formulaField.current?.focus()
      if (position !== undefined) formulaField.current?.setSelectionRange(position, position)
      throw error
    }
    choose(undefined)
    return false
  }

  async function remove(name: NameDraft): Promise<void> {
    await engine.formulas.deleteName(activeSheetId(), name)
    choose(undefined)
  }

  return (
    <Dialog
      title="Names"
      size="medium"
      onSubmit={save}
      submitLabel={chosen ? 'Save' : 'Add'}
      submitDisabled={draft.name.trim() === ''}
      cancelLabel="Close"
      extraButtons={
        chosen && (
          <>
            <Button icon={Plus} onClick={() => choose(undefined)}>
              New
            </Button>
            <Button icon={Trash2} onClick={() => remove(chosen)}>
              Delete
            </Button>
          </>
        )
      }
    >
      {names ? <NameTable names={names} chosen={chosen} onChoose={choose} /> : <div className="list-box choice-list" />}
      <FieldRow>
        <TextField
          ref={nameField}
          label="Name"
          data-autofocus
          value={draft.name}
          onChange={(name) => change({ name })}
        />
        <SelectField
          label="Scope"
          disabled={chosen !== undefined}
          value={draft.sheet ?? ''}
          options={[{ value: '', label: 'Workbook' }, ...sheets.map(({ name }) => ({ value: name, label: name }))]}
          onChange={(sheet) => change({ sheet: sheet || undefined })}
        />
      </FieldRow>
      <TextField
        ref={formulaField}
        label="Refers to"
        value={draft.formula}
        onChange={(formula) => change({ formula })}
      />
    </Dialog>
  )
}
