import { type SearchCriteria, SheetMatcher } from '../edit/find/matcher.ts'
import { replaceIn } from '../edit/find/replace.ts'
import type { CellAddress } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'

/** What to look for, and where. */
export interface SearchQuery extends SearchCriteria {
  /** The index of the one sheet to search. By default every visible worksheet is searched. */
  readonly sheet?: number | undefined
}

/** A cell, with the index of its sheet. */
export interface SearchPlace extends CellAddress {
  readonly sheet: number
}

/** A cell that was found. */
export interface SearchMatch extends SearchPlace {
  /** The whole text that was searched. */
  readonly text: string
}

/** Find and replace, as `book.search`. */
export class BookSearch {
  readonly #session: Session

  /** @internal */
  constructor(session: Session) {
    this.#session = session
  }

  /** Every match in order, found as it is asked for. Do not edit the workbook while iterating. */
  *matches(query: SearchQuery): IterableIterator<SearchMatch> {
    for (const sheet of this.#sheetsOf(query)) yield* matchesOn(sheet, query)
  }

  /** The next match after a cell, or the one before it, going round at the end. */
  next(query: SearchQuery, after: SearchPlace, { backwards = false } = {}): SearchMatch | undefined {
    const sheets = backwards ? this.#sheetsOf(query).reverse() : this.#sheetsOf(query)
    const ahead = sheets.filter(({ index }) => (backwards ? index <= after.sheet : index >= after.sheet))
    const laps = [
      ...ahead.map((sheet) => matchesOn(sheet, query, backwards, sheet.index === after.sheet ? after : undefined)),
      ...sheets.map((sheet) => matchesOn(sheet, query, backwards)),
    ]
    for (const lap of laps) for (const match of lap) return match
    return undefined
  }

  /**
   * Replaces every match, always looking in formulas, and tells in how many cells. Each cell is then read as if typed.
   * If one formula would become malformed, nothing is replaced. With `asText`, as for filling a template, each cell
   * becomes text whatever it looks like, and a formula changes only between its quotation marks.
   */
  replace(query: SearchQuery, replacement: string, { asText = false }: { readonly asText?: boolean } = {}): number {
    const sheets = this.#sheetsOf(query)
    if (typeof replacement !== 'string') throw new WorkbookError('invalid-argument', 'The replacement must be text.')
    return this.#session.edit('Replace', () =>
      sheets.reduce((count, sheet) => count + replaceIn(sheet, query, replacement, asText), 0),
    )
  }

  #sheetsOf({ sheet, text }: SearchQuery): SheetModel[] {
    if (typeof text !== 'string') throw new WorkbookError('invalid-argument', 'What is looked for must be text.')
    return this.#session.book.sheets.filter(
      (each, index) =>
        each.kind === 'worksheet' && (sheet === undefined ? each.visibility === 'visible' : index === sheet),
    )
  }
}

function* matchesOn(
  sheet: SheetModel,
  query: SearchQuery,
  backwards = false,
  after?: CellAddress,
): Generator<SearchMatch> {
  const matcher = new SheetMatcher(sheet, query)
  const { index } = sheet
  for (const { row, col } of matcher.matches(backwards, after))
    yield { sheet: index, row, col, text: matcher.textAt(row, col) }
}
