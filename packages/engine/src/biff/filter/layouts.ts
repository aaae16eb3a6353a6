import { bitLayout } from '../../binary/bit-layout.ts'

/** An AutoFilter record up to its two conditions ([MS-XLS] 2.4.6). */
export const HEAD = bitLayout({
  offset: [0, 0, 16],
  isOr: [2, 0, 1],
  firstIsValue: [2, 2, 1],
  secondIsValue: [2, 3, 1],
  isRank: [2, 4, 1],
  isTop: [2, 5, 1],
  isPercent: [2, 6, 1],
  count: [2, 7, 9],
})
export const HEAD_SIZE = 4
export const CONDITION_SIZE = 10

/** AutoFilter12 ([MS-XLS] 2.4.7), which Excel 2007 adds for what the older record cannot say. */
export const HEAD_12 = bitLayout({
  offset: [12, 0, 16],
  by: [18, 0, 32],
  rule: [22, 0, 32],
  valueCount: [26, 0, 32],
  dateCount: [30, 0, 32],
  isOfSheet: [34, 3, 1],
  table: [40, 0, 32],
})
export const HEAD_12_SIZE = 60
export const FUTURE_HEADER_SIZE = 12
export const By = { value: 0, fill: 1, font: 2 } as const

/** The type of a condition's value ([MS-XLS] 2.5.5). */
export const Type = { none: 0, rk: 2, number: 4, text: 6, booleanOrError: 8, blanks: 0xc, nonBlanks: 0xe } as const
export const OPERATORS = ['=', '<', '=', '<=', '>', '<>', '>='] as const

/** Rules 8 to 22 are the next, the present and the last of each of these. */
export const PERIODS = ['day', 'week', 'month', 'quarter', 'year'] as const
export const Rule = { aboveAverage: 1, belowAverage: 2, periods: 8, yearToDate: 23, quarters: 24, months: 28 } as const
