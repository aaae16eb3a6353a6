import type { FilterCondition, FilterCriterion, FilterProfile } from '@keepsheet/engine'
import { valueAsTyped } from '../../core/document/typed-values.ts'

const OPERATORS = {
  '=': 'is',
  '<>': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
}

const DATE_OPERATORS = { ...OPERATORS, '<': 'is before', '<=': 'is not after', '>': 'is after', '>=': 'is on or after' }

function describeCondition({ operator, value }: FilterCondition, isDate: boolean): string {
  const [, part] = /^\*(.+)\*$/s.exec(String(value)) ?? []
  if (part && (operator === '=' || operator === '<>'))
    return `${operator === '=' ? 'contains' : 'does not contain'} “${part}”`
  const text = value === null ? 'blank' : valueAsTyped(value, isDate ? 'date' : undefined)
  return `${(isDate ? DATE_OPERATORS : OPERATORS)[operator]} ${typeof value === 'string' ? `“${text}”` : text}`
}

const monthName = (month: number): string => new Date(2000, month - 1).toLocaleString('en', { month: 'long' })

/** Completes "Showing …", for a filter that the list of values cannot express. */
export function describeCriterion(criterion: FilterCriterion, holds: FilterProfile['holds']): string | undefined {
  switch (criterion.kind) {
    case 'values':
      return undefined
    case 'conditions':
      return `what ${criterion.conditions.map((one) => describeCondition(one, holds === 'dates')).join(` ${criterion.join} `)}`
    case 'rank':
      return `the ${criterion.end} ${criterion.count}${criterion.percent ? '%' : ''}`
    case 'average':
      return `what is ${criterion.side} average`
    case 'period':
      if (criterion.unit === 'yearToDate') return 'the year to date'
      return new Intl.RelativeTimeFormat('en', { numeric: 'auto' }).format(criterion.offset, criterion.unit)
    case 'months':
      return [...new Set([criterion.first, criterion.last])].map(monthName).join(' to ')
    case 'color':
      return `one ${criterion.of} colour`
    case 'icon':
      return 'one icon'
  }
}
