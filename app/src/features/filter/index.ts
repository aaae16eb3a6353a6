import type { Feature } from '../../core/feature.ts'
import { filterActions } from './actions.ts'
import { FilterLayer } from './FilterLayer.tsx'
import { FilterStatus } from './FilterStatus.tsx'

export const filterFeature: Feature = {
  actions: [filterActions],
  views: { overlay: FilterLayer, status: FilterStatus },
}
