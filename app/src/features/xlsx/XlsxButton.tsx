import type { ReactNode } from 'react'
import { runAction } from '../../core/actions/action.ts'
import { useDocument } from '../../core/document/document.ts'
import { Button } from '../../ui/Button.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { Tooltip } from '../../ui/Tooltip.tsx'
import { xlsxActions } from './actions.ts'

/** Stands beside Download for a workbook that came as .xlsx. */
export function XlsxButton(): ReactNode {
  const cameAsXlsx = useDocument(({ summary }) => summary?.source.format.startsWith('xlsx'))
  const { downloadXlsx } = xlsxActions
  if (!cameAsXlsx) return null
  return (
    <Tooltip label={downloadXlsx.label}>
      <Button onMouseDown={keepFocus} onClick={() => runAction(downloadXlsx)}>
        As .xlsx
      </Button>
    </Tooltip>
  )
}
