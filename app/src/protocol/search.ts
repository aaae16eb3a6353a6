import type { CellAddress, SearchQuery } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

export interface Search extends Omit<SearchQuery, 'sheet'> {
  /** The sheet in front. */
  readonly sheet: SheetId
  readonly wholeWorkbook: boolean
}

export interface Found extends CellAddress {
  readonly sheet: SheetId
  readonly sheetName: string
  readonly text: string
}
