import type { Feature } from '../../core/feature.ts'
import { xlsxActions } from './actions.ts'
import { XlsxButton } from './XlsxButton.tsx'

export const xlsxFeature: Feature = { actions: [xlsxActions], views: { downloads: XlsxButton } }
