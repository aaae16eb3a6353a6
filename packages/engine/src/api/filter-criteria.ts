import { checkedChoice, checkedColor, checkedInteger, checkedText } from '../biff/formats/checks.ts'
import { checkedValue } from '../edit/cells/contents.ts'
import { type FilterCondition, type FilterCriterion, MAX_FILTER_TEXT } from '../model/filter.ts'
import { WorkbookError } from '../model/workbook-error.ts'

/** What a column can be filtered by, besides a choice of its values. */
export type NewFilterCriterion = Exclude<FilterCriterion, { kind: 'values' | 'icon' }>

const MAX_RANK = 500

function checkedCondition({ operator, value }: FilterCondition): FilterCondition {
  const isBlank = value === null || value === ''
  checkedChoice('An operator', operator ?? '', isBlank ? ['=', '<>'] : ['=', '<>', '<', '<=', '>', '>='])
  if (!isBlank && typeof value === 'string') checkedText('The text of a condition', value, MAX_FILTER_TEXT)
  return { operator, value: isBlank ? null : checkedValue(value) }
}

/** Refuses what the file cannot hold, and gives a copy that the caller cannot change. */
export function checkedCriterion(criterion: NewFilterCriterion): NewFilterCriterion {
  checkedChoice('A kind of filter', criterion?.kind ?? '', [
    'conditions',
    'rank',
    'average',
    'period',
    'months',
    'color',
  ])
  switch (criterion.kind) {
    case 'conditions':
      checkedInteger('The number of conditions', criterion.conditions?.length ?? 0, 1, 2)
      checkedChoice('The join', criterion.join ?? '', ['and', 'or'])
      return { ...criterion, conditions: criterion.conditions.map(checkedCondition) }
    case 'color':
      checkedChoice('What has the colour', criterion.of ?? '', ['fill', 'font'])
      return { ...criterion, color: checkedColor(criterion.color) }
    case 'rank':
      checkedChoice('The end', criterion.end ?? '', ['top', 'bottom'])
      checkedInteger('The count', criterion.count ?? 0, 1, criterion.percent ? 100 : MAX_RANK)
      break
    case 'average':
      checkedChoice('The side', criterion.side ?? '', ['above', 'below'])
      break
    case 'period':
      checkedChoice('A period', criterion.unit ?? '', ['day', 'week', 'month', 'quarter', 'year', 'yearToDate'])
      checkedInteger('The offset of a period', criterion.offset ?? Number.NaN, -1, 1)
      break
    case 'months': {
      const { first, last } = criterion
      checkedInteger('A month', first ?? 0, 1, 12)
      if (last !== first && !(first % 3 === 1 && last === first + 2))
        throw new WorkbookError('invalid-argument', 'A filter by months takes one month or one quarter.')
    }
  }
  return { ...criterion }
}
