import './filter.css'
import { columnName } from '@keepsheet/engine'
import { ChevronDown, Funnel } from 'lucide-react'
import { lazy, type ReactNode, Suspense, useEffect } from 'react'
import { commitEntry } from '../../core/sheet/entry.ts'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { mergeAt } from '../../core/sheet/sheet-layout.ts'
import { isNearView, useViewport } from '../../core/sheet/viewport.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { closeFilterMenu, openFilterMenu, useFilterMenu } from './filter-menu-state.ts'
import { useFilter } from './sheet-filter.ts'

const FilterMenu = lazy(() => import('./FilterMenu.tsx'))

const BUTTON_SIZE = 17

export function FilterButtons({ geometry }: { readonly geometry: Geometry }): ReactNode {
  const filter = useFilter()
  const open = useFilterMenu((state) => state.col)
  useViewport((state) => state.near)
  useEffect(() => closeFilterMenu, [])
  if (!filter) return null
  const { range, criteria } = filter

  const buttons = criteria.map((criterion, offset) => {
    const col = range.left + offset
    const header = mergeAt(range.top, col)
    const { x, y, width, height } = geometry.rectOf(header)
    // A header that is merged across columns has one button, for the first of them.
    const isShared = header.left < col && offset > 0 && !criterion
    if (isShared || width === 0 || height === 0 || !isNearView(header)) return null
    const size = Math.min(Math.round(BUTTON_SIZE * Math.max(geometry.scale, 0.7)), width, height)
    const Icon = criterion ? Funnel : ChevronDown
    return (
      <OnSheet
        key={col}
        rect={{ x: x + width - size, y: y + height - size, width: size, height: size }}
        className="filter-slot"
        aria-hidden
      >
        <button
          type="button"
          className={criterion ? 'filter-button is-active' : 'filter-button'}
          tabIndex={-1}
          aria-label={`Filter column ${columnName(col)}${criterion ? ', filtered' : ''}`}
          onMouseDown={(event) => event.preventDefault()}
          aria-expanded={open === col}
          onClick={async () => (open === col ? closeFilterMenu() : (await commitEntry()) && openFilterMenu(col))}
        >
          <Icon />
        </button>
      </OnSheet>
    )
  })
  return (
    <>
      {buttons}
      {open !== undefined && (
        <Suspense>
          <FilterMenu key={open} header={mergeAt(range.top, open)} col={open} />
        </Suspense>
      )}
    </>
  )
}
