import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { currentTarget, targetRanges } from '../../core/sheet/target.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'

export async function print(): Promise<void> {
  const { printSheet } = await import('./print-sheet.tsx')
  await printSheet()
}

export async function setUpPage(): Promise<void> {
  const setup = await engine.print.setup(activeSheetId())
  if (await openDialog(() => import('./PageSetupDialog.tsx'), { setup })) await print()
}

export async function setPrintArea(): Promise<void> {
  const target = currentTarget()
  await engine.print.change(target.sheet, 'Set print area', { area: (await targetRanges(target)).areas })
  toast('Only the selected cells will be printed.')
}

export async function clearPrintArea(): Promise<void> {
  await engine.print.change(activeSheetId(), 'Clear print area', { area: [] })
  toast('The whole sheet will be printed.')
}

/** As in Excel, a new page begins above the active cell and before it. */
export async function insertPageBreak(): Promise<void> {
  const [id, { row, col }] = [activeSheetId(), activeCell()]
  const { rows, columns } = (await engine.print.setup(id)).breaks
  const breaks = { rows: row > 0 ? [...rows, row] : rows, columns: col > 0 ? [...columns, col] : columns }
  await engine.print.change(id, 'Insert page break', { breaks })
  toast('A new page will begin at this cell.')
}

export async function removePageBreaks(): Promise<void> {
  await engine.print.change(activeSheetId(), 'Remove page breaks', { breaks: { rows: [], columns: [] } })
  toast('Pages will break where they are full.')
}
