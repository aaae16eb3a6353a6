import { Info, Search } from 'lucide-react'
import type { Actions } from '../core/actions/action.ts'
import { openDialog } from '../ui/dialogs.ts'
import { openContextMenu } from './open-context-menu.ts'
import { focusMenuBar, focusNextRegion } from './regions.ts'

export const helpActions = {
  commands: {
    label: 'Search commands',
    icon: Search,
    scope: 'workbook',
    shortcuts: ['Mod+/', 'Alt+Q', 'F1'],
    whileTyping: 'keep',
    places: ['help.commands'],
    keywords: 'keyboard shortcuts help',
    run: (): Promise<unknown> => openDialog(() => import('./CommandsDialog.tsx')),
  },
  menus: {
    label: 'Go to the menus',
    scope: 'workbook',
    shortcuts: ['F10'],
    whileTyping: 'commit',
    places: ['help.commands'],
    run: focusMenuBar,
  },
  contextMenu: {
    label: 'Open the context menu',
    scope: 'workbook',
    shortcuts: ['Shift+F10'],
    places: ['help.commands'],
    keywords: 'right click',
    run: openContextMenu,
  },
  nextRegion: {
    label: 'Go to the next area',
    scope: 'workbook',
    shortcuts: ['F6', 'Mod+F6'],
    whileTyping: 'commit',
    places: ['help.commands'],
    keywords: 'focus toolbar tabs',
    run: () => focusNextRegion(1),
  },
  previousRegion: {
    label: 'Go to the previous area',
    scope: 'workbook',
    shortcuts: ['Shift+F6', 'Mod+Shift+F6'],
    whileTyping: 'commit',
    places: ['help.commands'],
    keywords: 'focus toolbar tabs',
    run: () => focusNextRegion(-1),
  },
  about: {
    label: 'About Keepsheet',
    icon: Info,
    scope: 'app',
    whileTyping: 'keep',
    places: ['help.about'],
    keywords: 'licence license privacy',
    run: () => openDialog(() => import('./AboutDialog.tsx')),
  },
} satisfies Actions
