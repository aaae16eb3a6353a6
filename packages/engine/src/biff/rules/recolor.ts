import { ByteWriter, concatBytes, u32 } from '../../binary/bytes.ts'
import type { FormatTable } from '../../model/format.ts'
import type { FormatRule } from '../../model/rules.ts'
import { Id } from '../records/ids.ts'
import { differentialFormatBytes, differentialFormatSize } from './differential-format.ts'
import { createRule12, EXTENSION, extendRule, readRule, readRule12 } from './format-rule.ts'
import { FUTURE_HEADER_SIZE, ruleBody, sourceOf } from './rule-source.ts'

const FORMAT_AT = 6
const EXTENSION_FORMAT_AT = 8

/** Where a format that starts with its size ends ([MS-XLS] 2.5.96). */
const endOfSized = (bytes: Uint8Array, at: number): number => at + 4 + (u32(bytes, at) || 2)

/**
 * A rule of another workbook, for this one. Its records name colours by their place in a palette or theme, so they are
 * kept only if they mean the same here. Otherwise its format is written anew.
 */
export function recolorRule(rule: FormatRule, formats: FormatTable): FormatRule {
  const { id, extension } = sourceOf(rule)
  const body = ruleBody(rule, rule.priority)
  const read = (record: Uint8Array, addition: Uint8Array | undefined): FormatRule => {
    const own = id === Id.cf ? readRule(record, formats) : readRule12(record, formats)
    return addition ? extendRule(own, addition, formats) : own
  }
  const looks = ({ condition, format }: FormatRule): string => JSON.stringify([condition, format])
  if (looks(read(body, extension)) === looks(rule)) return rule
  const { condition, formulas, priority } = rule
  if ('thresholds' in condition)
    return { ...createRule12({ condition, operands: formulas, format: {}, stopIfTrue: false }, formats), priority }
  const format = differentialFormatBytes(rule.format, formats)
  if (id === Id.cf12) {
    const at = FUTURE_HEADER_SIZE + FORMAT_AT
    const sized = new ByteWriter().u32(format.length).bytes(format).finish()
    return read(concatBytes([body.subarray(0, at), sized, body.subarray(endOfSized(body, at))]), undefined)
  }
  const rest = body.subarray(FORMAT_AT + differentialFormatSize(body.subarray(FORMAT_AT)))
  const plain =
    extension && EXTENSION.read(extension).hasFormat
      ? concatBytes([
          EXTENSION.write(extension.subarray(0, EXTENSION_FORMAT_AT), { hasFormat: 0 }),
          extension.subarray(endOfSized(extension, EXTENSION_FORMAT_AT)),
        ])
      : extension
  return read(concatBytes([body.subarray(0, FORMAT_AT), format, rest]), plain)
}
