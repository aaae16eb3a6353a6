import type { SheetCodec } from '../codec.ts'
import { conditionalFormatsCodec } from './conditional-formats.ts'
import { validationCodec } from './validation.ts'

export const RULE_CODECS: readonly SheetCodec[] = [conditionalFormatsCodec, validationCodec]
