import type { Feature } from '../../core/feature.ts'
import { historyActions } from './actions.ts'
export const historyFeature: Feature = { actions: [historyActions] }
