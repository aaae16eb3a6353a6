import { type Axis, EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { changeColumns, changeRows, changeRowsOrColumns, setHidden } from './rows-and-columns.ts'

export const MAX_OUTLINE_LEVEL = 7

const layoutAt = (sheet: SheetModel, axis: Axis, line: number): { outlineLevel: number; collapsed: boolean } =>
  axis === 'rows' ? sheet.row(line) : sheet.column(line)

const hasSummaryAfter = ({ parts }: SheetModel, axis: Axis): boolean =>
  axis === 'rows' ? parts.outline.summaryBelow : parts.outline.summaryRight

/** Gives each line from `first` to `last` the depth that `levelFor` makes of its own. */
export function changeOutlineLevels(
  sheet: SheetModel,
  axis: Axis,
  first: number,
  last: number,
  levelFor: (level: number) => number,
): void {
  let hasChanged = false
  const change = axis === 'rows' ? changeRows : changeColumns
  change(sheet, first, last, ({ outlineLevel: old }: { outlineLevel: number }) => {
    const outlineLevel = levelFor(old)
    if (outlineLevel > MAX_OUTLINE_LEVEL)
      throw new WorkbookError('limit-exceeded', `Groups can lie at most ${MAX_OUTLINE_LEVEL} deep.`)
    hasChanged ||= outlineLevel !== old
    return { outlineLevel }
  })
  if (!hasChanged) return
  // A line that no longer sums up a group cannot be marked as that of a folded one.
  const levelAt = (line: number): number =>
    line < 0 || line > EDGES[axis].last ? 0 : layoutAt(sheet, axis, line).outlineLevel
  const toDetail = hasSummaryAfter(sheet, axis) ? -1 : 1
  for (let line = Math.max(0, first - 1); line <= Math.min(last + 1, EDGES[axis].last); line++)
    if (layoutAt(sheet, axis, line).collapsed && levelAt(line + toDetail) <= levelAt(line))
      changeRowsOrColumns(sheet, axis, line, line, { collapsed: false })
  // Its codec then sizes the margins for the new depth.
  sheet.update({ outline: { ...sheet.parts.outline } })
}

/** Folds or unfolds the outline group of the lines from `first` to `last`. Groups inside it that are folded stay so. */
export function foldGroup(sheet: SheetModel, axis: Axis, first: number, last: number, folded: boolean): void {
  const summaryFollows = hasSummaryAfter(sheet, axis)
  const summary = summaryFollows ? last + 1 : first - 1
  if (summary >= 0 && summary <= EDGES[axis].last)
    changeRowsOrColumns(sheet, axis, summary, summary, { collapsed: folded })
  if (folded) {
    setHidden(sheet, axis, first, last, true)
    return
  }
  // Walking away from the summary, each inner group comes just after its own summary line.
  let foldedBelow = Number.POSITIVE_INFINITY
  for (let step = 0; step <= last - first; step++) {
    const line = summaryFollows ? last - step : first + step
    const { outlineLevel, collapsed } = layoutAt(sheet, axis, line)
    if (outlineLevel > foldedBelow) continue
    foldedBelow = collapsed ? outlineLevel : Number.POSITIVE_INFINITY
    setHidden(sheet, axis, line, line, false)
  }
}
