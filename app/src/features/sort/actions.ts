import { ArrowDownAZ, ArrowDownZA, ArrowUpDown } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { sortSelection } from './sorting.ts'

const SORTING = { places: ['data.sort', 'cells.data'], keywords: 'order' } as const

export const sortActions = {
  sortAscending: { ...SORTING, label: 'Sort A to Z', icon: ArrowDownAZ, run: () => sortSelection('ascending') },
  sortDescending: { ...SORTING, label: 'Sort Z to A', icon: ArrowDownZA, run: () => sortSelection('descending') },
  sort: { label: 'Sort…', icon: ArrowUpDown, places: ['data.sort', 'toolbar.data'], run: () => sortSelection('ask') },
} satisfies Actions
