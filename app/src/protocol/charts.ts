import type { CellAddress, CellRange, Chart } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

/** A chart as the worker reports it. `chart` is left out if the page already has it with this fingerprint. */
export interface ChartReport {
  readonly id: number
  readonly fingerprint: number
  readonly chart?: Chart
}

export interface SheetChartsReport {
  readonly charts: readonly ChartReport[]
  /** The cells that they plot. Undefined if a defined name lets any cell matter. */
  readonly sources: readonly { readonly sheet: SheetId; readonly range: CellRange }[] | undefined
}

/** What the selection offers a new chart. */
export interface ChartSuggestion {
  /** Such as 'A1:C5'. Empty if there is nothing to plot. */
  readonly data: string
  /** A cell beside the data, for the chart's corner. */
  readonly corner: CellAddress
}
