import type { BookCodec } from '../codec.ts'
import { linkedBookCodec } from './linked-books.ts'
import { nameCodec } from './names.ts'
import { sheetSpanCodec } from './sheet-spans.ts'

export const LINK_CODECS: readonly BookCodec[] = [linkedBookCodec, sheetSpanCodec, nameCodec]
