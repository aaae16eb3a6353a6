import { type CellValue, formatStringFromLocale, formatStringProblem, formatStringToLocale } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { currentLocale } from '../../core/document/locale.ts'
import { Checkbox, FieldRow, NumberField, optionsOf, SelectField, TextField } from '../../ui/fields.tsx'
import { ListField } from '../../ui/ListField.tsx'
import { asSaved, type DraftProps } from './draft.ts'
import {
  buildFormat,
  CURRENCY_SIGNS,
  defaultOptions,
  kindOf,
  LISTED_FORMATS,
  NEGATIVE_STYLES,
  NUMBER_KINDS,
  type NumberKind,
  type NumberOptions,
  nearestOptions,
} from './number-styles.ts'
import { display, sampleFor } from './sample-value.ts'

const EXPLANATIONS: Partial<Record<NumberKind, string>> = {
  general: 'Shows a value as it was typed, with as many decimals as fit in the column.',
  text: 'Keeps whatever is typed as text, such as a number with leading zeros.',
  custom:
    'Type any Excel format code below. It has up to four sections, for positive;negative;zero;text. 0 is a digit that always shows and # one that may. Put words between quotation marks, and a colour in brackets, such as [Red].',
}

interface OptionProps {
  readonly kind: NumberKind
  readonly options: NumberOptions
  readonly onChange: (options: Partial<NumberOptions>) => void
}

function AmountOptions({ kind, options, onChange }: OptionProps): ReactNode {
  const hasSign = kind === 'currency' || kind === 'accounting'
  const negatives = NEGATIVE_STYLES.map((negative) => {
    const { text, color } = display(-1234.1, buildFormat(kind, { ...options, negative }))
    return { value: negative, label: color ? `${text} in red` : text }
  })
  return (
    <>
      <FieldRow>
        <NumberField
          label="Decimal places"
          min={0}
          max={30}
          value={options.decimals}
          onChange={(decimals) => onChange({ decimals })}
        />
        {hasSign && (
          <SelectField
            label="Symbol"
            value={options.sign}
            options={CURRENCY_SIGNS.map((sign) => ({ value: sign, label: sign }))}
            onChange={(sign) => onChange({ sign })}
          />
        )}
      </FieldRow>
      {hasSign && (
        <Checkbox
          label="Symbol after the amount"
          checked={options.signAfter}
          onChange={(signAfter) => onChange({ signAfter })}
        />
      )}
      {kind === 'number' && (
        <Checkbox
          label="Separate thousands"
          checked={options.thousands}
          onChange={(thousands) => onChange({ thousands })}
        />
      )}
      {(kind === 'number' || kind === 'currency') && (
        <SelectField
          label="Negative numbers"
          value={options.negative}
          options={negatives}
          onChange={(negative) => onChange({ negative })}
        />
      )}
    </>
  )
}

export function NumberTab({
  format: { formatString },
  change,
  isMixed,
  value,
}: DraftProps & { readonly value: CellValue }): ReactNode {
  const recognize = (code: string): { kind: NumberKind; options: NumberOptions } => ({
    kind: kindOf(code),
    options: nearestOptions(code, defaultOptions(currentLocale())),
  })
  const [{ kind, options }, setChoice] = useState(() => recognize(formatString))
  const locale = currentLocale()
  const [typed, setTyped] = useState<string>()
  // What the user typed stays as it was typed, for as long as it is what the format came from.
  const isAsTyped = typed !== undefined && formatStringFromLocale(typed, locale) === formatString
  const saved = asSaved(formatString)
  const mixed = isMixed('formatString')
  const problem = mixed ? undefined : formatStringProblem(formatString)

  function choose(nextKind: NumberKind, nextOptions: NumberOptions): void {
    setChoice({ kind: nextKind, options: nextOptions })
    // Over a mix, choosing the active cell's category gives every cell its very format.
    const keepsCode = nextKind === 'custom' || (mixed && nextKind === kindOf(formatString))
    if (mixed || !keepsCode) change({ formatString: keepsCode ? formatString : buildFormat(nextKind, nextOptions) })
  }

  function type(code: string): void {
    if (kind !== 'custom') setChoice(recognize(asSaved(code)))
    change({ formatString: code })
  }

  function details(): ReactNode {
    const listed = LISTED_FORMATS[kind]
    if (mixed) return <p className="muted">These cells have different number formats. Choose one for all of them.</p>
    if (EXPLANATIONS[kind]) return <p className="muted">{EXPLANATIONS[kind]}</p>
    if (!listed)
      return (
        <AmountOptions kind={kind} options={options} onChange={(changed) => choose(kind, { ...options, ...changed })} />
      )
    const example = (code: string): string =>
      display(typeof value === 'number' && value >= 0 ? value : sampleFor(code), code).text
    const types = listed.map((code) => ({
      value: code,
      label: example(code),
      detail: formatStringToLocale(code, locale).replaceAll('\\', ''),
    }))
    return <ListField label="Type" value={formatString} options={types} onChange={type} />
  }

  return (
    <div className="number-tab">
      <ListField
        label="Category"
        value={kind}
        mixed={mixed}
        options={optionsOf(NUMBER_KINDS)}
        onChange={(next) => choose(next, options)}
      />
      <div className="format-column">
        <div className="format-column number-details">{details()}</div>
        <TextField
          label="Format code"
          className="format-code"
          value={isAsTyped ? typed : formatStringToLocale(formatString, locale)}
          mixed={mixed}
          hint={
            problem ??
            (isAsTyped &&
              saved !== formatString &&
              `Letters that are no codes are kept as text: ${formatStringToLocale(saved, locale)}`)
          }
          aria-invalid={problem !== undefined}
          onChange={(code) => {
            setTyped(code)
            type(formatStringFromLocale(code, locale))
          }}
        />
      </div>
    </div>
  )
}
