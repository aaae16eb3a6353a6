import type { FilterCondition, FilterCriterion } from '@keepsheet/engine'

const OPERATORS = {
  '=': 'is',
  '<>': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
}

function describeCondition({ operator, value }: FilterCondition): string {
  const text = typeof value === 'object' ? (value?.code ?? 'blank') : typeof value === 'string' ? `“${value}”` : value
  return `${OPERATORS[operator]} ${text}`
}

const monthName = (month: number): string => new Date(2000, month - 1).toLocaleString('en', { month: 'long' })

/** Completes "Showing …", for a filter that the list of values cannot express. */
export function describeCriterion(criterion: FilterCriterion): string | undefined {
  switch (criterion.kind) {
    case 'values':
      return undefined
    case 'conditions':
      return `what ${criterion.conditions.map(describeCondition).join(` ${criterion.join} `)}`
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
