import type { BookCodec } from './codec.ts'
import { picturesCodec } from './drawing/picture-store.ts'
import { bookProtectionCodec } from './layout/protection.ts'
import { linkedBooksCodec } from './links/linked-books.ts'
import { namesCodec } from './links/names.ts'
import { sheetSpansCodec } from './links/sheet-spans.ts'
import { pivotSourcesCodec } from './preserved/codecs.ts'
import { dateSystemCodec } from './settings.ts'

export const BOOK_CODECS: readonly BookCodec[] = [
  dateSystemCodec,
  bookProtectionCodec,
  linkedBooksCodec,
  sheetSpansCodec,
  namesCodec,
  picturesCodec,
  pivotSourcesCodec,
]
