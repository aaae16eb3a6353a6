import { readRangeList } from '../../binary/ranges.ts'
import { boundingRange, type CellRange, cellRange } from '../../model/range.ts'

/** Some writers give a range's corners the wrong way round. */
export function readRuleRanges(bytes: Uint8Array, at: number): CellRange[] {
  return readRangeList(bytes, at).map(({ top, left, bottom, right }) =>
    boundingRange(cellRange(top, left), cellRange(bottom, right)),
  )
}

/** A rule with more ranges than one record takes is written several times. */
export function splitByRanges<Rule extends { readonly ranges: readonly CellRange[] }>(
  rule: Rule,
  most: number,
): Rule[] {
  return Array.from({ length: Math.ceil(rule.ranges.length / most) }, (_, index) => ({
    ...rule,
    ranges: rule.ranges.slice(index * most, (index + 1) * most),
  }))
}
