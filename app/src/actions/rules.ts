import { Calculator, ListChecks } from 'lucide-react'
import { recalculate } from '../calculation/calculation-state.ts'
import { activeAid, openList, useAids } from '../rules/cell-aids.ts'
import type { Actions } from './action.ts'

export const ruleActions = {
  pickFromList: {
    label: 'Pick from the cell’s list…',
    icon: ListChecks,
    shortcuts: ['Alt+ArrowDown'],
    places: ['data.rules', 'cells.data'],
    keywords: 'validation drop-down dropdown choose',
    visible: () => activeAid()?.hasList === true,
    watch: [useAids],
    run: openList,
  },
  recalculate: {
    label: 'Recalculate',
    icon: Calculator,
    shortcuts: ['F9'],
    places: ['data.calculate'],
    keywords: 'calculate now refresh formulas',
    scope: 'workbook',
    run: recalculate,
  },
} satisfies Actions
