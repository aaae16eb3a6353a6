import { Replace, Search } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'
import { findNext, nothingFound, useSearchForm } from './search.ts'

function openFind(replacing: boolean): Promise<void> {
  useSearchForm.setState({ replacing })
  return openDialog(() => import('./FindDialog.tsx'))
}

async function findAgain(backwards: boolean): Promise<void> {
  if (useSearchForm.getState().text === '') await openFind(false)
  else if (!(await findNext(backwards))) toast(nothingFound())
}

const FINDING = { places: ['edit.find'], whileTyping: 'commit', keywords: 'search' } as const

export const findActions = {
  find: {
    ...FINDING,
    label: 'Find…',
    whileTyping: 'keep',
    icon: Search,
    shortcuts: ['Mod+F'],
    places: ['edit.find', 'toolbar.data'],
    run: () => openFind(false),
  },
  replace: {
    ...FINDING,
    label: 'Replace…',
    whileTyping: 'keep',
    icon: Replace,
    shortcuts: ['Ctrl+H'],
    run: () => openFind(true),
  },
  findNext: { ...FINDING, label: 'Find next', shortcuts: ['Shift+F4'], run: () => findAgain(false) },
  findPrevious: { label: 'Find previous', shortcuts: ['Mod+Shift+F4'], run: () => findAgain(true) },
} satisfies Actions
