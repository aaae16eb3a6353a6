import { Plus, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { valueAsTyped } from '../../core/document/typed-values.ts'
import { useQuery } from '../../core/document/use-query.ts'
import type { FilterColumnInfo } from '../../protocol/filter.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { FieldRow, NumberField, optionsOf, SelectField, TextField } from '../../ui/fields.tsx'
import { type ConditionForm, choicesFor, criterionOf, formFor, isTest, TESTS, takesValue } from './condition-form.ts'
import { countText } from './FilterStatus.tsx'

/** 31 March 2025. */
const SAMPLE_DATE = 45_747
const MAX_TEXT = 253

export default function ConditionDialog({ sheet, col, name, holds, criterion: present }: FilterColumnInfo): ReactNode {
  const [form, setForm] = useState(() => formFor(present, holds))
  const change = (changes: Partial<ConditionForm>): void => setForm({ ...form, ...changes })
  const { choice, second } = form
  const criterion = criterionOf(form, holds)
  const count = useQuery(
    () => criterion && engine.filter.countWith(sheet, col, criterion).catch(() => undefined),
    [form],
  )
  const value = { maxLength: MAX_TEXT, placeholder: holds === 'dates' ? valueAsTyped(SAMPLE_DATE, 'date') : undefined }
  return (
    <Dialog
      title={`Filter by ${name}`}
      size="medium"
      submitLabel="Filter"
      submitDisabled={!criterion}
      onSubmit={() => (criterion ? engine.filter.set(sheet, col, criterion) : false)}
      extraButtons={
        <span className="filter-match muted" role="status">
          {count && `Shows ${countText(count)}`}
        </span>
      }
    >
      <FieldRow>
        <SelectField
          label="Condition"
          options={choicesFor(holds)}
          value={choice}
          onChange={(choice) => change({ choice })}
        />
        {(choice === 'between' || (isTest(choice) && takesValue(choice))) && (
          <TextField
            {...value}
            data-autofocus
            label={choice === 'between' ? 'From' : 'Value'}
            value={form.text}
            onChange={(text) => change({ text })}
          />
        )}
        {choice === 'between' && (
          <TextField {...value} label="To" value={form.upTo} onChange={(upTo) => change({ upTo })} />
        )}
        {(choice === 'top' || choice === 'bottom') && (
          <>
            <NumberField
              label="How many"
              min={1}
              max={form.percent ? 100 : 500}
              value={form.count}
              onChange={(count) => change({ count })}
            />
            <SelectField
              label="Counted in"
              options={optionsOf({ rows: 'Rows', percent: 'Per cent' })}
              value={form.percent ? 'percent' : 'rows'}
              onChange={(unit) => change({ percent: unit === 'percent' })}
            />
          </>
        )}
      </FieldRow>
      {isTest(choice) && second && (
        <div className="filter-second">
          <SelectField
            label="Join"
            options={optionsOf({ and: 'And', or: 'Or' })}
            value={form.join}
            onChange={(join) => change({ join })}
          />
          <SelectField
            label="Second condition"
            options={optionsOf(TESTS[holds])}
            value={second.test}
            onChange={(test) => change({ second: { ...second, test } })}
          />
          {takesValue(second.test) && (
            <TextField
              {...value}
              label="Second value"
              value={second.text}
              onChange={(text) => change({ second: { ...second, text } })}
            />
          )}
        </div>
      )}
      {isTest(choice) && (
        <div className="filter-more">
          <Button
            variant="quiet"
            icon={second ? X : Plus}
            onClick={() => change({ second: second ? undefined : { test: choice, text: '' } })}
          >
            {second ? 'Remove the second condition' : 'Add a condition'}
          </Button>
          {holds === 'text' && <span className="field-hint">* is any text, ? any one character</span>}
        </div>
      )}
    </Dialog>
  )
}
