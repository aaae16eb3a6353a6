import type { Feature } from '../../core/feature.ts'
import { reviewActions } from './actions.ts'
import { ChangeMarks } from './ChangeMarks.tsx'
export const reviewFeature: Feature = { actions: [reviewActions], views: { overlay: ChangeMarks } }
