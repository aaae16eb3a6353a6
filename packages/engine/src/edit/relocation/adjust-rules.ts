import { decodeTokens } from '../../formula/tokens/index.ts'
import { relocateFormula } from '../../formula/tokens/shift.ts'
import type { BookModel } from '../../model/book-model.ts'
import { type CellRange, cellRange, containsRange, offsetRange, sameRange } from '../../model/range.ts'
import {
  type Axis,
  EDGES,
  editedRanges,
  type Relocation,
  relocate,
  type SheetArea,
  type Shift,
} from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { RuleKind } from '../rules/rule-kinds.ts'
import { formulasOf, mapFormulas, type RangeRule, rulesOf, setRules, withRanges } from '../rules/rule-kinds.ts'

/** Adjusts a sheet's conditional formats or its validation to a relocation. */
export function adjustRules(sheet: SheetModel, change: Relocation, kind: RuleKind): void {
  const { book } = sheet
  const crosses = change.kind === 'move' && change.toSheet !== change.sheet
  // The target of a move between sheets is dealt with along with its source, whose rules it receives.
  if (crosses && sheet.index === change.toSheet) return
  const target = crosses && sheet.index === change.sheet ? book.sheets[change.toSheet] : undefined
  const sheets = (target ? [target, sheet] : [sheet]).filter((home) => home.kind === 'worksheet')
  // Damaged rules read as none, but would be left on the wrong cells. Trying to replace them refuses the edit.
  for (const home of sheets)
    if ((target || home.index === change.sheet) && home.damagedParts.includes(kind)) home.update({ [kind]: [] })
  const placed = sheets.flatMap((home) =>
    rulesOf(home, kind).flatMap((rule) => relocateRule(rule, book, home.index, change)),
  )
  for (const home of sheets)
    setRules(
      home,
      kind,
      placed.filter((each) => each.sheet === home.index).map(({ rule }) => rule),
    )
}

interface PlacedRule {
  readonly sheet: number
  readonly rule: RangeRule
}

/**
 * One rule may become several, since a relative reference changes for those of its cells that end up on the other side
 * of the edit from what they refer to.
 */
function relocateRule(rule: RangeRule, book: BookModel, sheet: number, change: Relocation): PlacedRule[] {
  const groups = new Map<string, PlacedRule & { readonly ranges: CellRange[] }>()
  let isUntouched = true
  for (const piece of uniformPieces(rule, change)) {
    const moved = relocatePiece({ sheet, range: piece }, rule, change)
    const origin = relocate({ sheet, range: cellRange(piece.top, piece.left) }, change)?.range
    isUntouched &&= moved?.range === piece
    if (!moved || !origin) continue
    const options = {
      newHome: moved.sheet,
      origin: { row: piece.top, col: piece.left },
      newOrigin: { row: origin.top, col: origin.left },
    }
    const adjusted = mapFormulas(rule, (code) => relocateFormula(code, book, sheet, change, options))
    isUntouched &&= adjusted === rule
    const key = [moved.sheet, ...formulasOf(adjusted).map(({ tokens }) => tokens.join())].join(' ')
    const group = groups.get(key) ?? { sheet: moved.sheet, rule: adjusted, ranges: [] }
    group.ranges.push(moved.range)
    groups.set(key, group)
  }
  if (isUntouched) return [{ sheet, rule }]
  return [...groups.values()].flatMap((group) =>
    withRanges(group.rule, group.ranges).map((each) => ({ sheet: group.sheet, rule: each })),
  )
}

/** The rule's ranges, cut wherever a cell or something that it refers to crosses an edge of the edit. */
function uniformPieces(rule: RangeRule, change: Relocation): CellRange[] {
  const corners = formulasOf(rule)
    .flatMap(decodeTokens)
    .flatMap((token) => (token.kind === 'reference' ? [token.first, token.last ?? token.first] : []))
  const edited =
    change.kind === 'move'
      ? [change.range, offsetRange(change.range, change.rows, change.columns)]
      : editedRanges(change)
  const cut = (ranges: readonly CellRange[], axis: Axis, distances: number[]): CellRange[] => {
    const { start, end, last } = EDGES[axis]
    const edges = edited.flatMap((range) => [range[start], range[end] + 1]).filter((edge) => edge <= last)
    const cuts = [
      ...new Set(edges.flatMap((edge) => [0, ...distances].map((distance) => (edge - distance) & last))),
    ].sort((a, b) => a - b)
    return ranges.flatMap((range) => {
      const starts = [range[start], ...cuts.filter((index) => index > range[start] && index <= range[end])]
      return starts.map((first, index) => ({
        ...range,
        [start]: first,
        [end]: (starts[index + 1] ?? range[end] + 1) - 1,
      }))
    })
  }
  const rowDistances = corners.flatMap(({ row, rowRelative }) => (rowRelative ? row : []))
  const columnDistances = corners.flatMap(({ col, colRelative }) => (colRelative ? col : []))
  return cut(cut(rule.ranges, 'rows', rowDistances), 'columns', columnDistances)
}

/** A piece lies wholly on one side of every edge of the edit. */
function relocatePiece(area: SheetArea, rule: RangeRule, change: Relocation): SheetArea | undefined {
  const moved = relocate(area, change)
  return moved && change.kind !== 'move' && area.sheet === change.sheet
    ? { sheet: moved.sheet, range: stretched(area.range, moved.range, rule, change) }
    : moved
}

/** Inserted cells take the rules of those before them, and a rule that reached the sheet's edge still does. */
function stretched(before: CellRange, after: CellRange, rule: RangeRule, { kind, axis, range }: Shift): CellRange {
  const { start, end, last } = EDGES[axis]
  const isInLine = containsRange({ ...range, [start]: 0, [end]: last }, before)
  if (!isInLine) return after
  const isWhole = rule.ranges.some((own) => containsRange(own, { ...before, [start]: 0, [end]: last }))
  const grows = kind === 'insert' && before[end] === range[start] - 1
  const edges = {
    ...after,
    [start]: isWhole && before[start] === 0 ? 0 : after[start],
    [end]: before[end] === last ? last : grows ? range[end] : after[end],
  }
  return sameRange(edges, after) ? after : edges
}
