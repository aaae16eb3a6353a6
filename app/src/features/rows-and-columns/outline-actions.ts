import { Eraser, Group, SquareMinus, SquarePlus, Ungroup } from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { currentTarget, targetIsWhole } from '../../core/sheet/target.ts'
import { foldGroup, groupAt } from '../../grid/layout/outline.ts'
import type { IndexSpan } from '../../protocol/grid-data.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { openDialog } from '../../ui/dialogs.ts'

const AXES = ['rows', 'columns'] as const

function activeGroup(axis: AxisName): IndexSpan | undefined {
  const { layout } = useSheetLayout.getState()
  const { row, col } = activeCell()
  return layout && groupAt(layout[axis], axis === 'rows' ? row : col)
}

const hasOutline = (axis: AxisName): boolean => Boolean(useSheetLayout.getState().layout?.[axis].depth)

/** Asks whether rows or columns are meant, unless the selection or the outline tells. */
async function regroup(change: 'group' | 'ungroup'): Promise<void> {
  const target = currentTarget()
  const whole = AXES.filter((axis) => targetIsWhole(axis))
  const [only, other] = whole.length === 1 ? whole : change === 'ungroup' ? AXES.filter(hasOutline) : AXES
  const axis = other ? await openDialog(() => import('./GroupDialog.tsx'), { change }) : (only ?? 'rows')
  if (axis) await engine.outline.regroup(target, axis, change)
}

function fold(axis: AxisName, folded: boolean): Action {
  return {
    label: `${folded ? 'Collapse' : 'Expand'} ${axis === 'rows' ? 'row' : 'column'} group`,
    icon: folded ? SquareMinus : SquarePlus,
    keywords: 'outline detail fold',
    places: ['data.outline'],
    visible: () => hasOutline(axis),
    enabled: () => activeGroup(axis) !== undefined,
    run() {
      const group = activeGroup(axis)
      return group && foldGroup(axis, group, folded)
    },
  }
}

export const outlineActions = {
  group: {
    label: 'Group',
    icon: Group,
    shortcuts: ['Alt+Shift+ArrowRight'],
    places: ['data.outline', 'rows.size', 'columns.size'],
    keywords: 'outline rows columns',
    run: () => regroup('group'),
  },
  ungroup: {
    label: 'Ungroup',
    icon: Ungroup,
    shortcuts: ['Alt+Shift+ArrowLeft'],
    places: ['data.outline', 'rows.size', 'columns.size'],
    keywords: 'outline rows columns',
    run: () => regroup('ungroup'),
  },
  clearOutline: {
    label: 'Clear outline',
    icon: Eraser,
    places: ['data.outline'],
    keywords: 'ungroup all',
    enabled: () => AXES.some(hasOutline),
    run: () => engine.outline.clear(activeSheetId()),
  },
  expandRows: fold('rows', false),
  collapseRows: fold('rows', true),
  expandColumns: fold('columns', false),
  collapseColumns: fold('columns', true),
} satisfies Actions
