import { type Axis, EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { changeRowsOrColumns, setHidden } from './rows-and-columns.ts'

/** Folds or unfolds the outline group of the lines from `first` to `last`. Groups inside it that are folded stay so. */
export function foldGroup(sheet: SheetModel, axis: Axis, first: number, last: number, folded: boolean): void {
  const layoutOf = (line: number): { outlineLevel: number; collapsed: boolean } =>
    axis === 'rows' ? sheet.row(line) : sheet.column(line)
  const summaryFollows = axis === 'rows' ? sheet.parts.outline.summaryBelow : sheet.parts.outline.summaryRight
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
    const { outlineLevel, collapsed } = layoutOf(line)
    if (outlineLevel > foldedBelow) continue
    foldedBelow = collapsed ? outlineLevel : Number.POSITIVE_INFINITY
    setHidden(sheet, axis, line, line, false)
  }
}
