import { withMembers } from '../../model/drawing.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

function uncopyable({ parts, damagedParts }: SheetModel): string | undefined {
  const contents = parts.drawings
    .flatMap((placed) => (placed.role === 'drawing' ? withMembers(placed.drawing) : []))
    .map(({ content }) => content)
  if (contents.some((content) => content.kind === 'control' && content.control === 'activeX'))
    return 'an ActiveX control'
  if (contents.some(({ kind }) => kind === 'embedded')) return 'an embedded object'
  if (parts.keptRanges.some(({ role, range }) => role === 'table' && range)) return 'a table'
  if (parts.hasQueryTable) return 'a query of external data'
  return damagedParts.includes('drawings') ? 'a damaged drawing' : undefined
}

/** Refuses to duplicate a sheet that holds something which must be unique in the workbook. */
export function assertObjectsCopyable(sheet: SheetModel): void {
  const what = uncopyable(sheet)
  if (what)
    throw new WorkbookError(
      'cannot-adjust',
      `"${sheet.name}" holds ${what}, which Keepsheet keeps but cannot copy. Copy its cells to a new sheet instead.`,
    )
}
