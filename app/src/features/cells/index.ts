import type { Feature } from '../../core/feature.ts'
import { cellActions } from './actions.ts'

export { dateText } from './timestamps.ts'

export const cellsFeature: Feature = { actions: [cellActions] }
