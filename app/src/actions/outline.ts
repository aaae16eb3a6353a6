import { SquareMinus, SquarePlus } from 'lucide-react'
import type { AxisName } from '../grid/geometry.ts'
import { foldGroup, groupAt } from '../grid/outline.ts'
import { useSelection } from '../state/selection.ts'
import { useSheetLayout } from '../state/sheet-layout.ts'
import type { LineSpan } from '../worker/grid-data.ts'
import type { Action, Actions } from './action.ts'

function activeGroup(axis: AxisName): LineSpan | undefined {
  const { layout } = useSheetLayout.getState()
  const { row, col } = useSelection.getState().active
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
