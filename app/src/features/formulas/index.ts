import type { Feature } from '../../core/feature.ts'
import { formulaActions } from './actions.ts'
import { FormulaBar } from './FormulaBar.tsx'

export const formulasFeature: Feature = { actions: [formulaActions], views: { formulaBar: FormulaBar } }
