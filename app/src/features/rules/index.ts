import type { Feature } from '../../core/feature.ts'
import { ruleActions } from './actions.ts'
import { RulesLayer } from './RulesLayer.tsx'

export { activePrompt, showList, usePrompts } from './validation-prompts.ts'

export const rulesFeature: Feature = { actions: [ruleActions], views: { overlay: RulesLayer } }
