import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'
import type { SheetDrawing } from '../../protocol/drawings.ts'

export const useDrawings = createSheetStore<readonly SheetDrawing[]>({
  empty: [],
  load: (sheet) => engine.drawings.all(sheet),
  after: ['drawings', 'protection'],
})

/** For code that must see the result of an edit that it has just made. */
export async function reloadDrawings(): Promise<void> {
  const sheet = activeSheetId()
  const drawings = await engine.drawings.all(sheet)
  if (sheet === activeSheetId()) useDrawings.setState(drawings, true)
}
