import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u8, u16, u32 } from '../../binary/bytes.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { FormatPatch, FormatTable } from '../../model/format.ts'
import { type Condition, type FormatRule, RULE_OPERATORS } from '../../model/rules.ts'
import { futureRecordWriter } from '../records/future.ts'
import { Id } from '../records/ids.ts'
import {
  differentialFormatBytes,
  differentialFormatSize,
  readDifferentialFormat,
  trueColorBytes,
} from './differential-format.ts'
import { graphicBytes, readColorScale, readDataBar, readIcons } from './graphic-rules.ts'
import { FUTURE_HEADER_SIZE, RuleCursor, type RuleSource, sourceOf } from './rule-source.ts'

const RULE_TYPES = { value: 1, formula: 2, colorScale: 3, dataBar: 4, rank: 5, icons: 6 } as const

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
  // A rank of its own type has its parameters again at the end ([MS-XLS] 2.5.30), and Excel may fill in only those.
  const condition =
    readGraphic?.(cursor, formats) ??
    (type === RULE_TYPES.rank ? templateCondition(TEMPLATES.rank, body.subarray(cursor.at + 3)) : undefined) ??
    templateCondition(template, parameters) ??
    plainCondition(type, u8(body, FUTURE_HEADER_SIZE + 1))
  const source: RuleSource = { id: Id.cf12, body, slots: cursor.slots, priorityAt }
  return { condition, formulas: cursor.formulas, format, priority, stopIfTrue: stopIfTrue === 1, source }
}

/** A rule that is being added. One about a range as a whole has a formula that stands in for it in older versions. */
export interface RuleDraft {
  readonly condition: Exclude<Condition, { kind: 'inactive' }>
  /** Or the formulas of its thresholds. */
  readonly operands: readonly FormulaCode[]
  readonly format: FormatPatch
  readonly stopIfTrue: boolean
}

function templateOf(condition: RuleDraft['condition']): { template: number; parameters: Uint8Array } {
  const parameters = new Uint8Array(PARAMETERS_SIZE)
  if (condition.kind === 'rank') {
    const { top, percent, count } = condition
    parameters.set(
      new ByteWriter()
        .u8(Number(top) + 2 * Number(percent))
        .u16(count)
        .finish(),
    )
  }
  if (condition.kind !== 'average') return { template: TEMPLATES[condition.kind], parameters }
  parameters[0] = condition.deviations
  const [template] = Object.entries(AVERAGE_TEMPLATES).find(([, operator]) => operator === condition.operator) ?? []
  return { template: Number(template), parameters }
}

function writeSizedFormat(out: ByteWriter, format: FormatPatch, formats: FormatTable): ByteWriter {
  const [bytes, colors] = [differentialFormatBytes(format, formats), trueColorBytes(format)]
  return out
    .u32(bytes.length + colors.length)
    .bytes(bytes)
    .bytes(colors)
}

const comparisonOf = (condition: Condition): number =>
  condition.kind === 'value' ? RULE_OPERATORS.indexOf(condition.operator) + 1 : 0

function writeHead(
  out: ByteWriter,
  type: number,
  condition: Condition,
  [first, second]: readonly FormulaCode[],
): ByteWriter {
  return out
    .u8(type)
    .u8(comparisonOf(condition))
    .u16(first?.tokens.length ?? 0)
    .u16(second?.tokens.length ?? 0)
}

/** Gives a rule of Excel 97 the CFEx that holds its priority, and for a new one its template and true colours. */
export function withExtension(rule: FormatRule, formats: FormatTable, draft?: RuleDraft): FormatRule {
  const condition = draft?.condition ?? rule.condition
  const { template, parameters } = templateOf(condition.kind === 'inactive' ? { kind: 'formula' } : condition)
  const { stopIfTrue } = draft ?? rule
  const fields = { comparison: comparisonOf(condition), template, isActive: 1, stopIfTrue, hasFormat: Boolean(draft) }
  const out = new ByteWriter().bytes(EXTENSION.write(EXTENSION_SIZE, fields))
  if (draft) writeSizedFormat(out, draft.format, formats)
  return extendRule(rule, out.u8(PARAMETERS_SIZE).bytes(parameters).finish(), formats)
}

/** A rule that Excel 97 knows too. */
export function createOldRule(draft: RuleDraft, formats: FormatTable): FormatRule {
  const { condition, operands, format } = draft
  const out = writeHead(
    new ByteWriter(),
    RULE_TYPES[condition.kind === 'value' ? 'value' : 'formula'],
    condition,
    operands,
  )
  out.bytes(differentialFormatBytes(format, formats))
  for (const { tokens } of operands) out.bytes(tokens)
  return withExtension(readRule(out.finish(), formats), formats, draft)
}

export function createRule12(
  { condition, operands: given, format, stopIfTrue }: RuleDraft,
  formats: FormatTable,
): FormatRule {
  const { kind } = condition
  const type = kind in RULE_TYPES ? RULE_TYPES[kind as keyof typeof RULE_TYPES] : RULE_TYPES.formula
  const operands = kind === 'rank' || 'thresholds' in condition ? [] : given
  const out = writeHead(futureRecordWriter(Id.cf12), type, condition, operands)
  if ('thresholds' in condition) out.zeros(6)
  else writeSizedFormat(out, format, formats)
  for (const { tokens } of operands) out.bytes(tokens)
  const { template, parameters } = templateOf(condition)
  out.u16(0).bytes(SETTINGS.write(SETTINGS_SIZE, { isActive: 1, stopIfTrue, template }))
  out.u8(PARAMETERS_SIZE).bytes(parameters)
  if ('thresholds' in condition) out.bytes(graphicBytes(condition, given))
  if (kind === 'rank') out.u16(4).u8(0).bytes(parameters.subarray(0, 3))
  return readRule12(out.finish(), formats)
}
