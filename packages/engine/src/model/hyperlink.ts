import type { CellRange } from './range.ts'

/** Where a link leads. */
export interface LinkTarget {
  /** A URL or a file's path; empty for a place in this workbook. It comes from the file, so check it before use. */
  readonly address: string
  /** A place there: `Sheet2!A1`, a defined name or a page's fragment. May be empty. */
  readonly place: string
}

/** A link on a cell or range. */
export interface Hyperlink extends LinkTarget {
  readonly range: CellRange
  readonly tooltip: string
}

export interface LinkModel extends Hyperlink {
  /** What it was read from, for writing it back. Only its codec uses this. */
  readonly source?: unknown
}

/** The URL schemes that a link may be given, copied with or opened with. Others could run programs or scripts. */
export const LINK_SCHEMES: readonly string[] = Object.freeze(['http', 'https', 'mailto'])

/** Whether an address has one of `schemes` and names a host or, for mail, a recipient. */
export function isAllowedAddress(address: string, schemes: readonly string[] = LINK_SCHEMES): boolean {
  const scheme = /^(?:mailto(?=:\S)|[a-z]+(?=:\/\/[^\s/]))/i.exec(address)?.[0]
  return scheme !== undefined && schemes.includes(scheme.toLowerCase())
}
