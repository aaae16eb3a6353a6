import { Globe } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { openDialog } from '../../ui/dialogs.ts'

export const dataActions = {
  locale: {
    label: 'Numbers and dates…',
    icon: Globe,
    scope: 'app',
    places: ['data.settings'],
    keywords: 'locale region settings decimal comma separator order',
    run: () => openDialog(() => import('./LocaleDialog.tsx')),
  },
} satisfies Actions
