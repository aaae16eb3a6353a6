import type { Feature } from '../../core/feature.ts'
import { dataActions } from './actions.ts'
import { Totals } from './Totals.tsx'

export const dataFeature: Feature = { actions: [dataActions], views: { status: Totals } }
