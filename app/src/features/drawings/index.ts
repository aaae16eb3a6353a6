import type { Feature } from '../../core/feature.ts'
import { DrawingsLayer } from './DrawingsLayer.tsx'

export { DrawingView } from './DrawingView.tsx'
export { loadPictures } from './pictures.ts'
export type { Size } from './placement.ts'
export { anchorCells, anchorRect, isFoldedAway } from './placement.ts'
export { RichText } from './RichText.tsx'

export const drawingsFeature: Feature = { views: { overlay: DrawingsLayer } }
