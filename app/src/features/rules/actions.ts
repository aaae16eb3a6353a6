import { Eraser, Highlighter, List, ListChecks, ShieldCheck } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { hasSelectedDrawings, useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import type { RuleKind, RulePlace } from '../../protocol/rules.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { activePrompt, openList, usePrompts } from './validation-prompts.ts'

const selectionFor = async (kind: RuleKind): Promise<{ place: RulePlace }> => ({
  place: await engine.ruleEditing.placeFor(currentTarget(), kind),
})

export const ruleActions = {
  newConditionalFormat: {
    label: 'New conditional format…',
    icon: Highlighter,
    places: ['format.rules'],
    keywords: 'formatting rule highlight duplicates colour scale data bar icons',
    run: () => openDialog(() => import('./dialogs/FormatRuleDialog.tsx'), selectionFor('conditionalFormats')),
  },
  conditionalFormats: {
    label: 'Manage conditional formats…',
    icon: List,
    places: ['format.rules'],
    keywords: 'formatting rules',
    run: () => openDialog(() => import('./dialogs/FormatRulesDialog.tsx'), selectionFor('conditionalFormats')),
  },
  clearConditionalFormats: {
    label: 'Clear conditional formats',
    icon: Eraser,
    places: ['format.rules', 'edit.clear'],
    run: () => engine.ruleEditing.clear(currentTarget(), 'conditionalFormats'),
  },
  validation: {
    label: 'Validation…',
    icon: ShieldCheck,
    places: ['data.rules'],
    keywords: 'data drop-down dropdown list allow restrict rule',
    enabled: () => !hasSelectedDrawings(),
    watch: [useSelectedDrawings],
    run: () =>
      openDialog(() => import('./dialogs/ValidationDialog.tsx'), engine.ruleEditing.validationFor(currentTarget())),
  },
  validationRules: {
    label: 'Manage validation…',
    icon: List,
    places: ['data.rules'],
    keywords: 'data rules',
    run: () => openDialog(() => import('./dialogs/ValidationRulesDialog.tsx'), selectionFor('validation')),
  },
  clearValidation: {
    label: 'Clear validation',
    icon: Eraser,
    places: ['edit.clear'],
    run: () => engine.ruleEditing.clear(currentTarget(), 'validation'),
  },
  pickFromList: {
    label: 'Pick from the cell’s list…',
    icon: ListChecks,
    shortcuts: ['Alt+ArrowDown'],
    places: ['data.rules', 'cells.data'],
    keywords: 'validation drop-down dropdown choose',
    visible: () => activePrompt()?.hasList === true,
    watch: [usePrompts],
    run: openList,
  },
} satisfies Actions
