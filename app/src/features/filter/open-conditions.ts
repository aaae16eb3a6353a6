import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { openDialog } from '../../ui/dialogs.ts'

export function openConditions(col: number): Promise<void> {
  return openDialog(() => import('./ConditionDialog.tsx'), engine.filter.column(activeSheetId(), col))
}
