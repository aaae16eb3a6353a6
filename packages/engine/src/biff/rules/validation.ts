import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter } from '../../binary/bytes.ts'
import { writeRangeList } from '../../binary/ranges.ts'
import { readText, writeText } from '../../binary/text.ts'
import { decodeTokens } from '../../formula/tokens/index.ts'
import { ALERT_STYLES, RULE_OPERATORS, VALIDATION_TYPES, type ValidationModel } from '../../model/rules.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'
import { readRuleRanges, splitByRanges } from './range-lists.ts'
import { RuleCursor } from './rule-source.ts'

const MAX_RANGES = 432
const NO_OBJECT = 0xffff_ffff
/** Stands for an empty title or text. */
const NO_TEXT = '\0'

/** [MS-XLS] 2.4.96. `dropDown` is the drawing object that Excel last used for the arrow. */
const HEADER = bitLayout({ flags: [0, 0, 16], dropDown: [10, 0, 32], count: [14, 0, 32] })
const BLANK_HEADER = HEADER.write(18, { flags: 4, dropDown: NO_OBJECT })
/** [MS-XLS] 2.4.95. */
const FLAGS = bitLayout({
  type: [0, 0, 4],
  style: [0, 4, 3],
  isSpelledOut: [0, 7, 1],
  allowsBlank: [0, 8, 1],
  hidesDropDown: [0, 9, 1],
  inputMode: [0, 10, 8],
  showsHint: [0, 18, 1],
  showsAlert: [0, 19, 1],
  operator: [0, 20, 4],
})

function readValidation(body: Uint8Array): ValidationModel {
  const cursor = new RuleCursor(body, 0)
  const flags = FLAGS.read(cursor.take(4))
  const takeText = (): string => {
    const { text, end } = readText(body, cursor.at)
    cursor.take(end - cursor.at)
    return text === NO_TEXT ? '' : text
  }
  const [hintTitle, alertTitle, hintText, alertText] = [takeText(), takeText(), takeText(), takeText()]
  for (let operand = 0; operand < 2; operand++) {
    cursor.take(4)
    cursor.takeFormula(cursor.at - 4)
  }
  return {
    ranges: readRuleRanges(body, cursor.at),
    type: VALIDATION_TYPES[flags.type] ?? 'any',
    operator: RULE_OPERATORS[flags.operator] ?? 'between',
    formulas: cursor.formulas,
    allowsBlank: flags.allowsBlank === 1,
    hasDropDown: flags.hidesDropDown === 0,
    hint: { title: hintTitle, text: hintText, isShown: flags.showsHint === 1 },
    alert: {
      title: alertTitle,
      text: alertText,
      isShown: flags.showsAlert === 1,
      style: ALERT_STYLES[flags.style] ?? 'stop',
    },
    inputMode: flags.inputMode,
  }
}

function validationRecord(rule: ValidationModel): BiffRecord {
  const { hint, alert, formulas } = rule
  const [first, second] = formulas[0] ? decodeTokens(formulas[0]) : []
  const out = new ByteWriter().bytes(
    FLAGS.write(4, {
      type: VALIDATION_TYPES.indexOf(rule.type),
      style: ALERT_STYLES.indexOf(alert.style),
      isSpelledOut: rule.type === 'list' && !second && first?.kind === 'constant' && typeof first.value === 'string',
      allowsBlank: rule.allowsBlank,
      hidesDropDown: !rule.hasDropDown,
      inputMode: rule.inputMode,
      showsHint: hint.isShown,
      showsAlert: alert.isShown,
      operator: RULE_OPERATORS.indexOf(rule.operator),
    }),
  )
  for (const text of [hint.title, alert.title, hint.text, alert.text]) writeText(out, text || NO_TEXT)
  for (const { tokens } of formulas) out.u16(tokens.length).u16(0).bytes(tokens)
  return makeRecord(Id.dv, writeRangeList(out, rule.ranges).finish())
}

export const validationsCodec: SheetCodec<'validations'> = {
  read: (records) => ({
    validations: records
      .all(Id.dv)
      .map((record) => readValidation(wholeBody(record)))
      .filter(({ ranges }) => ranges.length > 0),
  }),
  write(records, sheet) {
    const rules = sheet.parts.validations.flatMap((rule) => splitByRanges(rule, MAX_RANGES))
    const header = records.first(Id.dVal)?.data ?? BLANK_HEADER
    const isNeeded = rules.length > 0 || HEADER.read(header).dropDown !== NO_OBJECT
    records.replace(
      [Id.dVal, Id.dv],
      isNeeded
        ? [{ id: Id.dVal, data: HEADER.write(header, { count: rules.length }) }, ...rules.map(validationRecord)]
        : [],
    )
  },
}
