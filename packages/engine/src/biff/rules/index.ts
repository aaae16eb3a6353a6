import type { SheetCodec } from '../codec.ts'
export const RULE_CODECS: readonly SheetCodec[] = []
