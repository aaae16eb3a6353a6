import type { FormulaCode } from '../../model/cell-formula.ts'
import { boundingRange, type CellRange, overlaps, subtractRange } from '../../model/range.ts'
import { type Axis, EDGES } from '../../model/relocation.ts'
import type { RuleParts } from '../../model/rules.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

export type RuleKind = keyof RuleParts
/** A conditional format or a validation. Edits treat both alike, as ranges with formulas. */
export type RangeRule = RuleParts[RuleKind][number]

export const rulesOf = (sheet: SheetModel, kind: RuleKind): readonly RangeRule[] => sheet.parts[kind]

export function setRules(sheet: SheetModel, kind: RuleKind, rules: readonly RangeRule[]): void {
  const old = rulesOf(sheet, kind)
  if (rules.length !== old.length || rules.some((rule, index) => rule !== old[index])) sheet.update({ [kind]: rules })
}

export function formulasOf(rule: RangeRule): readonly FormulaCode[] {
  return 'rules' in rule ? rule.rules.flatMap(({ formulas }) => formulas) : rule.formulas
}

/** The very same rule if no formula changes. */
export function mapFormulas(rule: RangeRule, map: (code: FormulaCode) => FormulaCode): RangeRule {
  const mapped = new Map(formulasOf(rule).map((code) => [code, map(code)]))
  if ([...mapped].every(([before, after]) => before === after)) return rule
  const revise = (formulas: readonly FormulaCode[]): FormulaCode[] => formulas.map((code) => mapped.get(code) ?? code)
  if ('rules' in rule)
    return { ...rule, rules: rule.rules.map((each) => ({ ...each, formulas: revise(each.formulas) })) }
  return { ...rule, formulas: revise(rule.formulas) }
}

/** The rule with other ranges, in as few pieces as is easily found; no rule at all if there are none. */
export function withRanges(rule: RangeRule, ranges: readonly CellRange[]): RangeRule[] {
  return ranges.length === 0 ? [] : [{ ...rule, ranges: joinRanges(ranges) }]
}

export function withoutRange(rule: RangeRule, hole: CellRange): RangeRule[] {
  if (!rule.ranges.some((range) => overlaps(range, hole))) return [rule]
  return withRanges(
    rule,
    rule.ranges.flatMap((range) => subtractRange(range, hole)),
  )
}

function joinRanges(ranges: readonly CellRange[]): CellRange[] {
  return joinAlong(joinAlong(ranges, 'rows'), 'columns')
}

function joinAlong(ranges: readonly CellRange[], axis: Axis): CellRange[] {
  const { start, end, sideStart, sideEnd } = EDGES[axis]
  const joined: CellRange[] = []
  for (const range of ranges.toSorted(
    (a, b) => a[sideStart] - b[sideStart] || a[sideEnd] - b[sideEnd] || a[start] - b[start],
  )) {
    const last = joined.at(-1)
    const continues =
      last && last[sideStart] === range[sideStart] && last[sideEnd] === range[sideEnd] && range[start] <= last[end] + 1
    if (continues) joined[joined.length - 1] = boundingRange(last, range)
    else joined.push(range)
  }
  return joined
}
