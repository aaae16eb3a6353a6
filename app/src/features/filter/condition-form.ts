import type { FilterCondition, FilterCriterion, FilterProfile, NewFilterCriterion } from '@keepsheet/engine'
import { typedValue, valueAsTyped } from '../../core/document/typed-values.ts'
import type { Option } from '../../ui/fields.tsx'
import { describeCriterion } from './describe-criterion.ts'

// Turns what the dialog's fields hold into a criterion, and back.

type Holds = FilterProfile['holds']

/** Each text test as an operator and a pattern, where $ stands for what is typed. */
const PATTERNS = {
  contains: ['=', '*$*'],
  lacks: ['<>', '*$*'],
  begins: ['=', '$*'],
  ends: ['=', '*$'],
} as const

type PatternTest = keyof typeof PATTERNS
export type Test = FilterCondition['operator'] | PatternTest | 'blank' | 'filled'

export interface Comparison {
  readonly test: Test
  readonly text: string
}

export interface ConditionForm {
  /** A `Test`, 'between', 'top', 'bottom', or the name of one of the `presets`. */
  readonly choice: string
  readonly text: string
  /** The upper end of 'between'. */
  readonly upTo: string
  readonly join: 'and' | 'or'
  readonly second: Comparison | undefined
  readonly count: number
  readonly percent: boolean
}

const EQUALITY = { '=': 'Equals', '<>': 'Does not equal' }
const BLANKS = { blank: 'Is empty', filled: 'Is not empty' }
const TEXTS = { contains: 'Contains', lacks: 'Does not contain', begins: 'Begins with', ends: 'Ends with' }
const NUMBERS = { '>': 'Greater than', '>=': 'At least', '<': 'Less than', '<=': 'At most' }
const DATES = { '>': 'After', '>=': 'On or after', '<': 'Before', '<=': 'On or before' }

/** The tests that suit a column come first, but a column of mixed values may need any. */
export const TESTS: Readonly<Record<Holds, Readonly<Record<Test, string>>>> = {
  text: { ...TEXTS, ...EQUALITY, ...BLANKS, ...NUMBERS },
  numbers: { ...NUMBERS, ...EQUALITY, ...BLANKS, ...TEXTS },
  dates: { ...DATES, '=': 'On', '<>': 'Not on', ...BLANKS, ...TEXTS },
}

export const isTest = (choice: string): choice is Test => choice in TESTS.text
export const takesValue = (test: Test): boolean => !(test in BLANKS)

const UNITS = ['day', 'week', 'month', 'quarter', 'year'] as const
const PRESETS: Readonly<Record<Holds, readonly NewFilterCriterion[]>> = {
  text: [],
  numbers: [
    { kind: 'average', side: 'above' },
    { kind: 'average', side: 'below' },
  ],
  dates: [
    ...UNITS.flatMap((unit) => [-1, 0, 1].map((offset) => ({ kind: 'period', unit, offset }) as const)),
    { kind: 'period', unit: 'yearToDate', offset: 0 },
    ...[1, 4, 7, 10].map((first) => ({ kind: 'months', first, last: first + 2 }) as const),
    ...Array.from({ length: 12 }, (_, at) => ({ kind: 'months', first: at + 1, last: at + 1 }) as const),
  ],
}

/** Criteria that need no value are known by their descriptions. */
function presetName(criterion: FilterCriterion): string {
  const words = describeCriterion(criterion, 'dates') ?? ''
  return words.replace(/^(what is|the) /, '').replace(/^./, (first) => first.toUpperCase())
}

export function choicesFor(holds: Holds): Option<string>[] {
  const tests = Object.entries(TESTS[holds]).map(([value, label]) => ({ value, label }))
  const ranks = [
    { value: 'top', label: 'Top' },
    { value: 'bottom', label: 'Bottom' },
  ]
  return [
    ...tests.toSpliced(holds === 'text' ? tests.length : 4, 0, { value: 'between', label: 'Between' }),
    ...(holds === 'text' ? [] : ranks),
    ...PRESETS[holds].map(presetName).map((name) => ({ value: name, label: name })),
  ]
}

/** Undefined while its value is missing. */
function conditionOf({ test, text }: Comparison, holds: Holds): FilterCondition | undefined {
  if (test === 'blank' || test === 'filled') return { operator: test === 'blank' ? '=' : '<>', value: null }
  if (text.trim() === '') return undefined
  if (test in PATTERNS) {
    const [operator, pattern] = PATTERNS[test as PatternTest]
    return { operator, value: pattern.replace('$', () => text) }
  }
  // In a column of text, 007 is no number.
  const isLiteral = holds === 'text' && test in EQUALITY
  return { operator: test as FilterCondition['operator'], value: isLiteral ? text.trim() : typedValue(text.trim()) }
}

function conditionsOf(form: ConditionForm, holds: Holds): (FilterCondition | undefined)[] {
  const { choice, text, upTo, second } = form
  if (isTest(choice)) return [{ test: choice, text }, ...(second ? [second] : [])].map((one) => conditionOf(one, holds))
  const [low, high] = [typedValue(text.trim()), typedValue(upTo.trim())]
  const [from, to] = typeof low === 'number' && typeof high === 'number' && low > high ? [upTo, text] : [text, upTo]
  return [conditionOf({ test: '>=', text: from }, holds), conditionOf({ test: '<=', text: to }, holds)]
}

const isDay = ({ value }: FilterCondition): boolean => Number.isInteger(value)

/** A day takes in all its hours, so "on or before" it ends just before the next. */
function wholeDay(condition: FilterCondition): FilterCondition {
  const { operator, value } = condition
  if (!isDay(condition) || (operator !== '<=' && operator !== '>')) return condition
  return { operator: operator === '<=' ? '<' : '>=', value: Number(value) + 1 }
}

/** Undefined while a value is missing. */
export function criterionOf(form: ConditionForm, holds: Holds): NewFilterCriterion | undefined {
  const { choice, count, percent } = form
  if (choice === 'top' || choice === 'bottom') return { kind: 'rank', end: choice, count, percent }
  if (!isTest(choice) && choice !== 'between') return PRESETS[holds].find((preset) => presetName(preset) === choice)
  const conditions = conditionsOf(form, holds)
  if (!conditions.every((condition) => condition !== undefined)) return undefined
  const join = choice === 'between' ? 'and' : form.join
  const [first, other] = conditions
  if (holds !== 'dates') return { kind: 'conditions', conditions, join }
  if (!first || other || !isDay(first) || !(first.operator in EQUALITY))
    return { kind: 'conditions', conditions: conditions.map(wholeDay), join }
  const isOn = first.operator === '='
  const ends = (isOn ? (['>=', '<='] as const) : (['<', '>'] as const)).map((operator) =>
    wholeDay({ ...first, operator }),
  )
  return { kind: 'conditions', conditions: ends, join: isOn ? 'and' : 'or' }
}

function comparisonOf({ operator, value }: FilterCondition, holds: Holds): Comparison {
  if (value === null) return { test: operator === '=' ? 'blank' : 'filled', text: '' }
  const text = valueAsTyped(value, holds === 'dates' ? 'date' : undefined)
  for (const [test, [own, pattern]] of Object.entries(PATTERNS)) {
    const [, inner] = new RegExp(`^${pattern.replaceAll('*', '\\*').replace('$', '(.*[^~])')}$`, 's').exec(text) ?? []
    if (own === operator && inner) return { test: test as PatternTest, text: inner }
  }
  return { test: operator, text }
}

/** The fields for a column's present criterion, or empty ones if they cannot show it. */
export function formFor(criterion: FilterCriterion | undefined, holds: Holds): ConditionForm {
  const choice = { text: 'contains', numbers: '>', dates: 'between' }[holds]
  const blank: ConditionForm = { choice, text: '', upTo: '', join: 'and', second: undefined, count: 10, percent: false }
  if (criterion?.kind === 'rank' && holds !== 'text')
    return { ...blank, choice: criterion.end, count: criterion.count, percent: criterion.percent }
  if (criterion?.kind !== 'conditions') {
    const name = criterion && presetName(criterion)
    return { ...blank, choice: choicesFor(holds).find(({ value }) => value === name)?.value ?? choice }
  }
  const { conditions, join } = criterion
  const [first, second] = conditions.map((condition, index) => {
    const endsDays = holds === 'dates' && index === 1 && condition.operator === '<' && isDay(condition)
    return comparisonOf(endsDays ? { operator: '<=', value: Number(condition.value) - 1 } : condition, holds)
  })
  if (!first) return blank
  if (first.test === '>=' && second?.test === '<=' && join === 'and')
    return {
      ...blank,
      choice: holds === 'dates' && first.text === second.text ? '=' : 'between',
      text: first.text,
      upTo: second.text,
    }
  return { ...blank, choice: first.test, text: first.text, join, second }
}
