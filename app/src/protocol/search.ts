import type { CellAddress, SearchQuery } from '@keepsheet/engine'
import type { SheetId } from './document.ts'
import type { Target } from './target.ts'

export interface Search extends Omit<SearchQuery, 'sheet' | 'ranges'> {
  /** As in Excel, a search of the sheet keeps to these cells if they are more than one. */
  readonly target: Target
  readonly wholeWorkbook: boolean
}

export interface Found extends CellAddress {
  readonly sheet: SheetId
  readonly sheetName: string
  readonly text: string
}
