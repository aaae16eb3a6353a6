import type { ReactNode } from 'react'
import { engine } from '../../../core/document/engine.ts'
import { useQuery } from '../../../core/document/use-query.ts'
import type { RulePlace } from '../../../protocol/rules.ts'
import { openDialog } from '../../../ui/dialogs.ts'
import { RuleList } from './RuleList.tsx'
import { describeForm, formFrom } from './validation-form.ts'

export default function ValidationRulesDialog({ place }: { readonly place: RulePlace }): ReactNode {
  return (
    <RuleList
      title="Validation rules"
      kind="validation"
      place={place}
      rules={useQuery(() => engine.ruleEditing.validations(place.sheet), [])}
      describe={(rule) => ({ text: describeForm(formFrom(rule)) })}
      onEdit={(place, rule) => openDialog(() => import('./ValidationDialog.tsx'), { place, rule })}
    />
  )
}
