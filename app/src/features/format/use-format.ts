import type { CellFormat } from '@keepsheet/engine'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { changesAtCaret, takesRuns } from '../../core/sheet/entry-font.ts'
import { changesAt, fontAfter } from '../../protocol/formatting/entry-runs.ts'

/** What the controls show: the active cell's format, with the font at the caret or else of the first character. */
export function shownFormat(): CellFormat | undefined {
  const { cell } = useActiveCell.getState()
  const { entry } = useEntry.getState()
  if (!cell) return undefined
  const changes = takesRuns(entry) ? changesAtCaret(entry) : changesAt(cell.runs, 0)
  return { ...cell.format, font: fontAfter(cell.format, changes) }
}

/** One plain value out of `shownFormat`. */
export function useFormat<T extends string | number>(pick: (format: CellFormat) => T): T | undefined {
  const read = (): T | undefined => {
    const format = shownFormat()
    return format && pick(format)
  }
  useEntry(read)
  return useActiveCell(read)
}
