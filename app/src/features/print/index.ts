import type { Feature } from '../../core/feature.ts'
import { printActions } from './actions.ts'
export const printFeature: Feature = { actions: [printActions] }
