import { ExternalLink, Link, Unlink } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { currentTarget, targetAt, targetTouches } from '../../core/sheet/target.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { openLinkAt } from './open-link.ts'
import { storedLinkAt, useLinks } from './sheet-links.ts'

const watch = [useLinks]

async function editLink(): Promise<void> {
  const cell = activeCell()
  const stored = storedLinkAt(cell)
  const target = stored ? targetAt(stored.range) : currentTarget()
  const props = engine.links.replaceableText(target).then((text) => ({ cell, target, text }))
  await openDialog(() => import('./LinkDialog.tsx'), props)
}

export const linkActions = {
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
    run: () => openLinkAt(activeCell()),
  },
  removeLinks: {
    label: 'Remove link',
    icon: Unlink,
    places: ['cells.objects', 'edit.clear'],
    keywords: 'delete hyperlinks',
    visible: () => useLinks.getState().some((link) => targetTouches(link.range)),
    watch,
    run: () => engine.links.remove(currentTarget()),
  },
} satisfies Actions
