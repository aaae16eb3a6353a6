import type { Feature } from '../../core/feature.ts'
import { autoCompleteActions } from './actions.ts'

/** The commands around AutoComplete. The completing itself is part of the cell editor. */
export const autoCompleteFeature: Feature = { actions: [autoCompleteActions] }
