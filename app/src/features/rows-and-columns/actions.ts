import { type CellRange, isWholeColumns, isWholeRows } from '@keepsheet/engine'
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
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { currentRange, selectedRanges } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { fitColumns, fitRows } from '../../grid/layout/sizing.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { openDialog } from '../../ui/dialogs.ts'

type ShiftKind = 'insert' | 'delete'

const VERBS = { insert: 'Insert', delete: 'Delete' }

const shiftRowsOrColumns = (kind: ShiftKind, axis: AxisName): Promise<void> =>
  withProgress(`Moving ${axis}`, engine.layout[`${kind}RowsOrColumns`](activeSheetId(), axis, selectedRanges()))

/** Whole rows or columns need no question. */
async function shiftCells(kind: ShiftKind): Promise<void> {
  if (selectedRanges().every(isWholeRows)) return shiftRowsOrColumns(kind, 'rows')
  if (selectedRanges().every(isWholeColumns)) return shiftRowsOrColumns(kind, 'columns')
  const range = currentRange()
  const choice = await openDialog(() => import('./ShiftCellsDialog.tsx'), { kind, range })
  if (choice?.whole) await shiftRowsOrColumns(kind, choice.axis)
  else if (choice)
    await withProgress('Moving cells', engine.layout.shiftCells(activeSheetId(), kind, choice.axis, range))
}

/** A range that holds no hidden line stands for the hidden ones next to it, which cannot be selected with the mouse. */
function reachHidden(range: CellRange, axis: AxisName): CellRange {
  const lines = useSheetLayout.getState().geometry?.[axis]
  const [start, end] = axis === 'rows' ? (['top', 'bottom'] as const) : (['left', 'right'] as const)
  if (!lines || lines.visible(range[start], range[end]).length <= range[end] - range[start]) return range
  return {
    ...range,
    [start]: (lines.next(range[start], -1) ?? -1) + 1,
    [end]: (lines.next(range[end], 1) ?? lines.count) - 1,
  }
}

function axisActions(axis: AxisName): Record<ShiftKind | 'size' | 'fit' | 'hide' | 'unhide', Action> {
  const isRows = axis === 'rows'
  const places = [`format.${axis}`, `${axis}.size`] as const
  const shift = (kind: ShiftKind): Action => ({
    label: `${VERBS[kind]} ${axis}`,
    icon: kind === 'delete' ? Trash2 : isRows ? BetweenHorizontalStart : BetweenVerticalStart,
    places: [kind === 'insert' ? 'insert.cells' : 'edit.delete', `cells.${kind}`, `${axis}.structure`],
    keywords: kind === 'insert' ? 'add new' : 'remove',
    enabled: () => !selectedRanges().some(isRows ? isWholeColumns : isWholeRows) || kind === 'delete',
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
      async run() {
        await engine.protection.check(activeSheetId(), isRows ? 'formatRows' : 'formatColumns')
        await openDialog(() => import('./SizeDialog.tsx'), { axis })
      },
    },
    fit: {
      label: `Fit ${axis} to content`,
      places,
      keywords: 'autofit',
      run: () => (isRows ? fitRows : fitColumns)(selectedRanges()),
    },
    hide: {
      label: `Hide ${axis}`,
      icon: EyeOff,
      shortcuts: [isRows ? 'Mod+9' : 'Mod+0'],
      places,
      enabled: () => !selectedRanges().some(isRows ? isWholeColumns : isWholeRows),
      run: () => engine.layout.setHidden(activeSheetId(), axis, selectedRanges(), true),
    },
    unhide: {
      label: `Unhide ${axis}`,
      icon: Eye,
      shortcuts: [isRows ? 'Mod+Shift+9' : 'Mod+Shift+0'],
      places,
      keywords: 'show',
      run: () =>
        engine.layout.setHidden(
          activeSheetId(),
          axis,
          selectedRanges().map((range) => reachHidden(range, axis)),
          false,
        ),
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
    places: ['edit.delete', 'cells.delete'],
    run: () => shiftCells('delete'),
  },
} satisfies Actions
