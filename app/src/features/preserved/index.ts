import type { Feature } from '../../core/feature.ts'
import { KeptNotice } from './KeptNotice.tsx'
import { KeptSheet } from './KeptSheet.tsx'

export const preservedFeature: Feature = { views: { notices: KeptNotice, otherSheet: KeptSheet } }
