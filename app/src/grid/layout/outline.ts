import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { type AxisTable, type IndexSpan, LEVEL_SHIFT } from '../../protocol/grid-data.ts'
import type { AxisName } from '../../protocol/spans.ts'

export const levelOf = ({ flags }: AxisTable, index: number): number => (flags[index] ?? 0) >> LEVEL_SHIFT

/** The run of lines around `index` that are at least `level` deep. */
function groupAround(table: AxisTable, index: number, level: number): IndexSpan {
  let [first, last] = [index, index]
  while (levelOf(table, first - 1) >= level) first--
  while (levelOf(table, last + 1) >= level) last++
  return { first, last }
}

/** The group that a line sums up, if any. */
export function groupOfSummary(table: AxisTable, index: number): IndexSpan | undefined {
  const detail = table.summaryAfter ? index - 1 : index + 1
  const level = levelOf(table, index) + 1
  return levelOf(table, detail) >= level ? groupAround(table, detail, level) : undefined
}

/** The group that a line sums up, or else the innermost one that it is in. */
export function groupAt(table: AxisTable, index: number): IndexSpan | undefined {
  const level = levelOf(table, index)
  return groupOfSummary(table, index) ?? (level > 0 ? groupAround(table, index, level) : undefined)
}

export function foldGroup(axis: AxisName, group: IndexSpan, folded: boolean): Promise<void> {
  return engine.grid.fold(activeSheetId(), axis, [{ ...group, folded }])
}

/** Level 1 shows only what is in no group, and each further level one more depth of groups. */
export async function showLevel(axis: AxisName, shown: number): Promise<void> {
  const table = useSheetLayout.getState().layout?.[axis]
  if (!table) return
  const groups: (IndexSpan & { folded: boolean })[] = []
  for (let level = 1; level <= Math.min(shown, table.depth); level++) {
    for (let index = 0; index < table.flags.length; index++) {
      if (levelOf(table, index) < level) continue
      const group = groupAround(table, index, level)
      groups.push({ ...group, folded: level === shown })
      index = group.last
    }
  }
  await engine.grid.fold(activeSheetId(), axis, groups)
}
