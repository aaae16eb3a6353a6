import type { Feature } from '../../core/feature.ts'
import { storageActions } from './actions.ts'

export { explainOrExplore } from './open-panel.ts'

export const fileStructureFeature: Feature = { actions: [storageActions] }
