import type { Feature } from '../../core/feature.ts'
import { linkActions } from './actions.ts'
import { LinksLayer } from './LinksLayer.tsx'

export { LinkHint } from './LinkHint.tsx'
export { linkText } from './link-url.ts'

export { openLink } from './open-link.ts'

export const linksFeature: Feature = { actions: [linkActions], views: { overlay: LinksLayer } }
