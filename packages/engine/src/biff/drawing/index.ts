import type { BookCodec, SheetCodec } from '../codec.ts'
import { FILTER_CODEC } from '../filter/filter.ts'
import { HYPERLINKS_CODEC } from '../hyperlinks/hyperlinks.ts'
import { KEPT_FORMULAS_CODEC, KEPT_RANGES_CODEC, PIVOT_SOURCES_CODEC } from '../preserved/codecs.ts'
import { DRAWINGS_CODEC } from './drawings.ts'
import { PICTURES_CODEC } from './picture-store.ts'

export { finishObjects } from './finish.ts'

/** The kept ranges and formulas come first: they find their places by counting, in the records as they were read. */
export const OBJECT_CODECS: readonly SheetCodec[] = [
  KEPT_RANGES_CODEC,
  KEPT_FORMULAS_CODEC,
  DRAWINGS_CODEC,
  HYPERLINKS_CODEC,
  FILTER_CODEC,
]

export const BOOK_OBJECT_CODECS: readonly BookCodec[] = [PICTURES_CODEC, PIVOT_SOURCES_CODEC]
