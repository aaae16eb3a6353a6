import type { WorkbookSource } from '@keepsheet/engine'
import { FileCog, FileText, LockKeyhole } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { activeSheet, activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { alert, confirm, openDialog } from '../../ui/dialogs.ts'
import { downloadBlob } from '../../ui/download.ts'
import { reopenWith } from './open-file.ts'

const source = (): Omit<WorkbookSource, 'format'> =>
  useDocument.getState().summary?.source ?? { notices: [], choices: {} }

async function downloadCsv(): Promise<void> {
  const { fileName = '', sheets = [] } = useDocument.getState().summary ?? {}
  const name = `${fileName.replace(/\.\w{2,5}$/, '')}${sheets.length > 1 ? ` - ${activeSheet()?.name}` : ''}.csv`
  const warning = {
    title: 'Download without a password?',
    message: 'A CSV file cannot be encrypted, so anyone who has it can read this sheet.',
    confirmLabel: 'Download CSV',
  }
  if ((await engine.files.hasPassword()) && !(await confirm(warning))) return
  downloadBlob(await withProgress(`Saving ${name}`, engine.files.csv(activeSheetId(), currentLocale())), name)
}

async function chooseImportOptions(): Promise<void> {
  const { choices, notices } = source()
  const doubtful = notices.flatMap(({ option }) => option ?? [])
  const chosen = await openDialog(() => import('./ImportOptionsDialog.tsx'), { choices, doubtful })
  if (chosen) await reopenWith(chosen)
}

export const conversionActions = {
  downloadCsv: {
    label: 'Download sheet as CSV',
    icon: FileText,
    places: ['file.export'],
    keywords: 'export text comma separated',
    run: downloadCsv,
  },
  password: {
    label: 'Password to open…',
    icon: LockKeyhole,
    scope: 'workbook',
    places: ['file.info'],
    keywords: 'encrypt decrypt remove protect',
    run: async () =>
      openDialog(() => import('./PasswordDialog.tsx'), { hasPassword: await engine.files.hasPassword() }),
  },
  importOptions: {
    label: 'Import options…',
    icon: FileCog,
    scope: 'workbook',
    places: ['file.info'],
    keywords: 'encoding code page character set delimiter separator date order reopen',
    visible: () => Object.keys(source().choices).length > 0,
    run: chooseImportOptions,
  },
  openingReport: {
    label: 'How this file was opened…',
    scope: 'workbook',
    places: ['file.info'],
    keywords: 'notices converted repaired damaged warnings',
    visible: () => source().notices.length > 0,
    run: () =>
      alert(
        'How this file was opened',
        source()
          .notices.map(({ message }) => message)
          .join('\n\n'),
      ),
  },
} satisfies Actions
