import type { Clearable, Direction } from '@keepsheet/engine'
import {
  ArrowDown,
  ArrowDownAZ,
  ArrowDownZA,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  ArrowUpDown,
  CalendarDays,
  Clock,
  Eraser,
  Globe,
  RemoveFormatting,
  Replace,
  Search,
  TableCellsMerge,
  TableCellsSplit,
} from 'lucide-react'
import { findNext, nothingFound, useSearchForm } from '../editing/search.ts'
import { sortSelection } from '../editing/sorting.ts'
import { dateText, timeText, typeNow } from '../editing/timestamps.ts'
import { activeSheetId } from '../state/document.ts'
import { currentLocale } from '../state/locale.ts'
import { withProgress } from '../state/progress.ts'
import { currentRange, useSelection } from '../state/selection.ts'
import { useSheetLayout } from '../state/sheet-layout.ts'
import { confirm, openDialog } from '../ui/dialogs.ts'
import { toast } from '../ui/toast.ts'
import { engine } from '../worker/engine.ts'
import type { Action, Actions } from './action.ts'

function clear(label: string, what: Clearable): Action {
  return {
    label,
    places: ['edit.clear'],
    run: () => withProgress('Clearing', engine.ranges.clear(activeSheetId(), useSelection.getState().ranges, what)),
  }
}

function fill(direction: Direction): Action {
  return {
    label: `Fill ${direction}`,
    places: ['edit.fill'],
    run: () => withProgress('Filling', engine.ranges.fill(activeSheetId(), useSelection.getState().ranges, direction)),
  }
}

function fillSeries(): Promise<void> {
  return withProgress('Filling', engine.ranges.fillSeries(activeSheetId(), currentRange(), currentLocale().language))
}

function hasMerges(): boolean {
  const { merges } = useSheetLayout.getState()
  return useSelection.getState().ranges.some((range) => merges.touching(range).length > 0)
}

async function merge(options: { across?: boolean; center?: boolean }): Promise<void> {
  const [sheet, { ranges }] = [activeSheetId(), useSelection.getState()]
  const question = {
    title: 'Merge these cells?',
    message: 'A merged cell keeps only the upper-left value. The other values will be dropped.',
    confirmLabel: 'Merge',
  }
  if ((await engine.ranges.mergeDropsValues(sheet, ranges, options.across ?? false)) && !(await confirm(question)))
    return
  await engine.ranges.merge(sheet, ranges, options)
}

const unmerge = (): Promise<void> => engine.ranges.unmerge(activeSheetId(), useSelection.getState().ranges)

function openFind(replacing: boolean): Promise<void> {
  useSearchForm.setState({ replacing })
  return openDialog(() => import('../editing/FindDialog.tsx'))
}

async function findAgain(backwards: boolean): Promise<void> {
  if (useSearchForm.getState().text === '') await openFind(false)
  else if (!(await findNext(backwards))) toast(nothingFound())
}

const SORTING = { places: ['data.sort', 'cells.data'], keywords: 'order' } as const
const FINDING = { places: ['edit.find'], whileTyping: 'commit', keywords: 'search' } as const

export const rangeActions = {
  clearContents: {
    ...clear('Clear contents', 'contents'),
    icon: Eraser,
    shortcuts: ['Delete'],
    places: ['edit.clear', 'context.clear'],
  },
  clearFormats: { ...clear('Clear formats', 'formats'), icon: RemoveFormatting },
  clearAll: clear('Clear all', 'all'),

  fillDown: { ...fill('down'), icon: ArrowDown, shortcuts: ['Mod+D'] },
  fillRight: { ...fill('right'), icon: ArrowRight, shortcuts: ['Mod+R'] },
  fillUp: { ...fill('up'), icon: ArrowUp },
  fillLeft: { ...fill('left'), icon: ArrowLeft },
  fillSeries: { label: 'Fill series', places: ['edit.fill'], keywords: 'autofill count continue', run: fillSeries },

  mergeAndCenter: {
    label: 'Merge and centre',
    icon: TableCellsMerge,
    places: ['toolbar.merge', 'format.merge'],
    keywords: 'center',
    checked: hasMerges,
    run: () => (hasMerges() ? unmerge() : merge({ center: true })),
  },
  merge: { label: 'Merge cells', places: ['format.merge', 'context.format'], run: () => merge({}) },
  mergeAcross: { label: 'Merge across', places: ['format.merge'], run: () => merge({ across: true }) },
  unmerge: {
    label: 'Unmerge cells',
    icon: TableCellsSplit,
    places: ['format.merge', 'context.format'],
    enabled: hasMerges,
    run: unmerge,
  },

  sortAscending: { ...SORTING, label: 'Sort A to Z', icon: ArrowDownAZ, run: () => sortSelection('ascending') },
  sortDescending: { ...SORTING, label: 'Sort Z to A', icon: ArrowDownZA, run: () => sortSelection('descending') },
  sort: { label: 'Sort…', icon: ArrowUpDown, places: ['data.sort', 'toolbar.data'], run: () => sortSelection('ask') },

  find: {
    ...FINDING,
    label: 'Find…',
    icon: Search,
    shortcuts: ['Mod+F'],
    places: ['edit.find', 'toolbar.data'],
    run: () => openFind(false),
  },
  replace: { ...FINDING, label: 'Replace…', icon: Replace, shortcuts: ['Ctrl+H'], run: () => openFind(true) },
  findNext: { ...FINDING, label: 'Find next', shortcuts: ['Shift+F4'], run: () => findAgain(false) },
  findPrevious: { label: 'Find previous', shortcuts: ['Mod+Shift+F4'], run: () => findAgain(true) },

  today: {
    label: 'Today’s date',
    icon: CalendarDays,
    shortcuts: ['Ctrl+;'],
    places: ['insert.formula'],
    whileTyping: 'keep',
    run: () => typeNow(dateText),
  },
  now: {
    label: 'Current time',
    icon: Clock,
    shortcuts: ['Ctrl+Shift+;'],
    places: ['insert.formula'],
    whileTyping: 'keep',
    run: () => typeNow(timeText),
  },
  locale: {
    label: 'Numbers and dates…',
    icon: Globe,
    scope: 'app',
    places: ['data.settings'],
    keywords: 'locale region settings decimal comma separator order',
    run: () => openDialog(() => import('../editing/LocaleDialog.tsx')),
  },
} satisfies Actions
