import { ListChecks } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { activePrompt, openList, usePrompts } from './validation-prompts.ts'

export const ruleActions = {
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
