import type { Feature } from '../../core/feature.ts'
import { columnActions, rowActions, shiftActions } from './actions.ts'
import { outlineActions } from './outline-actions.ts'
export const rowsAndColumnsFeature: Feature = { actions: [rowActions, columnActions, shiftActions, outlineActions] }
