/** In inches; no margin reaches it. */
export const MAX_MARGIN = 49
/** Between rows, and again between columns. */
export const MAX_BREAKS = 1026

/** Distances from the paper's edges, in inches. `header` and `footer` are where those begin. */
export interface PageMargins {
  readonly left: number
  readonly right: number
  readonly top: number
  readonly bottom: number
  readonly header: number
  readonly footer: number
}

/** How a sheet is laid out on paper. */
export interface PageSettings {
  readonly landscape: boolean
  /** Excel's number for the paper: 1 is Letter, 5 Legal, 8 A3, 9 A4, 11 A5. 0 leaves it to the printer. */
  readonly paperSize: number
  readonly margins: PageMargins
  /** In percent, from 10 to 400. It counts unless `fitToPages` is set. */
  readonly scale: number
  /** Shrinks the sheet to at most `pagesWide` by `pagesTall` pages, where 0 means any number. */
  readonly fitToPages: boolean
  readonly pagesWide: number
  readonly pagesTall: number
  /** Pages are numbered across and then down, rather than down and then across. */
  readonly acrossFirst: boolean
  readonly firstPageNumber: number
  /** With Excel's codes: '&C&A' centres the sheet's name, and '&RPage &P of &N' numbers the pages on the right. */
  readonly header: string
  readonly footer: string
  readonly gridlines: boolean
  /** Prints the row numbers and column letters. */
  readonly headings: boolean
  readonly centerAcross: boolean
  readonly centerDown: boolean
}

/** The rows and the columns with which the user had a new page begin, in rising order. */
export interface PageBreaks {
  readonly rows: readonly number[]
  readonly columns: readonly number[]
}

/** How a sheet is printed. Its print area and titles are among the book's names. */
export interface PageParts {
  readonly pageSettings: PageSettings
  readonly pageBreaks: PageBreaks
}
