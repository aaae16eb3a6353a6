export type { PageSettingsPatch } from '../edit/page-setup.ts'
export type { DefinedNames, NameInfo, NameOptions, Place } from '../facets/names.ts'
export type { PrintTitles, SheetPageSetup } from '../facets/page-setup.ts'
export type { PageBreaks, PageMargins, PageSettings } from '../model/page-setup.ts'
