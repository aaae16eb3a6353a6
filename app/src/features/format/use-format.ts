import type { CellFormat } from '@keepsheet/engine'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { changesAtCaret, takesRuns } from '../../core/sheet/entry-font.ts'
import { isAtDrawings, useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { changesAt, fontAfter } from '../../protocol/formatting/entry-runs.ts'
import { formatOfShape } from '../../protocol/formatting/shape-format.ts'
import { shapesToFormat, useDrawings } from '../drawings/index.ts'

/** What the controls show: the format of a selected shape or the active cell, with the font at the caret or the start. */
export function shownFormat(): CellFormat | undefined {
  if (isAtDrawings()) {
    const [[shape], plain] = [shapesToFormat(), useSheetLayout.getState().layout?.defaultFormat]
    return shape && plain ? formatOfShape(shape, plain) : plain
  }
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
  useDrawings(read)
  useSelectedDrawings(read)
  return useActiveCell(read)
}
