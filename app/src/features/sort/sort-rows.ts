import type { CellRange, SortKey, SortOptions } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'

export function sortRows(range: CellRange, keys: readonly SortKey[], options: SortOptions): Promise<void> {
  const { language } = currentLocale()
  return withProgress('Sorting', engine.sort.rows(activeSheetId(), range, keys, { ...options, language }))
}
