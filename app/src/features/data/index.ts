import type { Feature } from '../../core/feature.ts'
import { dataActions } from './actions.ts'
import { TextNumberMarks } from './TextNumberMarks.tsx'
import { Totals } from './Totals.tsx'

export const dataFeature: Feature = { actions: [dataActions], views: { status: Totals, overlay: TextNumberMarks } }
