import { FileSpreadsheet } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { useDocument } from '../../core/document/document.ts'
import { promptEngine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { downloadBlob } from '../../ui/download.ts'
import { noteDownload, savedName, saving, withEdits } from '../files/index.ts'

/** The workbook counts as saved only if the file has all of it. */
async function downloadXlsx(): Promise<boolean> {
  const name = savedName(useDocument.getState().summary?.fileName ?? '').replace(/\.\w+$/, '.xlsx')
  const { file, omissions, asXls, revision } = await withProgress(
    `Saving ${name}`,
    withEdits(() => promptEngine.files.xlsx()),
  )
  if (omissions.length > 0 && !(await openDialog(() => import('./OmissionsDialog.tsx'), { omissions }))) return false
  downloadBlob(file, name)
  return asXls !== undefined && noteDownload({ file: asXls, encrypted: false, revision })
}

export const xlsxActions = {
  downloadXlsx: {
    label: 'Download as .xlsx',
    icon: FileSpreadsheet,
    scope: 'workbook',
    whileTyping: 'keep',
    places: ['file.export'],
    keywords: 'export convert save excel 2007 open xml',
    run: () => saving(downloadXlsx),
  },
} satisfies Actions
