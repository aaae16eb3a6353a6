import type { Feature } from '../../core/feature.ts'
import { findActions } from './actions.ts'

export const findFeature: Feature = { actions: [findActions] }
