import { sameRange } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { activeSheetId } from '../state/document.ts'
import { useLocale } from '../state/locale.ts'
import { type Selection, useSelection } from '../state/selection.ts'
import { mergeAt } from '../state/sheet-layout.ts'
import { useQuery } from '../state/use-query.ts'
import { engine } from '../worker/engine.ts'

const isOneCell = ({ ranges, active }: Selection): boolean =>
  ranges.every((range) => sameRange(range, mergeAt(active.row, active.col)))

/** The sum, average and count of a selection of several cells. */
export function Totals(): ReactNode {
  const ranges = useSelection((selection) => (isOneCell(selection) ? undefined : selection.ranges))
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
