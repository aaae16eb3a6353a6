import { filterRange } from '../../../../formula/filter-range.ts'
import type { FilterCondition, FilterCriterion } from '../../../../model/filter.ts'
import { widthOf } from '../../../../model/range.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { DATE_GROUPS, DYNAMIC_FILTERS, FILTER_OPERATOR_TERMS } from '../../vocabulary/sheets.ts'
import { cornersText } from '../base/addresses.ts'
import { element, setting, unless, xstring } from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'

const textOf = (value: FilterCondition['value']): string =>
  typeof value === 'boolean' ? String(value).toUpperCase() : String(value ?? '')

function valueFilters(values: readonly string[], dates: readonly (readonly number[])[] = []): string {
  const periods = dates.map((parts) =>
    element('dateGroupItem', {
      ...Object.fromEntries(parts.map((part, index) => [DATE_GROUPS[index], part])),
      dateTimeGrouping: DATE_GROUPS[parts.length - 1],
    }),
  )
  const texts = values.map((value) => value && setting('filter', xstring(value)))
  return element('filters', { blank: unless(values.includes(''), false) }, texts, periods)
}

function conditionFilters(conditions: readonly FilterCondition[], join: 'and' | 'or'): string {
  // Equality with a text or a blank is what ticking values in the list makes.
  const isChoice = ({ operator, value }: FilterCondition): boolean =>
    operator === '=' && (value === null || (typeof value === 'string' && !/[*?~]/.test(value)))
  if (conditions.every(isChoice) && (join === 'or' || conditions.length === 1))
    return valueFilters(conditions.map(({ value }) => textOf(value)))
  const filters = conditions.map(({ operator, value }) =>
    element('customFilter', {
      operator: unless(FILTER_OPERATOR_TERMS.write(operator), 'equal'),
      val: value === null && operator === '<>' ? ' ' : xstring(textOf(value)),
    }),
  )
  return element('customFilters', { and: unless(join === 'and' && conditions.length > 1, false) }, filters)
}

function dynamicFilter(criterion: FilterCriterion): string | undefined {
  const isSame = (other: object): boolean =>
    Object.entries(other).every(([key, value]) => Reflect.get(criterion, key) === value)
  const [type] = [...DYNAMIC_FILTERS].find(([, known]) => isSame(known)) ?? []
  return type && element('dynamicFilter', { type })
}

/** Undefined for a filter by icon, of which the model knows too little. */
function criterionElement(criterion: FilterCriterion, { styles }: BookContext): string | undefined {
  switch (criterion.kind) {
    case 'values':
      return valueFilters(criterion.values, criterion.dates)
    case 'conditions':
      return conditionFilters(criterion.conditions, criterion.join)
    case 'rank':
      return element('top10', { top: criterion.end === 'top', percent: criterion.percent, val: criterion.count })
    case 'average':
    case 'period':
    case 'months':
      return dynamicFilter(criterion)
    case 'color':
      return element('colorFilter', {
        dxfId: styles.filterColorId(criterion.color),
        cellColor: criterion.of === 'fill',
      })
    case 'icon':
      return undefined
  }
}

export function autoFilter(sheet: SheetModel, context: BookContext): string {
  const range = filterRange(sheet)
  if (!range) return ''
  const columns = sheet.parts.filter?.columns.filter(({ offset }) => offset < widthOf(range)) ?? []
  const children = columns.map(({ offset, criterion }) => {
    const markup = criterionElement(criterion, context)
    if (!markup) context.omissions.add('filters', sheet.name)
    return markup && element('filterColumn', { colId: offset }, markup)
  })
  return element('autoFilter', { ref: cornersText(range) }, children)
}
