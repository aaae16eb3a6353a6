import type { CellFormat } from '@keepsheet/engine'
import { useActiveCell } from '../../core/sheet/active-cell.ts'

/** One plain value out of the active cell's format. */
export function useFormat<T extends string | number>(pick: (format: CellFormat) => T): T | undefined {
  return useActiveCell(({ cell }) => cell && pick(cell.format))
}
