import './fields.css'
import { ChevronDown } from 'lucide-react'
import { type ChangeEvent, type ComponentProps, type ReactNode, useId, useState } from 'react'

interface Labelled {
  readonly label: string
  readonly hint?: ReactNode
  readonly hideLabel?: boolean | undefined
}

export interface Controlled<T> extends Labelled {
  readonly value: T
  readonly onChange: (value: T) => void
  readonly disabled?: boolean | undefined
  /** It stands for several values that differ, and shows none until the user gives one. */
  readonly mixed?: boolean | undefined
}

export const MIXED = 'Mixed'

export interface Option<T> {
  readonly value: T
  readonly label: string
}

type Native<Tag extends 'input' | 'textarea' | 'select'> = Omit<ComponentProps<Tag>, 'value' | 'onChange'>

interface FieldProps extends Labelled {
  readonly children: (link: { id: string; 'aria-describedby': string | undefined }) => ReactNode
}

/** A control with its label above and its hint below. */
export function Field({ label, hint, hideLabel, children }: FieldProps): ReactNode {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : 'field-label'}>
        {label}
      </label>
      {children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && (
        <div id={`${id}-hint`} className="field-hint">
          {hint}
        </div>
      )}
    </div>
  )
}

function textControl(
  Tag: 'input' | 'textarea',
  props: Controlled<string> & { readonly className?: string },
): ReactNode {
  const { label, hint, hideLabel, mixed, onChange, className = '', ...native } = props
  return (
    <Field {...{ label, hint, hideLabel }}>
      {(link) => (
        <Tag
          className={`input ${className}`}
          onChange={(event: ChangeEvent<{ value: string }>) => onChange(event.target.value)}
          {...link}
          {...native}
          {...(mixed && { value: '', placeholder: MIXED, required: false })}
        />
      )}
    </Field>
  )
}

export function TextField(props: Controlled<string> & Native<'input'>): ReactNode {
  const withDefaults = { autoComplete: 'off', spellCheck: false, ...props }
  return textControl('input', withDefaults)
}

export function TextArea(props: Controlled<string> & Native<'textarea'>): ReactNode {
  const withDefaults = { rows: 4, ...props }
  return textControl('textarea', withDefaults)
}

/** Reports only valid numbers. While it holds anything else, the browser keeps its form from being submitted. */
export function NumberField({
  label,
  hint,
  hideLabel,
  value,
  mixed,
  onChange,
  ...input
}: Controlled<number> & Native<'input'>): ReactNode {
  const [typed, setTyped] = useState({ text: mixed ? '' : String(value), value })
  return (
    <Field {...{ label, hint, hideLabel }}>
      {(link) => (
        <input
          className="input"
          type="number"
          required={!mixed}
          placeholder={mixed ? MIXED : undefined}
          value={typed.value === value ? typed.text : value}
          onChange={({ target }) => {
            const isNumber = target.validity.valid && target.value !== ''
            setTyped({ text: target.value, value: isNumber ? target.valueAsNumber : value })
            if (isNumber) onChange(target.valueAsNumber)
          }}
          {...link}
          {...input}
        />
      )}
    </Field>
  )
}

interface ChoiceProps<T> extends Controlled<T> {
  readonly options: readonly Option<T>[]
}

/** Options from a table of labels by value. */
export function optionsOf<T extends string>(labels: Readonly<Record<T, string>>): Option<T>[] {
  return Object.entries<string>(labels).map(([value, label]) => ({ value: value as T, label }))
}

export function SelectField<T extends string | number>({
  value,
  onChange,
  options,
  disabled,
  mixed,
  ...labelled
}: ChoiceProps<T>): ReactNode {
  return (
    <Field {...labelled}>
      {(link) => (
        <div className="select">
          <select
            className="input"
            value={mixed ? MIXED : value}
            disabled={disabled}
            onChange={({ target }) => onChange(options[target.selectedIndex]?.value ?? value)}
            {...link}
          >
            {options.map((option) => (
              <option key={option.value} value={option.value}>
                {option.label}
              </option>
            ))}
            {mixed && <option disabled>{MIXED}</option>}
          </select>
          <ChevronDown size={14} />
        </div>
      )}
    </Field>
  )
}

interface CheckboxProps extends Omit<Controlled<boolean>, 'value' | 'hideLabel'> {
  readonly checked: boolean
}

export function Checkbox({ label, hint, checked, mixed = false, disabled, onChange }: CheckboxProps): ReactNode {
  const hintId = useId()
  return (
    <div>
      <label className="choice">
        <input
          type="checkbox"
          checked={checked && !mixed}
          ref={(box) => {
            if (box) box.indeterminate = mixed
          }}
          disabled={disabled}
          aria-describedby={hint ? hintId : undefined}
          onChange={(event) => onChange(event.target.checked)}
        />
        {label}
      </label>
      {hint && (
        <div id={hintId} className="field-hint choice-hint">
          {hint}
        </div>
      )}
    </div>
  )
}

export function RadioGroup<T extends string | number>({
  value,
  onChange,
  options,
  disabled,
  ...labelled
}: ChoiceProps<T>): ReactNode {
  const name = useId()
  return (
    <FieldGroup {...labelled}>
      {options.map((option) => (
        <label key={option.value} className="choice">
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled}
            onChange={() => onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </FieldGroup>
  )
}

export function FieldGroup({
  label,
  hint,
  hideLabel,
  children,
}: Labelled & { readonly children: ReactNode }): ReactNode {
  return (
    <fieldset className="field-group">
      <legend className={hideLabel ? 'visually-hidden' : 'field-label'}>{label}</legend>
      {children}
      {hint && <div className="field-hint">{hint}</div>}
    </fieldset>
  )
}

/** Fields side by side, which wrap on a narrow screen. */
export function FieldRow({ children }: { readonly children: ReactNode }): ReactNode {
  return <div className="field-row">{children}</div>
}
