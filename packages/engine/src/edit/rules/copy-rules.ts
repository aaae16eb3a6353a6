import { type CellRange, heightOf, intersection, offsetRange, widthOf } from '../../model/range.ts'
import { type Axis, EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type RangeRule, RULE_KINDS, type RuleKind, rulesOf, setRules, withoutRange, withRanges } from './rule-kinds.ts'

/** Where one copy of a range goes: its top left cell moves so far. */
interface Placement {
  readonly rows: number
  readonly columns: number
  readonly transposed?: boolean | undefined
}

/** Takes the conditional formats or the validation off a range; both unless `kind` says which. */
export function clearRules(sheet: SheetModel, range: CellRange, kind?: RuleKind): void {
  for (const each of kind ? [kind] : RULE_KINDS)
    setRules(
      sheet,
      each,
      rulesOf(sheet, each).flatMap((rule) => withoutRange(rule, range)),
    )
}

/** Gives `target` the rules of `source` in place of its own, with copies laid side by side until it is covered. */
export function copyRules(
  from: SheetModel,
  source: CellRange,
  to: SheetModel,
  target: CellRange,
  placement: Placement,
  kind?: RuleKind,
): void {
  for (const each of kind ? [kind] : RULE_KINDS) {
    const copies = new Map<RangeRule, CellRange[]>()
    for (const rule of rulesOf(from, each)) {
      const ranges = rule.ranges
        .flatMap((range) => intersection(range, source) ?? [])
        .flatMap((range) => tiled(range, source, target, placement))
      if (ranges.length > 0) copies.set(rule, ranges)
    }
    // Within a sheet the rule itself grows, so that a colour scale or a top ten takes in the new cells.
    const kept = rulesOf(to, each).flatMap((rule) => {
      const [rest] = withoutRange(rule, target)
      const added = copies.get(rule)
      copies.delete(rule)
      return added ? withRanges(rule, [...(rest?.ranges ?? []), ...added]) : (rest ?? [])
    })
    setRules(to, each, [...kept, ...[...copies].flatMap(([rule, ranges]) => withRanges(rule, ranges))])
  }
}

/** Every place in `target` that a part of `source` is copied to. */
function tiled(
  part: CellRange,
  source: CellRange,
  target: CellRange,
  { rows, columns, transposed }: Placement,
): CellRange[] {
  const own = offsetRange(part, -source.top, -source.left)
  const turned = transposed ? { top: own.left, left: own.top, bottom: own.right, right: own.bottom } : own
  const [height, width] = transposed ? [widthOf(source), heightOf(source)] : [heightOf(source), widthOf(source)]
  const first = offsetRange(turned, source.top + rows, source.left + columns)
  return repeated(first, 'rows', height, target).flatMap((range) => repeated(range, 'columns', width, target))
}

function repeated(range: CellRange, axis: Axis, period: number, target: CellRange): CellRange[] {
  const { start, end } = EDGES[axis]
  const length = range[end] - range[start] + 1
  if (length === period) return [{ ...range, [start]: target[start], [end]: target[end] }]
  const copies: CellRange[] = []
  for (
    let at = range[start] + Math.ceil((target[start] - range[end]) / period) * period;
    at <= target[end];
    at += period
  ) {
    copies.push({ ...range, [start]: Math.max(at, target[start]), [end]: Math.min(at + length - 1, target[end]) })
  }
  return copies
}
