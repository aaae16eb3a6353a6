import type { BookCodec, SaveDraft, SheetCodec } from '../codec.ts'

export const OBJECT_CODECS: readonly SheetCodec[] = []
export const BOOK_OBJECT_CODECS: readonly BookCodec[] = []

export function finishObjects(_draft: SaveDraft): void {}
