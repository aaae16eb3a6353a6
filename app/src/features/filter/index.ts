import type { Feature } from '../../core/feature.ts'
import { filterActions } from './actions.ts'
import { FilterLayer } from './FilterLayer.tsx'

export const filterFeature: Feature = { actions: [filterActions], views: { overlay: FilterLayer } }
