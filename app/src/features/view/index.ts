import type { Feature } from '../../core/feature.ts'
import { viewActions } from './actions.ts'
import { Zoom } from './Zoom.tsx'

export const viewFeature: Feature = { actions: [viewActions], views: { statusEnd: Zoom } }
