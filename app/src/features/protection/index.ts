import type { Feature } from '../../core/feature.ts'
import { offerUnprotecting, protectionActions } from './actions.ts'
import { ProtectionStatus } from './ProtectionStatus.tsx'
import { ReadOnlyNotice } from './ReadOnlyNotice.tsx'

export const protectionFeature: Feature = {
  actions: [protectionActions],
  views: { notices: ReadOnlyNotice, status: ProtectionStatus },
  start: offerUnprotecting,
}
