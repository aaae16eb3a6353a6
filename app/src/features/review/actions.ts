import { FileDiff, ListChecks } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { hasCode } from '../../protocol/document.ts'
import type { ComparedFile } from '../../protocol/review.ts'
import { chooseAnyFile } from '../../ui/choose-file.ts'
import { alert } from '../../ui/dialogs.ts'
import { openSidePanel } from '../../ui/side-panel.ts'
import { messageOf } from '../../ui/toast.ts'
import { askForPassword } from '../files/index.ts'
import { useReview } from './review-state.ts'

let nextId = 0

async function showReview(compared: ComparedFile | undefined): Promise<void> {
  useReview.setState((state) => (state.compared === compared ? state : { compared, review: undefined }))
  await openSidePanel(() => import('./ReviewPanel.tsx'))
}

async function compareWithFile(): Promise<void> {
  const file = await chooseAnyFile()
  if (!file) return
  const attempt = async (password?: string): Promise<void> => {
    const compared = { id: nextId++, file, options: { password, locale: currentLocale() } }
    await withProgress(`Reading ${file.name}`, engine.review.check(compared))
    await showReview(compared)
  }
  try {
    await attempt()
  } catch (error) {
    if (hasCode(error, 'password-required')) await askForPassword(file.name, attempt)
    else if (!hasCode(error, 'superseded')) await alert(`Cannot open ${file.name}`, messageOf(error))
  }
}

export const reviewActions = {
  review: {
    label: 'Review changes',
    icon: ListChecks,
    scope: 'workbook',
    places: ['file.review', 'view.panels'],
    keywords: 'what changed differences track history',
    run: () => showReview(undefined),
  },
  compare: {
    label: 'Compare with a file…',
    icon: FileDiff,
    scope: 'workbook',
    places: ['file.review'],
    keywords: 'diff differences version',
    run: compareWithFile,
  },
} satisfies Actions
