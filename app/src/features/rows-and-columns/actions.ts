import {
  BetweenHorizontalStart,
  BetweenVerticalStart,
  Eye,
  EyeOff,
  Grid2x2Plus,
  Grid2x2X,
  MoveHorizontal,
  MoveVertical,
  Trash2,
} from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { currentTarget, targetIsWhole } from '../../core/sheet/target.ts'
import { fitColumns, fitRows } from '../../grid/layout/sizing.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'

type ShiftKind = 'insert' | 'delete'

const VERBS = { insert: 'Insert', delete: 'Delete' }

const shiftRowsOrColumns = (kind: ShiftKind, axis: AxisName): Promise<void> =>
  withProgress(`Moving ${axis}`, engine.layout[`${kind}RowsOrColumns`](currentTarget(), axis))

/** Whole rows or columns need no question. */
async function shiftCells(kind: ShiftKind): Promise<void> {
  if (targetIsWhole('rows')) return shiftRowsOrColumns(kind, 'rows')
  if (targetIsWhole('columns')) return shiftRowsOrColumns(kind, 'columns')
  const target = currentTarget()
  const choices = engine.layout.shiftChoices(target).then((found) => ({ ...found, kind }))
  const choice = await openDialog(() => import('./ShiftCellsDialog.tsx'), choices)
  if (choice?.whole) await shiftRowsOrColumns(kind, choice.axis)
  else if (choice) await withProgress('Moving cells', engine.layout.shiftCells(target, kind, choice.axis))
}

async function unhide(axis: AxisName): Promise<void> {
  if (await engine.layout.unhide(currentTarget(), axis))
    toast('Rows that the filter hides stay hidden. Data › Show all rows brings them back.')
}

function axisActions(axis: AxisName): Record<ShiftKind | 'size' | 'fit' | 'hide' | 'unhide', Action> {
  const isRows = axis === 'rows'
  const places = [`format.${axis}`, `${axis}.size`] as const
  const leavesSome = (): boolean => !targetIsWhole(isRows ? 'columns' : 'rows', 'some')
  const shift = (kind: ShiftKind): Action => ({
    label: `${VERBS[kind]} ${axis}`,
    icon: kind === 'delete' ? Trash2 : isRows ? BetweenHorizontalStart : BetweenVerticalStart,
    places: [kind === 'insert' ? 'insert.cells' : 'edit.delete', `cells.${kind}`, `${axis}.structure`],
    keywords: kind === 'insert' ? 'add new' : 'remove',
    ...(kind === 'delete' ? { whileTyping: 'disabled' } : { enabled: leavesSome }),
    run: () => shiftRowsOrColumns(kind, axis),
  })
  return {
    insert: shift('insert'),
    delete: shift('delete'),
    size: {
      label: isRows ? 'Row height…' : 'Column width…',
      icon: isRows ? MoveVertical : MoveHorizontal,
      places,
      keywords: 'size resize',
      run() {
        const target = currentTarget()
        const allowed = engine.protection.check(target.sheet, isRows ? 'formatRows' : 'formatColumns')
        return openDialog(
          () => import('./SizeDialog.tsx'),
          allowed.then(() => ({ axis, target })),
        )
      },
    },
    fit: {
      label: `Fit ${axis} to content`,
      places,
      keywords: 'autofit',
      run: () => (isRows ? fitRows : fitColumns)(currentTarget()),
    },
    hide: {
      label: `Hide ${axis}`,
      icon: EyeOff,
      shortcuts: [isRows ? 'Mod+9' : 'Mod+0'],
      places,
      enabled: leavesSome,
      run: () => engine.layout.hide(currentTarget(), axis),
    },
    unhide: {
      label: `Unhide ${axis}`,
      icon: Eye,
      shortcuts: [isRows ? 'Mod+Shift+9' : 'Mod+Shift+0'],
      places,
      keywords: 'show',
      run: () => unhide(axis),
    },
  }
}

export const rowActions = axisActions('rows')
export const columnActions = axisActions('columns')

export const shiftActions = {
  insert: {
    label: 'Insert cells…',
    icon: Grid2x2Plus,
    shortcuts: ['Mod++', 'Mod+Shift+='],
    places: ['insert.cells', 'cells.insert'],
    run: () => shiftCells('insert'),
  },
  delete: {
    label: 'Delete cells…',
    icon: Grid2x2X,
    shortcuts: ['Mod+-'],
    whileTyping: 'disabled',
    places: ['edit.delete', 'cells.delete'],
    run: () => shiftCells('delete'),
  },
} satisfies Actions
