import type { Feature } from '../../core/feature.ts'
import { sortActions } from './actions.ts'

export const sortFeature: Feature = { actions: [sortActions] }
