import { Calculator } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { recalculate } from './calculation-state.ts'

export const calculationActions = {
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
