import { type CellAddress, containsCell, type Hyperlink } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'

export const useLinks = createSheetStore<readonly Hyperlink[]>({
  empty: [],
  load: (sheet) => engine.links.all(sheet),
  after: ['hyperlinks'],
})

export function storedLinkAt({ row, col }: CellAddress): Hyperlink | undefined {
  return useLinks.getState().findLast(({ range }) => containsCell(range, row, col))
}
