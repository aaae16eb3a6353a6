import { engine } from '../../core/document/engine.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'
import type { FilterState } from '../../protocol/filter.ts'
export const useFilter = createSheetStore<FilterState | undefined>({
  empty: undefined,
  load: (sheet) => engine.filter.state(sheet),
  // A filter's range is a defined name.
  after: ['filter', 'names'],
})
