import { SquareMinus, SquarePlus } from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { foldGroup, groupAt } from '../../grid/layout/outline.ts'
import type { IndexSpan } from '../../protocol/grid-data.ts'
import type { AxisName } from '../../protocol/spans.ts'

function activeGroup(axis: AxisName): IndexSpan | undefined {
  const { layout } = useSheetLayout.getState()
  const { row, col } = activeCell()
  return layout && groupAt(layout[axis], axis === 'rows' ? row : col)
}

function fold(axis: AxisName, folded: boolean): Action {
  return {
    label: `${folded ? 'Collapse' : 'Expand'} ${axis === 'rows' ? 'row' : 'column'} group`,
    icon: folded ? SquareMinus : SquarePlus,
    keywords: 'outline detail fold',
    places: ['data.outline'],
    visible: () => Boolean(useSheetLayout.getState().layout?.[axis].depth),
    enabled: () => activeGroup(axis) !== undefined,
    run() {
      const group = activeGroup(axis)
      return group && foldGroup(axis, group, folded)
    },
  }
}

export const outlineActions = {
  expandRows: fold('rows', false),
  collapseRows: fold('rows', true),
  expandColumns: fold('columns', false),
  collapseColumns: fold('columns', true),
} satisfies Actions
