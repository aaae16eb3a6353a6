import type { ListedConditionalFormat } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { engine } from '../../../core/document/engine.ts'
import { useQuery } from '../../../core/document/use-query.ts'
import type { RulePlace } from '../../../protocol/rules.ts'
import { openDialog } from '../../../ui/dialogs.ts'
import { describeForm, formFrom, TYPES } from './format-form.ts'
import { RuleList } from './RuleList.tsx'
import { firstCell } from './rule-text.ts'
import { RuleSample } from './Samples.tsx'

function describe({ rule, kind, ranges }: ListedConditionalFormat): { text: string; sample: ReactNode } {
  const name = kind === 'inactive' ? 'A rule that is kept but not applied' : TYPES[kind]
  return { text: rule ? describeForm(formFrom(rule, firstCell(ranges))) : name, sample: <RuleSample rule={rule} /> }
}

export default function FormatRulesDialog({ place }: { readonly place: RulePlace }): ReactNode {
  return (
    <RuleList
      title="Conditional formats"
      kind="conditionalFormats"
      place={place}
      rules={useQuery(() => engine.ruleEditing.formats(place.sheet), [])}
      describe={describe}
      onEdit={(place, listed) => openDialog(() => import('./FormatRuleDialog.tsx'), { place, rule: listed?.rule })}
      onMove={(index, to) => engine.ruleEditing.moveFormat(place.sheet, index, to)}
    />
  )
}
