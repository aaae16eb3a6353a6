import { cellName, isSingleCell, rangeName, sameRange } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { useActiveCell } from '../core/sheet/active-cell.ts'
import { useSelection } from '../core/sheet/selection.ts'
import { mergeAt } from '../core/sheet/sheet-layout.ts'

/** Tells screen readers about the active cell, since the focus never leaves the grid's text field. */
export function Announcer(): ReactNode {
  const { cell } = useActiveCell()
  const ranges = useSelection((state) => state.ranges)
  const active = useSelection((state) => state.active)
  const area = mergeAt(active.row, active.col)
  const isCurrent = cell?.row === active.row && cell.col === active.col
  const parts = isCurrent
    ? [
        cellName(cell.row, cell.col),
        cell.text.trim() || 'empty',
        /^{?=/.test(cell.editText) && `formula ${cell.editText}`,
        cell.stale && 'out of date',
        !isSingleCell(area) && `merged ${rangeName(area)}`,
        ranges.some((range) => !sameRange(range, area)) && `selected ${ranges.map(rangeName).join(' and ')}`,
      ]
    : []
  return (
    <div
      id="active-cell-description"
      className="visually-hidden"
      aria-live="polite"
      aria-atomic="true"
      data-selection={ranges.map(rangeName).join()}
    >
      {parts.filter(Boolean).join(', ')}
    </div>
  )
}
