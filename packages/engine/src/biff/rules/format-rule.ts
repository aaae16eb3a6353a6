import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u8, u16, u32 } from '../../binary/bytes.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { ImportedRule } from '../../model/conversion/object-maker.ts'
import type { FormatPatch, FormatTable } from '../../model/format.ts'
import { type Condition, type FormatRule, RULE_OPERATORS, type RuleOperator } from '../../model/rules.ts'
import { futureRecordWriter } from '../records/future.ts'
import { Id } from '../records/ids.ts'
import { differentialFormatBytes, differentialFormatSize, readDifferentialFormat } from './differential-format.ts'
import { graphicBytes, readColorScale, readDataBar, readIcons } from './graphic-rules.ts'
import { FUTURE_HEADER_SIZE, RuleCursor, type RuleSource, sourceOf } from './rule-source.ts'

export const RULE_TYPES = { value: 1, formula: 2, colorScale: 3, dataBar: 4, icons: 6 } as const

/** The end of a CFEx that adds to a CF ([MS-XLS] 2.5.27). */
export const EXTENSION = bitLayout({
  index: [0, 0, 16],
  comparison: [2, 0, 8],
  template: [3, 0, 8],
  priority: [4, 0, 16],
  isActive: [6, 0, 1],
  stopIfTrue: [6, 1, 1],
  hasFormat: [7, 0, 8],
})
const EXTENSION_SIZE = 8
/** What follows the formulas of a CF12. */
const SETTINGS = bitLayout({ isActive: [0, 0, 1], stopIfTrue: [0, 1, 1], priority: [1, 0, 16], template: [3, 0, 16] })
const SETTINGS_SIZE = 5
const PARAMETERS_SIZE = 16

/** The dialog that a rule was made with. */
const TEMPLATES = {
  value: 0,
  formula: 1,
  colorScale: 2,
  dataBar: 3,
  icons: 4,
  rank: 5,
  unique: 7,
  duplicate: 27,
} as const
const AVERAGE_TEMPLATES: Readonly<Record<number, '>' | '<' | '>=' | '<='>> = { 25: '>', 26: '<', 29: '>=', 30: '<=' }

function plainCondition(type: number, comparison: number): Condition {
  const operator = RULE_OPERATORS[comparison - 1]
  if (type === RULE_TYPES.formula) return { kind: 'formula' }
  return type === RULE_TYPES.value && operator ? { kind: 'value', operator } : { kind: 'inactive' }
}

/** Rules about a range as a whole. Their formulas are only stand-ins for older versions. */
function templateCondition(template: number, parameters: Uint8Array): Condition | undefined {
  const operator = AVERAGE_TEMPLATES[template]
  if (operator) return { kind: 'average', operator, deviations: u16(parameters, 0) }
  if (template === TEMPLATES.unique) return { kind: 'unique' }
  if (template === TEMPLATES.duplicate) return { kind: 'duplicate' }
  const flags = u8(parameters, 0)
  return template === TEMPLATES.rank
    ? { kind: 'rank', top: (flags & 1) !== 0, percent: (flags & 2) !== 0, count: u16(parameters, 1) }
    : undefined
}

/** [MS-XLS] 2.5.96. */
function takeSizedFormat(cursor: RuleCursor, formats: FormatTable): FormatPatch | undefined {
  const size = u32(cursor.take(4), 0)
  const bytes = cursor.take(size || 2)
  return size === 0 ? undefined : readDifferentialFormat(bytes, formats)
}

const takeParameters = (cursor: RuleCursor): Uint8Array => cursor.take(u8(cursor.take(1), 0))

/** A CF ([MS-XLS] 2.4.42). */
export function readRule(body: Uint8Array, formats: FormatTable): FormatRule {
  const cursor = new RuleCursor(body, 6)
  const format = readDifferentialFormat(cursor.take(differentialFormatSize(body.subarray(6))), formats)
  cursor.takeFormula(2)
  cursor.takeFormula(4)
  const source: RuleSource = { id: Id.cf, body, slots: cursor.slots }
  return {
    condition: plainCondition(u8(body, 0), u8(body, 1)),
    formulas: cursor.formulas,
    format,
    priority: 0,
    stopIfTrue: true,
    source,
  }
}

/** A CF with what its CFEx adds. */
export function extendRule(rule: FormatRule, extension: Uint8Array, formats: FormatTable): FormatRule {
  const cursor = new RuleCursor(extension, 0)
  const { template, priority, isActive, stopIfTrue, hasFormat } = EXTENSION.read(cursor.take(EXTENSION_SIZE))
  const format = (hasFormat && takeSizedFormat(cursor, formats)) || rule.format
  const condition = templateCondition(template, takeParameters(cursor)) ?? rule.condition
  const source: RuleSource = { ...sourceOf(rule), extension }
  return {
    ...rule,
    condition: isActive ? condition : { kind: 'inactive' },
    format,
    priority,
    stopIfTrue: stopIfTrue === 1,
    source,
  }
}

/** A CF12 ([MS-XLS] 2.4.43). */
export function readRule12(body: Uint8Array, formats: FormatTable): FormatRule {
  const type = u8(body, FUTURE_HEADER_SIZE)
  const cursor = new RuleCursor(body, FUTURE_HEADER_SIZE + 6)
  const format = takeSizedFormat(cursor, formats) ?? {}
  cursor.takeFormula(FUTURE_HEADER_SIZE + 2)
  cursor.takeFormula(FUTURE_HEADER_SIZE + 4)
  cursor.takeFormula()
  const priorityAt = cursor.at + 1
  const { stopIfTrue, priority, template } = SETTINGS.read(cursor.take(SETTINGS_SIZE))
  const parameters = takeParameters(cursor)
  const readGraphic = {
    [RULE_TYPES.colorScale]: readColorScale,
    [RULE_TYPES.dataBar]: readDataBar,
    [RULE_TYPES.icons]: readIcons,
  }[type]
  const condition =
    readGraphic?.(cursor, formats) ??
    templateCondition(template, parameters) ??
    plainCondition(type, u8(body, FUTURE_HEADER_SIZE + 1))
  const source: RuleSource = { id: Id.cf12, body, slots: cursor.slots, priorityAt }
  return { condition, formulas: cursor.formulas, format, priority, stopIfTrue: stopIfTrue === 1, source }
}

interface Template {
  readonly template: number
  readonly parameters?: readonly number[]
}

/** The opposite of `templateCondition`. */
function templateOf(condition: Condition): Template | undefined {
  if (condition.kind === 'unique' || condition.kind === 'duplicate') return { template: TEMPLATES[condition.kind] }
  if (condition.kind === 'average') {
    const [template] = Object.entries(AVERAGE_TEMPLATES).find(([, operator]) => operator === condition.operator) ?? []
    return { template: Number(template), parameters: [condition.deviations] }
  }
  if (condition.kind !== 'rank') return undefined
  const { top, percent, count } = condition
  return { template: TEMPLATES.rank, parameters: [Number(top) + 2 * Number(percent), count & 0xff, count >> 8] }
}

const writeParameters = (out: ByteWriter, parameters: readonly number[]): ByteWriter =>
  out
    .u8(PARAMETERS_SIZE)
    .bytes(parameters)
    .zeros(PARAMETERS_SIZE - parameters.length)

/** The pieces of a rule that is being added. */
export interface RuleDraft {
  readonly kind: keyof typeof RULE_TYPES
  readonly operator?: RuleOperator
  readonly operands?: readonly FormulaCode[]
  readonly format?: Uint8Array
  readonly graphic?: Uint8Array
  readonly stopIfTrue?: boolean
  /** Of a rule about a range as a whole. */
  readonly template?: Template | undefined
}

/** A rule as Excel 97 knows it, or with a `priority` as Excel 2007 does. */
export function createRule(draft: RuleDraft, priority: number | undefined, formats: FormatTable): FormatRule {
  const { kind, operator, operands = [], format = new Uint8Array(0), graphic, stopIfTrue } = draft
  const { template = TEMPLATES[kind], parameters = [] } = draft.template ?? {}
  const out = priority === undefined ? new ByteWriter() : futureRecordWriter(Id.cf12)
  out.u8(RULE_TYPES[kind]).u8(operator ? RULE_OPERATORS.indexOf(operator) + 1 : 0)
  out.u16(operands[0]?.tokens.length ?? 0).u16(operands[1]?.tokens.length ?? 0)
  if (priority !== undefined) out.u32(format.length).zeros(format.length === 0 ? 2 : 0)
  out.bytes(format)
  for (const { tokens } of operands) out.bytes(tokens)
  if (priority === undefined) return readRule(out.finish(), formats)
  out.u16(0).bytes(SETTINGS.write(SETTINGS_SIZE, { isActive: 1, stopIfTrue, priority, template }))
  writeParameters(out, parameters).bytes(graphic ?? [])
  return readRule12(out.finish(), formats)
}

/** With an `oldPlace` it is a CF, to which a CFEx adds what Excel 97 does not know. Otherwise it is a CF12. */
export function importRule(rule: ImportedRule, oldPlace: number | undefined, formats: FormatTable): FormatRule {
  const { condition, formulas, priority, stopIfTrue } = rule
  if ('thresholds' in condition)
    return createRule({ kind: condition.kind, graphic: graphicBytes(condition, formulas) }, priority, formats)
  const operator = condition.kind === 'value' ? condition.operator : undefined
  const kind = operator ? 'value' : 'formula'
  const format = differentialFormatBytes(rule.format, formats)
  const draft: RuleDraft = { kind, operator, operands: formulas, format, stopIfTrue, template: templateOf(condition) }
  if (oldPlace === undefined) return createRule(draft, priority, formats)
  const { template = TEMPLATES[kind], parameters = [] } = draft.template ?? {}
  const comparison = operator ? RULE_OPERATORS.indexOf(operator) + 1 : 0
  const head = EXTENSION.write(EXTENSION_SIZE, {
    index: oldPlace,
    comparison,
    template,
    priority,
    isActive: 1,
    stopIfTrue,
  })
  const extension = writeParameters(new ByteWriter().bytes(head), parameters).finish()
  return extendRule(createRule(draft, undefined, formats), extension, formats)
}
