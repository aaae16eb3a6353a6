import type { CellRange } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

/** Cells of the open workbook that were copied or cut. */
export interface Source {
  readonly sheet: SheetId
  readonly range: CellRange
  readonly cut: boolean
}
