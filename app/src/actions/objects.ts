import { type CellAddress, type CellRange, containsCell, overlaps } from '@keepsheet/engine'
import { ExternalLink, Funnel, FunnelX, Link, MessageSquareText, MessageSquareX, RefreshCw, Unlink } from 'lucide-react'
import { openFilterMenu } from '../objects/filter/filter-menu-state.ts'
import { followLinkAt } from '../objects/links/follow-link.ts'
import { noteAt, storedLinkAt, useObjects } from '../objects/sheet-objects.ts'
import { useActiveCell } from '../state/active-cell.ts'
import { activeSheetId } from '../state/document.ts'
import { currentRange, useSelection } from '../state/selection.ts'
import { openDialog } from '../ui/dialogs.ts'
import { engine } from '../worker/engine.ts'
import type { Actions } from './action.ts'

const watch = [useObjects]
const activeCell = (): CellAddress => useSelection.getState().active
const selected = (): readonly CellRange[] => useSelection.getState().ranges
const isFiltering = (): boolean => useObjects.getState().filter?.criteria.some(Boolean) ?? false

function isOnFilterHeader(): boolean {
  const range = useObjects.getState().filter?.range
  return range !== undefined && containsCell({ ...range, bottom: range.top }, activeCell().row, activeCell().col)
}

async function editLink(): Promise<void> {
  const cell = activeCell()
  const range = storedLinkAt(cell)?.range ?? currentRange()
  const text = await engine.objects.replaceableText(activeSheetId(), { row: range.top, col: range.left })
  await openDialog(() => import('../objects/links/LinkDialog.tsx'), { cell, range, text })
}

export const objectActions = {
  editLink: {
    label: () => (storedLinkAt(activeCell()) ? 'Edit link…' : 'Link…'),
    icon: Link,
    shortcuts: ['Mod+K'],
    places: ['insert.objects', 'cells.objects'],
    keywords: 'insert hyperlink url',
    watch,
    run: editLink,
  },
  openLink: {
    label: 'Open link',
    icon: ExternalLink,
    shortcuts: ['Alt+Enter'],
    places: ['cells.objects'],
    keywords: 'follow hyperlink',
    visible: () =>
      storedLinkAt(activeCell()) !== undefined || /^=HYPERLINK\(/.test(useActiveCell.getState().cell?.editText ?? ''),
    watch,
    run: () => followLinkAt(activeCell()),
  },
  removeLinks: {
    label: 'Remove link',
    icon: Unlink,
    places: ['cells.objects', 'edit.clear'],
    keywords: 'delete hyperlinks',
    visible: () =>
      useObjects.getState().hyperlinks.some((link) => selected().some((range) => overlaps(range, link.range))),
    watch,
    run: () => engine.objects.removeLinks(activeSheetId(), selected()),
  },
  editNote: {
    label: () => (noteAt(activeCell()) ? 'Edit note…' : 'Note…'),
    icon: MessageSquareText,
    shortcuts: ['Shift+F2'],
    places: ['insert.objects', 'cells.objects'],
    keywords: 'insert new comment',
    watch,
    run: () => openDialog(() => import('../objects/notes/NoteDialog.tsx'), { cell: activeCell() }),
  },
  removeNotes: {
    label: 'Delete note',
    icon: MessageSquareX,
    places: ['cells.objects', 'edit.clear'],
    keywords: 'remove comments',
    visible: () =>
      useObjects.getState().notes.some(({ row, col }) => selected().some((range) => containsCell(range, row, col))),
    watch,
    run: () => engine.objects.removeNotes(activeSheetId(), selected()),
  },
  toggleFilter: {
    label: 'Filter',
    icon: Funnel,
    shortcuts: ['Mod+Shift+L'],
    places: ['data.filter', 'toolbar.data', 'cells.data'],
    keywords: 'autofilter',
    checked: () => useObjects.getState().filter !== undefined,
    watch,
    run: () => engine.objects.toggleFilter(activeSheetId(), currentRange()),
  },
  openFilterMenu: {
    label: 'Filter this column…',
    shortcuts: ['Alt+ArrowDown'],
    places: ['cells.data'],
    visible: isOnFilterHeader,
    watch,
    run: () => openFilterMenu(activeCell().col),
  },
  clearFilter: {
    label: 'Show all rows',
    icon: FunnelX,
    places: ['data.filter'],
    keywords: 'clear filter',
    enabled: isFiltering,
    watch,
    run: () => engine.objects.clearFilter(activeSheetId()),
  },
  reapplyFilter: {
    label: 'Reapply filter',
    icon: RefreshCw,
    shortcuts: ['Mod+Alt+L'],
    places: ['data.filter'],
    enabled: isFiltering,
    watch,
    run: () => engine.objects.reapplyFilter(activeSheetId()),
  },
} satisfies Actions
