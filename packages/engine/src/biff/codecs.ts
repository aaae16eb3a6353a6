import type { BookCodec, SheetCodec } from './codec.ts'
import { BOOK_OBJECT_CODECS, OBJECT_CODECS } from './drawing/index.ts'
import { columnsCodec } from './layout/columns.ts'
import { mergesCodec } from './layout/merges.ts'
import { bookProtectionCodec, sheetProtectionCodec } from './layout/protection.ts'
import { defaultRowCodec, outlineCodec } from './layout/rows.ts'
import { tabColorCodec } from './layout/tab-color.ts'
import { windowCodec } from './layout/window.ts'
import { LINK_CODECS } from './links/index.ts'
import { PAGE_CODECS } from './page-setup/index.ts'
import { RULE_CODECS } from './rules/index.ts'
import { dateSystemCodec } from './settings.ts'

/** Between them, these give every part of a sheet. */
export const SHEET_CODECS: readonly SheetCodec[] = [
  columnsCodec,
  defaultRowCodec,
  outlineCodec,
  mergesCodec,
  windowCodec,
  tabColorCodec,
  sheetProtectionCodec,
  ...PAGE_CODECS,
  ...RULE_CODECS,
  ...OBJECT_CODECS,
]

export const BOOK_CODECS: readonly BookCodec[] = [
  dateSystemCodec,
  bookProtectionCodec,
  ...LINK_CODECS,
  ...BOOK_OBJECT_CODECS,
]

/** What one codec read. */
export interface Reading<Codec> {
  readonly codec: Codec
  readonly parts: object
}

/** The codecs whose parts are no longer the ones they read. */
export function changedCodecs<Codec>(readings: readonly Reading<Codec>[], current: object): Codec[] {
  const hasChanged = ([key, value]: [string, unknown]): boolean => current[key as keyof object] !== value
  return readings.filter(({ parts }) => Object.entries(parts).some(hasChanged)).map(({ codec }) => codec)
}
