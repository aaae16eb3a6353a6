import { compileFormula } from '../../../formula/syntax/compile.ts'
import { encodeTokens } from '../../../formula/tokens/index.ts'
import type { FormulaCode } from '../../../model/cell-formula.ts'
import { unlessRefused } from '../../../model/conversion/conversion.ts'
import type { ImportedRule } from '../../../model/conversion/object-maker.ts'
import { findName, NO_CODE } from '../../../model/links.ts'
import { boundingRange, type CellRange, cellName, overlaps } from '../../../model/range.ts'
import {
  type ConditionalFormat,
  type FormatRule,
  type IconSet,
  LIST_SEPARATOR,
  operandCountOf,
  type Threshold,
  type ValidationModel,
} from '../../../model/rules.ts'
import { WorkbookError } from '../../../model/workbook-error.ts'
import {
  ALERT_TERMS,
  ICON_SET_TERMS,
  IME_MODES,
  RULE_OPERATOR_TERMS,
  THRESHOLD_TERMS,
  VALIDATION_TERMS,
} from '../vocabulary/sheets.ts'
import type { SheetContext } from './context.ts'
import { absoluteText, rangesOnSheet } from './ranges.ts'
import { finiteNumber, plainText, type XmlElement } from './xml.ts'

const MOST_RULES = 16_000
const MOST_OLD_RULES = 3
/** Each further range that Excel 97 is to know must be compared with all of these. */
const MOST_OLD_RANGES = 4000
const MOST_NAMES = 8000
const LONGEST_LIST = 255
/** What stands in for the icons of Excel 2010, by their number. */
const OTHER_ICONS: Readonly<Record<number, IconSet>> = { 3: '3Arrows', 4: '4Rating', 5: '5Quarters' }

const malformed = (): WorkbookError => new WorkbookError('corrupt', 'The rule is not complete.')

/** Rules that Excel 2007 could not hold stand in an extension, with their ranges and formulas in elements of their own. */
const areaOf = (element: XmlElement): string => element.get('sqref') ?? element.child('sqref').text
const formulaIn = (element: XmlElement): string => plainText(element.child('f').text || element.text)

/** Relative references count from the top left corner of all the ranges. */
function compileOperand(
  context: SheetContext,
  text: string,
  ranges: readonly CellRange[],
  kind: 'rule' | 'list',
): FormulaCode {
  const { translator, builder, conversion } = context
  const { book } = conversion
  const { top: row, left: col } = ranges.reduce(boundingRange)
  const site = { book, sheet: builder.sheet, row, col }
  const direct = unlessRefused(() => translator.compile(text, site, kind))
  if (direct) return direct
  // A rule reaches other sheets, arrays and add-in functions only through a name.
  if (book.parts.names.length > MOST_NAMES) throw malformed()
  const code = translator.compile(text, site, 'name')
  const { names } = book.parts
  const sheet = builder.sheet.index
  let number = names.length + 1
  while (findName(names, `_Rule${number}`, sheet) >= 0) number++
  book.update({ names: [...names, { name: `_Rule${number}`, builtIn: false, sheet, hidden: true, code }] })
  return compileFormula(`_Rule${number}`, site, kind)
}

interface Test {
  readonly condition: ImportedRule['condition']
  readonly texts: readonly string[]
}

function graphicTest(rule: XmlElement, type: string, { colors, conversion, builder }: SheetContext): Test {
  const element = rule.child(type)
  const texts: string[] = []
  const thresholds = element.all('cfvo').map((point): Threshold & { inclusive: boolean } => {
    const kind = THRESHOLD_TERMS.read(point.get('type')) ?? 'number'
    const text = point.get('val') ?? formulaIn(point)
    const value = kind === 'lowest' || kind === 'highest' || text === '' ? 0 : finiteNumber(text)
    const formula = value === undefined ? texts.push(text) - 1 : undefined
    return { kind, value: value ?? 0, formula, inclusive: point.flag('gte', true) }
  })
  const inks = [...element.all('color'), ...element.all('fillColor')].map((color) => colors.of(color))
  const hidesValue = !element.flag('showValue', true)
  const count = thresholds.length
  if (type === 'colorScale' && count === inks.length && (count === 2 || count === 3))
    return { texts, condition: { kind: type, thresholds, colors: inks } }
  if (type === 'dataBar' && count === 2 && inks[0]) {
    // Excel 2010 marks its bars with an id, and draws them from nothing to the whole width.
    const margin = rule.get('id') || rule.find('id').length > 0 ? 0 : 10
    const lengths = [
      element.integer('minLength', 0, 100, margin) / 100,
      element.integer('maxLength', 0, 100, 100 - margin) / 100,
    ] as const
    return { texts, condition: { kind: type, thresholds, color: inks[0], lengths, hidesValue } }
  }
  const known = ICON_SET_TERMS.read(element.get('iconSet') ?? '3TrafficLights1')
  const icons = known ?? OTHER_ICONS[count]
  if (type !== 'iconSet' || !icons?.startsWith(`${count}`)) throw malformed()
  if (!known || element.flag('custom')) conversion.notices.changed('icons', builder.sheet.name)
  return { texts, condition: { kind: 'icons', thresholds, icons, reversed: element.flag('reverse'), hidesValue } }
}

function readTest(rule: XmlElement, ranges: readonly CellRange[], context: SheetContext): Test {
  const type = rule.get('type') ?? ''
  const bounds = ranges.reduce(boundingRange)
  const [cell, all] = [cellName(bounds.top, bounds.left), absoluteText(bounds)]
  const texts = [...rule.all('formula'), ...rule.all('f')].map(formulaIn)
  const ofNumbers = (test: string): string[] => [`IF(ISNUMBER(${cell}),${cell}${test})`]
  switch (type) {
    case 'colorScale':
    case 'dataBar':
    case 'iconSet':
      return graphicTest(rule, type, context)
    case 'cellIs': {
      const operator = RULE_OPERATOR_TERMS.read(rule.get('operator'))
      if (!operator || texts.length < operandCountOf(operator)) throw malformed()
      return { condition: { kind: 'value', operator }, texts: texts.slice(0, operandCountOf(operator)) }
    }
    case 'top10': {
      const [top, percent] = [!rule.flag('bottom'), rule.flag('percent')]
      const count = rule.integer('rank', 1, percent ? 100 : 1000, 10)
      const place = percent ? `MAX(1,INT(COUNT(${all})*${count}%))` : `MIN(${count},COUNT(${all}))`
      return {
        condition: { kind: 'rank', top, count, percent },
        texts: ofNumbers(`${top ? '>=LARGE' : '<=SMALL'}(${all},${place})`),
      }
    }
    case 'aboveAverage': {
      const isAbove = rule.flag('aboveAverage', true)
      const operator = `${isAbove ? '>' : '<'}${rule.flag('equalAverage') ? '=' : ''}` as const
      const deviations = rule.integer('stdDev', 0, 3)
      const margin = deviations ? `${isAbove ? '+' : '-'}${deviations}*STDEVP(${all})` : ''
      return {
        condition: { kind: 'average', operator, deviations },
        texts: ofNumbers(`${operator}AVERAGE(${all})${margin}`),
      }
    }
    case 'duplicateValues':
      return { condition: { kind: 'duplicate' }, texts: [`COUNTIF(${all},${cell})>1`] }
    case 'uniqueValues':
      return { condition: { kind: 'unique' }, texts: [`COUNTIF(${all},${cell})=1`] }
    default:
      // Rules about text, dates, blanks and errors come with the formula that tests them.
      if (!texts[0]) throw malformed()
      return { condition: { kind: 'formula' }, texts: texts.slice(0, 1) }
  }
}

export function readConditionalFormats(context: SheetContext): void {
  const { root, builder, conversion, styles, maker } = context
  const { sheet } = builder
  const byArea = new Map<string, XmlElement[]>()
  for (const block of root.find('conditionalFormatting')) {
    // A rule without a priority only adds the looks of Excel 2010 to a data bar.
    const rules = block.all('cfRule').filter((rule) => rule.get('priority') !== undefined || !rule.get('id'))
    const known = byArea.get(areaOf(block)) ?? []
    for (const rule of rules) known.push(rule)
    byArea.set(areaOf(block), known)
  }
  const blocks: ConditionalFormat[] = []
  const oldRanges: CellRange[] = []
  let count = 0
  for (const [area, listed] of byArea) {
    const ranges = rangesOnSheet(area)
    const mayBeOld =
      oldRanges.length + ranges.length <= MOST_OLD_RANGES &&
      !ranges.some((range) => oldRanges.some((other) => overlaps(range, other)))
    const [old, later]: [FormatRule[], FormatRule[]] = [[], []]
    const add = (rule: XmlElement): number => {
      if (ranges.length === 0 || ++count > MOST_RULES) throw malformed()
      const { condition, texts } = readTest(rule, ranges, context)
      const isOld = mayBeOld && old.length < MOST_OLD_RULES && !('thresholds' in condition)
      const imported = {
        condition,
        formulas: texts.map((text) => compileOperand(context, text, ranges, 'rule')),
        format: styles.differential(rule),
        priority: rule.integer('priority', 1, 0xffff),
        stopIfTrue: rule.flag('stopIfTrue'),
      }
      return (isOld ? old : later).push(maker.rule(sheet, imported, isOld))
    }
    for (const rule of listed.sort((a, b) => (a.number('priority') ?? 0) - (b.number('priority') ?? 0)))
      if (!unlessRefused(() => add(rule)))
        conversion.notices.changed('conditionalFormat', `${sheet.name}!${area.slice(0, 30)}`)
    if (old.length > 0) oldRanges.push(...ranges)
    if (old.length + later.length > 0) blocks.push({ ranges, rules: [...old, ...later] })
  }
  if (blocks.length > 0) sheet.update({ conditionalFormats: blocks })
}

/** Undefined for a list of cells. Items with commas in them are quoted, in an element of their own. */
function spelledList(element: XmlElement, formula: string): string | undefined {
  const quoted = plainText(element.child('list').text).slice(0, 1000)
  const inner = formula.slice(1, -1)
  if (quoted) {
    const items = [...quoted.matchAll(/"((?:[^"]|"")*)"|[^,]+/g)]
    return items.map(([whole, within]) => within?.replaceAll('""', '"') ?? whole).join(LIST_SEPARATOR)
  }
  if (formula !== `"${inner}"` || inner.replaceAll('""', '').includes('"')) return undefined
  return inner.replaceAll('""', '"').replace(/, */g, LIST_SEPARATOR)
}

function readValidation(element: XmlElement, context: SheetContext): ValidationModel {
  const ranges = rangesOnSheet(areaOf(element))
  if (ranges.length === 0) throw malformed()
  const type = VALIDATION_TERMS.read(element.get('type')) ?? 'any'
  const operator = RULE_OPERATOR_TERMS.read(element.get('operator')) ?? 'between'
  const count = type === 'any' ? 0 : type === 'list' || type === 'custom' ? 1 : operandCountOf(operator)
  const formulas = ['formula1', 'formula2'].map((name, at) => {
    if (at >= count) return NO_CODE
    const text = formulaIn(element.child(name)).trim()
    const items = type === 'list' ? spelledList(element, text) : undefined
    if (items === undefined) return compileOperand(context, text, ranges, type === 'list' ? 'list' : 'rule')
    if (items.length > LONGEST_LIST) throw malformed()
    return encodeTokens([{ kind: 'constant', value: items }])
  })
  const message = (name: string, longest: number) => ({
    title: element.string(`${name}Title`).slice(0, 32),
    text: element.string(name).slice(0, longest),
  })
  return {
    ranges,
    type,
    operator,
    formulas,
    allowsBlank: element.flag('allowBlank'),
    // The attribute means the opposite of its name.
    hasDropDown: !element.flag('showDropDown'),
    hint: { ...message('prompt', 255), isShown: element.flag('showInputMessage') },
    alert: {
      ...message('error', 225),
      isShown: element.flag('showErrorMessage'),
      style: ALERT_TERMS.read(element.get('errorStyle')) ?? 'stop',
    },
    inputMode: Math.max(0, IME_MODES.indexOf(element.get('imeMode') ?? '')),
  }
}

export function readValidations(context: SheetContext): void {
  const { sheet } = context.builder
  const validations = context.root.find('dataValidation').flatMap((element, at) => {
    const rule = at < MOST_RULES ? unlessRefused(() => readValidation(element, context)) : undefined
    if (!rule) context.conversion.notices.changed('validation', `${sheet.name}!${areaOf(element).slice(0, 30)}`)
    return rule ?? []
  })
  if (validations.length > 0) sheet.update({ validations })
}
