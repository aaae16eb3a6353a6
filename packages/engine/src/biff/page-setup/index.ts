import type { SheetCodec } from '../codec.ts'
import { breakCodec } from './breaks.ts'
import { settingsCodec } from './settings.ts'

export const PAGE_CODECS: readonly SheetCodec[] = [settingsCodec, breakCodec]
