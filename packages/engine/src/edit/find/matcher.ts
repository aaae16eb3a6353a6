import { isFilteredOut } from '../../formula/filter-range.ts'
import { KIND_MASK, Kind, type Tile, XF_SHIFT } from '../../model/cell-store.ts'
import { displayText } from '../../model/display/index.ts'
import { formatCategory, isDateOrTime } from '../../model/display/number-format.ts'
import { type Locale, US_LOCALE } from '../../model/locale.ts'
import { type CellAddress, type CellRange, cellKey, containsCell } from '../../model/range.ts'
import { EDGES } from '../../model/relocation.ts'
import { SearchPattern } from '../../model/search-pattern.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { editTextAt } from '../entry/typing.ts'

/** What to look for, with the options of Excel's Find. */
export interface SearchCriteria {
  /** `*` is any run of characters and `?` any one; `~` before either, or before itself, makes it literal. */
  readonly text: string
  readonly matchCase?: boolean
  readonly wholeCell?: boolean
  /** 'formulas', the default, are cells as the formula bar shows them; 'values' are visible cells as displayed. */
  readonly lookIn?: 'formulas' | 'values' | 'notes'
  /** Goes down each column in turn, rather than along each row. */
  readonly byColumns?: boolean
  /** Only cells in these ranges. */
  readonly ranges?: readonly CellRange[] | undefined
  readonly locale?: Locale
}

/** All that a number can be spelled with, besides what its format adds. */
const NUMBER_CHARACTERS = '0123456789.,-+e%#/: amp'

/** Looks for one thing in one sheet. */
export class SheetMatcher {
  readonly pattern: SearchPattern
  private readonly sheet: SheetModel
  private readonly criteria: SearchCriteria
  private readonly locale: Locale
  private readonly notes: ReadonlyMap<number, string> | undefined
  private readonly answers = new Map<number, Map<number, boolean>>()
  private readonly numbersMayMatch: (boolean | undefined)[] = []

  constructor(sheet: SheetModel, criteria: SearchCriteria) {
    this.sheet = sheet
    this.criteria = criteria
    this.locale = criteria.locale ?? US_LOCALE
    this.pattern = new SearchPattern(criteria.text, criteria.matchCase ?? false, criteria.wholeCell ?? false)
    const notes = criteria.lookIn === 'notes' ? sheet.parts.notes : undefined
    this.notes = notes && new Map(notes.map(({ row, col, text }) => [cellKey(row, col), text]))
  }

  /** The text of a cell that is searched. A formula that the sheet's protection hides has none. */
  textAt(row: number, col: number): string {
    const { sheet, locale } = this
    if (this.notes) return this.notes.get(cellKey(row, col)) ?? ''
    const { formatString, hidden } = sheet.book.formats.get(sheet.xfAt(row, col))
    const value = sheet.cells.valueAt(row, col)
    if (this.criteria.lookIn === 'values')
      return displayText(value, formatString, sheet.book.parts.date1904, this.criteria.locale)
    if (hidden && sheet.parts.protection.enabled) return ''
    return typeof value === 'string' && !sheet.cells.formulaAt(row, col) ? value : editTextAt(sheet, row, col, locale)
  }

  /** The matching cells in the order of the search, or against it; with `after`, only those past that cell. */
  *matches(backwards = false, after?: CellAddress): Generator<CellAddress> {
    const { byColumns, ranges, text } = this.criteria
    if (text === '') return
    const step = backwards ? -1 : 1
    const rank = ({ row, col }: CellAddress): number => step * (byColumns ? col * 0x10000 + row : cellKey(row, col))
    const isWanted = (cell: CellAddress): boolean =>
      (!after || rank(cell) > rank(after)) && (ranges?.some((range) => containsCell(range, cell.row, cell.col)) ?? true)
    for (const found of this.notes ? [this.matchingNotes()] : this.matchingLines(step, after)) {
      yield* found.filter(isWanted).sort((a, b) => rank(a) - rank(b))
    }
  }

  private matchingNotes(): CellAddress[] {
    return this.sheet.parts.notes
      .filter((note) => this.pattern.matches(note.text))
      .map(({ row, col }) => ({ row, col }))
  }

  /** Line by line, so that Find next reads no further than it must. */
  private *matchingLines(step: 1 | -1, after: CellAddress | undefined): Generator<CellAddress[]> {
    const { sheet, criteria } = this
    const { start, end } = EDGES[criteria.byColumns ? 'columns' : 'rows']
    const extent = sheet.cells.extent()
    const isOut = isFilteredOut(sheet)
    const isSkipped = (row: number, col: number): boolean =>
      criteria.lookIn === 'values' ? sheet.row(row).hidden || sheet.column(col).hidden : (isOut?.(row) ?? false)
    const first = (criteria.byColumns ? after?.col : after?.row) ?? (step > 0 ? 0 : extent[end])
    for (let line = step > 0 ? first : Math.min(first, extent[end]); line >= 0 && line <= extent[end]; line += step) {
      const found: CellAddress[] = []
      sheet.cells.forEach({ ...extent, [start]: line, [end]: line }, (row, col, tile, slot) => {
        if (this.matchesSlot(row, col, tile, slot) && !isSkipped(row, col)) found.push({ row, col })
      })
      if (found.length > 0) yield found
    }
  }

  private matchesSlot(row: number, col: number, tile: Tile, slot: number): boolean {
    const tag = tile.tags[slot] as number
    const kind = tag & KIND_MASK
    const byFormula = this.criteria.lookIn !== 'values' && tile.formulas?.[slot] !== undefined
    if (!byFormula && (kind === Kind.blank || (kind === Kind.number && !this.mayMatchNumber(tag >>> XF_SHIFT))))
      return false
    // Cells of one kind and format that store the same number, be it a date or a shared string's index, read the same.
    const answers = byFormula || kind === Kind.ownText ? undefined : this.answersFor(tag)
    const stored = tile.numbers[slot] as number
    const known = answers?.get(stored)
    if (known !== undefined) return known
    const text = this.textAt(row, col)
    const matches = text !== '' && this.pattern.matches(text)
    if (answers && Number.isInteger(stored)) answers.set(stored, matches)
    return matches
  }

  private answersFor(tag: number): Map<number, boolean> {
    const answers = this.answers.get(tag) ?? new Map<number, boolean>()
    if (answers.size === 0) this.answers.set(tag, answers)
    return answers
  }

  /** Spelling out a million numbers takes seconds, and is no use if the text has a character that none of them can. */
  private mayMatchNumber(xf: number): boolean {
    if (this.numbersMayMatch[xf] === undefined) {
      const { formatString } = this.sheet.book.formats.get(xf)
      const hasNames = this.criteria.lookIn === 'values' && isDateOrTime(formatCategory(formatString))
      const possible = `${NUMBER_CHARACTERS}*?~${this.locale.group}${formatString.toLowerCase()}`
      this.numbersMayMatch[xf] =
        hasNames || [...this.criteria.text.toLowerCase()].every((letter) => possible.includes(letter))
    }
    return this.numbersMayMatch[xf]
  }
}
