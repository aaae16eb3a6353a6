import type { CellRange, PageBreaks, PageSettings, PageSettingsPatch, PrintTitles } from '@keepsheet/engine'

export interface PrintSetup {
  readonly settings: PageSettings
  readonly area: readonly CellRange[]
  readonly titles: PrintTitles
  readonly breaks: PageBreaks
}

/** Ranges are as the user wrote them. What is left out stays as it is. */
export interface PrintSetupChange {
  readonly settings?: PageSettingsPatch
  readonly area?: readonly (CellRange | string)[] | undefined
  readonly titles?: PrintTitles<string> | undefined
  readonly breaks?: Partial<PageBreaks>
}
