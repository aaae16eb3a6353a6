import { ChevronDown, CircleCheck, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ValidationPreview } from '../../../protocol/rules.ts'
import type { Preview } from './use-preview.ts'
import type { ValidationForm } from './validation-form.ts'

const MOST_NAMED = 4

function Verdict({ checked, broken }: ValidationPreview): ReactNode {
  if (checked === 0) return null
  const names = broken.slice(0, MOST_NAMED).join(', ') + (broken.length > MOST_NAMED ? '…' : '')
  return (
    <p className={broken.length > 0 ? 'rule-verdict is-broken' : 'rule-verdict'}>
      {broken.length > 0 ? <TriangleAlert size={14} /> : <CircleCheck size={14} />}
      {broken.length > 0
        ? `Broken by ${broken.length} of the ${checked} values checked: ${names}. They stay as they are.`
        : `Met by ${checked === 1 ? 'the value' : `all ${checked} values`} checked.`}
    </p>
  )
}

interface Props extends Preview<ValidationPreview> {
  readonly form: ValidationForm
}

/** A cell with the rule's list and hint, and how the present values fare. */
export function ValidationPreviewView({ form: { hint, hasDropDown, type }, result, problem }: Props): ReactNode {
  const choices = (hasDropDown && result?.choices) || []
  return (
    <>
      <span className="rule-sample is-active" aria-hidden>
        {choices.length > 0 && <ChevronDown size={14} />}
      </span>
      {choices.length > 0 && (
        <ul className="list-box rule-choices">
          {choices.map((choice, index) => (
            <li key={index} className="truncated">
              {choice}
            </li>
          ))}
        </ul>
      )}
      {hint.text && (
        <div className="input-hint">
          {hint.title && <strong>{hint.title}</strong>}
          {hint.text}
        </div>
      )}
      {result && type !== 'any' && <Verdict {...result} />}
      {problem && <p className="field-hint">{problem}</p>}
    </>
  )
}
