import type { AnchoredDrawing } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'

export const useDrawings = createSheetStore<readonly AnchoredDrawing[]>({
  empty: [],
  load: (sheet) => engine.drawings.all(sheet),
  after: ['drawings'],
})
