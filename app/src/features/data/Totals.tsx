import './totals.css'
import type { ReactNode } from 'react'
import { activeSheetId, isOnWorksheet, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useLocale } from '../../core/document/locale.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { targetIsOneCell } from '../../core/sheet/target.ts'

/** The sum, average and count of a selection of several cells. */
function SelectionTotals(): ReactNode {
  const ranges = useSelection((selection) => (targetIsOneCell(selection) ? undefined : selection.ranges))
  const locale = useLocale((state) => state.locale)
  const totals = useQuery(() => ranges && engine.totals.of(activeSheetId(), ranges, locale), [ranges, locale])
  if (!ranges || !totals) return null
  const figures = { Average: totals.average, Count: totals.count, Sum: totals.sum }
  return (
    <dl className="totals" aria-label="Totals of the selection">
      {Object.entries(figures).map(
        ([name, figure]) =>
          figure !== undefined && (
            <div key={name} className="status-item">
              <dt>{name}</dt>
              <dd>{figure}</dd>
            </div>
          ),
      )}
    </dl>
  )
}

export function Totals(): ReactNode {
  return useDocument(isOnWorksheet) && <SelectionTotals />
}
