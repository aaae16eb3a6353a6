import type { Feature } from '../../core/feature.ts'
import { offerUnprotecting, protectionActions } from './actions.ts'
import { ProtectionStatus } from './ProtectionStatus.tsx'

export const protectionFeature: Feature = {
  actions: [protectionActions],
  views: { status: ProtectionStatus },
  start: offerUnprotecting,
}
