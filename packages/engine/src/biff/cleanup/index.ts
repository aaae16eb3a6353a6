import type { CleanupDraft } from './cleanup-draft.ts'
import { dropOutdatedLinkLabels } from './link-labels.ts'
import { refreshLinkedTexts } from './linked-texts.ts'
import { dropOrphanedChartData } from './orphaned-chart-data.ts'
import { dropOutdatedProperties } from './outdated-properties.ts'
import { dropOutdatedStreams } from './outdated-streams.ts'
import { refreshTableCaptions } from './table-captions.ts'
import { dropUnusedEmbeddings } from './unused-embeddings.ts'
import { emptyUnusedFormats } from './unused-formats.ts'
import { dropUnusedNamesAndLinks } from './unused-names-and-links.ts'
import { dropUnusedPivotCaches } from './unused-pivot-caches.ts'

const STEPS: readonly ((draft: CleanupDraft) => void)[] = [
  dropOutdatedStreams,
  dropOutdatedProperties,
  dropUnusedEmbeddings,
  dropUnusedPivotCaches,
  dropUnusedNamesAndLinks,
  emptyUnusedFormats,
  dropOrphanedChartData,
  refreshLinkedTexts,
  refreshTableCaptions,
  dropOutdatedLinkLabels,
]

/**
 * Takes out of a save what the edits removed and other records or streams still hold. It works on the save's own
 * copies, so undo is not affected.
 */
export function cleanUp(draft: CleanupDraft): void {
  for (const step of STEPS) step(draft)
}
