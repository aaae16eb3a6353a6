import './sort.css'
import { columnName, rangeName, type SortKey } from '@keepsheet/engine'
import { Plus, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { SortArea, SortChoices } from '../../protocol/sort.ts'
import { Button, IconButton } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { Checkbox, optionsOf, SelectField } from '../../ui/fields.tsx'
import { sortRows } from './sort-rows.ts'

interface SortDialogProps extends SortChoices {
  readonly descending: boolean
}

const ORDERS = optionsOf({ ascending: 'A to Z, smallest first', descending: 'Z to A, largest first' })

export default function SortDialog({ list, allRows, columnAlone, col, descending }: SortDialogProps): ReactNode {
  const firstKey: SortKey = { col, descending }
  const [area, setArea] = useState(list)
  const [header, setHeader] = useState(list.hasHeader)
  const [matchCase, setMatchCase] = useState(false)
  const [keys, setKeys] = useState([firstKey])
  const columns = area.headings.map((heading, index) => {
    const letters = columnName(area.range.left + index)
    return {
      value: area.range.left + index,
      label: header && heading ? `${heading} (${letters})` : `Column ${letters}`,
    }
  })
  const unused = columns.find(({ value }) => keys.every(({ col }) => col !== value))
  const change = (index: number, changes: Partial<SortKey>): void =>
    setKeys(keys.map((key, at) => (at === index ? { ...key, ...changes } : key)))

  function choose(next: SortArea): void {
    setArea(next)
    setHeader(next.hasHeader)
    setKeys([firstKey])
  }

  return (
    <Dialog
      title="Sort"
      size="medium"
      description={`The rows of ${rangeName(area.range)}`}
      submitLabel="Sort"
      onSubmit={() => sortRows(area.range, keys, { header, matchCase })}
    >
      {keys.map((key, index) => (
        <div key={index} className="sort-level">
          <SelectField
            label={index === 0 ? 'Sort by' : 'Then by'}
            value={key.col}
            options={columns}
            onChange={(col) => change(index, { col })}
          />
          <SelectField
            label="Order"
            value={key.descending ? 'descending' : 'ascending'}
            options={ORDERS}
            onChange={(order) => change(index, { descending: order === 'descending' })}
          />
          <IconButton
            icon={X}
            label="Remove this level"
            disabled={keys.length === 1}
            onClick={() => setKeys(keys.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <Button
          variant="quiet"
          icon={Plus}
          disabled={!unused}
          onClick={() => unused && setKeys([...keys, { col: unused.value }])}
        >
          Add a level
        </Button>
      </div>
      {columnAlone && (
        <Checkbox
          label="Include the columns next to the selection"
          hint="Sorting one column alone parts its cells from the rest of their rows."
          checked={area !== columnAlone}
          onChange={(wide) => choose(wide ? list : columnAlone)}
        />
      )}
      {allRows && (
        <Checkbox
          label="Leave out rows that look like titles or totals"
          hint={`With them, ${rangeName(allRows.range)} is sorted.`}
          checked={area !== allRows}
          disabled={area === columnAlone}
          onChange={(trimmed) => choose(trimmed ? list : allRows)}
        />
      )}
      <Checkbox label="The first row holds headings" checked={header} onChange={setHeader} />
      <Checkbox label="Match case" checked={matchCase} onChange={setMatchCase} />
    </Dialog>
  )
}
