// ECMA-376 part 1, 18.3 and 18.18.
import type { FilterCondition, FilterCriterion } from '../../../model/filter.ts'
import type { ProtectionAllowance } from '../../../model/layout.ts'
import {
  ALERT_STYLES,
  type AlertStyle,
  ICON_SETS,
  type IconSet,
  type RuleOperator,
  type Threshold,
  VALIDATION_TYPES,
  type ValidationType,
} from '../../../model/rules.ts'
import { sameTerms, type Terms, terms } from './terms.ts'

/** What stands before the built-in names, such as Print_Area. */
export const BUILT_IN_PREFIX = '_xlnm.'

const COMPARISONS = {
  '=': 'equal',
  '<>': 'notEqual',
  '>': 'greaterThan',
  '<': 'lessThan',
  '>=': 'greaterThanOrEqual',
  '<=': 'lessThanOrEqual',
} as const
export const FILTER_OPERATOR_TERMS: Terms<FilterCondition['operator']> = terms(COMPARISONS)
export const RULE_OPERATOR_TERMS: Terms<RuleOperator> = terms({
  ...COMPARISONS,
  between: 'between',
  notBetween: 'notBetween',
})
export const VALIDATION_TERMS: Terms<ValidationType> = sameTerms(VALIDATION_TYPES, { any: 'none' })
export const ALERT_TERMS: Terms<AlertStyle> = sameTerms(ALERT_STYLES)
export const ICON_SET_TERMS: Terms<IconSet> = sameTerms(ICON_SETS, {
  '3TrafficLights': '3TrafficLights1',
  '3TrafficLightsRimmed': '3TrafficLights2',
  '3SymbolsPlain': '3Symbols2',
})
export const THRESHOLD_TERMS: Terms<Threshold['kind']> = terms(
  { number: 'num', lowest: 'min', highest: 'max', percent: 'percent', percentile: 'percentile' },
  { formula: 'number', autoMin: 'lowest', autoMax: 'highest' },
)

/** By a validation's `inputMode`. */
export const IME_MODES: readonly string[] =
  'noControl on off disabled hiragana fullKatakana halfKatakana fullAlpha halfAlpha fullHangul halfHangul'.split(' ')

/** The attributes of sheetProtection. Each forbids when true, and all but 'objects' are true unless given. */
export const PROTECTION_ATTRIBUTES: Readonly<Record<ProtectionAllowance, string>> = {
  editObjects: 'objects',
  formatCells: 'formatCells',
  formatColumns: 'formatColumns',
  formatRows: 'formatRows',
  insertColumns: 'insertColumns',
  insertRows: 'insertRows',
  insertHyperlinks: 'insertHyperlinks',
  deleteColumns: 'deleteColumns',
  deleteRows: 'deleteRows',
  sort: 'sort',
  filter: 'autoFilter',
}

/** The attributes of a dateGroupItem, in the order of a criterion's `dates`. */
export const DATE_GROUPS: readonly string[] = ['year', 'month', 'day', 'hour', 'minute', 'second']

/** The types of a dynamicFilter. */
export const DYNAMIC_FILTERS: ReadonlyMap<string, FilterCriterion> = new Map<string, FilterCriterion>([
  ['aboveAverage', { kind: 'average', side: 'above' }],
  ['belowAverage', { kind: 'average', side: 'below' }],
  ['yearToDate', { kind: 'period', unit: 'yearToDate', offset: 0 }],
  ...['yesterday', 'today', 'tomorrow'].map(
    (name, at) => [name, { kind: 'period', unit: 'day', offset: at - 1 }] as const,
  ),
  ...(['week', 'month', 'quarter', 'year'] as const).flatMap((unit) =>
    ['last', 'this', 'next'].map(
      (when, at) =>
        [when + unit.charAt(0).toUpperCase() + unit.slice(1), { kind: 'period', unit, offset: at - 1 }] as const,
    ),
  ),
  ...[1, 2, 3, 4].map((n) => [`Q${n}`, { kind: 'months', first: 3 * n - 2, last: 3 * n }] as const),
  ...Array.from({ length: 12 }, (_, at) => [`M${at + 1}`, { kind: 'months', first: at + 1, last: at + 1 }] as const),
])
