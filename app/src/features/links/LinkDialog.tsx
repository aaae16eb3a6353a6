import { type CellAddress, parseRange } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import type { Target } from '../../protocol/target.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { FieldRow, RadioGroup, SelectField, TextField } from '../../ui/fields.tsx'
import { completeAddress, linkText } from './link-url.ts'
import { storedLinkAt } from './sheet-links.ts'

interface LinkDialogProps extends DialogProps {
  readonly cell: CellAddress
  readonly target: Target
  /** What the target's first cell holds if that is text or nothing; a link leaves numbers and formulas as they are. */
  readonly text: string | undefined
}

const KINDS = [
  { value: 'address', label: 'A web page or email address' },
  { value: 'place', label: 'A place in this workbook' },
] as const

/** Parts `'Q1 sales'!B2` into the sheet's name and the rest. */
function splitPlace(place: string): [sheet: string | undefined, cells: string] {
  const [, quoted, plain, cells = place] = /^#?(?:'(.+)'|([^!]+))!([^!]*)$/s.exec(place) ?? []
  return [quoted?.replaceAll("''", "'") ?? plain, cells]
}

export default function LinkDialog({ cell, target, text: oldText, close }: LinkDialogProps): ReactNode {
  const sheets = useDocument((state) => state.summary?.sheets)?.filter(({ kind }) => kind === 'worksheet') ?? []
  const [link] = useState(() => storedLinkAt(cell))
  const [oldSheet, oldCells] = splitPlace(link?.address === '' ? link.place : 'A1')
  const [kind, setKind] = useState<'address' | 'place'>(link?.address === '' ? 'place' : 'address')
  const [address, setAddress] = useState(link?.address ? linkText(link) : '')
  const [sheet, setSheet] = useState(sheets.find(({ name }) => name === oldSheet)?.id ?? activeSheetId())
  const [cells, setCells] = useState(oldCells)
  const [text, setText] = useState(oldText ?? '')
  const [tooltip, setTooltip] = useState(link?.tooltip ?? '')

  function save(): Promise<void> {
    const name = sheets.find(({ id }) => id === sheet)?.name ?? ''
    const qualifier = /^[a-z]{4,}\d*$/i.test(name) ? name : `'${name.replaceAll("'", "''")}'`
    const isBookName = !parseRange(cells) && (!link || oldSheet === undefined)
    const place = isBookName ? cells.trim() : `${qualifier}!${cells.trim()}`
    // A link to a file must not turn into one to a web page of that name.
    const isAsBefore = link !== undefined && address === linkText(link)
    const destination = kind === 'place' ? { place } : { address: isAsBefore ? address : completeAddress(address) }
    return engine.links.add(target, {
      ...destination,
      tooltip,
      ...(text && text !== oldText && { text }),
    })
  }

  const remove = (): Promise<void> => engine.links.remove(target).then(() => close(), showError)
  return (
    <Dialog
      title={link ? 'Edit link' : 'Insert link'}
      onSubmit={save}
      submitDisabled={(kind === 'address' ? address : cells).trim() === ''}
      extraButtons={
        link && (
          <Button variant="quiet" onClick={remove}>
            Remove link
          </Button>
        )
      }
    >
      <RadioGroup label="Link to" options={KINDS} value={kind} onChange={setKind} />
      {kind === 'address' ? (
        <TextField label="Address" data-autofocus inputMode="url" value={address} onChange={setAddress} />
      ) : (
        <FieldRow>
          <SelectField
            label="Sheet"
            options={sheets.map(({ id, name }) => ({ value: id, label: name }))}
            value={sheet}
            onChange={setSheet}
          />
          <TextField label="Cell, range or name" data-autofocus value={cells} onChange={setCells} />
        </FieldRow>
      )}
      {oldText !== undefined && <TextField label="Text to show" value={text} onChange={setText} />}
      <TextField label="Tooltip" value={tooltip} onChange={setTooltip} />
    </Dialog>
  )
}
