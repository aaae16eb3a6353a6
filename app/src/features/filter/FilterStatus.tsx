import './filter.css'
import type { FilterCount } from '@keepsheet/engine'
import { Funnel } from 'lucide-react'
import type { ReactNode } from 'react'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { useFilter } from './sheet-filter.ts'

export function countText({ shown, total }: FilterCount): string {
  const { language } = currentLocale()
  return `${shown.toLocaleString(language)} of ${total.toLocaleString(language)} ${total === 1 ? 'row' : 'rows'}`
}

/** "57 of 291 rows", while a filter has a criterion. */
export function FilterStatus(): ReactNode {
  const filter = useFilter((state) => (state?.criteria.some(Boolean) ? state : undefined))
  const count = useQuery(() => filter && engine.filter.count(activeSheetId()), [filter])
  return (
    <span aria-live="polite">
      {filter && count && (
        <span className="status-item filter-status">
          <Funnel size={12} />
          {countText(count)}
        </span>
      )}
    </span>
  )
}
