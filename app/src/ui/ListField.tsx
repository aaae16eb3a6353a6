import { type ReactNode, useId } from 'react'
import { type Controlled, FieldGroup, type Option } from './fields.tsx'

interface ListFieldProps<T> extends Controlled<T> {
  readonly options: readonly (Option<T> & { readonly detail?: string })[]
}

/** One choice from a list that is always open. Radio buttons give it its keyboard handling. */
export function ListField<T extends string | number>({
  value,
  onChange,
  options,
  mixed,
  ...labelled
}: ListFieldProps<T>): ReactNode {
  const name = useId()
  return (
    <FieldGroup {...labelled}>
      <div className="list-box list-field">
        {options.map((option) => (
          <label key={option.value} className="list-option">
            <input
              type="radio"
              name={name}
              checked={!mixed && option.value === value}
              onChange={() => onChange(option.value)}
            />
            <span className="truncated">{option.label}</span>
            {option.detail && <span className="truncated field-hint">{option.detail}</span>}
          </label>
        ))}
      </div>
    </FieldGroup>
  )
}
