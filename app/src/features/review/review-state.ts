import { createDocumentStore } from '../../core/document/document-store.ts'
import type { ComparedFile, Review } from '../../protocol/review.ts'

interface ReviewState {
  readonly compared: ComparedFile | undefined
  /** Undefined while the panel is closed, and until the first answer. */
  readonly review: Review | undefined
  readonly highlights: boolean
}

export const useReview = createDocumentStore<ReviewState>(() => ({
  compared: undefined,
  review: undefined,
  highlights: true,
}))
