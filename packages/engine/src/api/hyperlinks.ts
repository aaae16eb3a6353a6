import { addHyperlink, type NewHyperlink, removeHyperlinks } from '../edit/objects/hyperlinks.ts'
import { placeArea } from '../edit/objects/link-places.ts'
import { computedLink } from '../formula/computed-link.ts'
import type { Hyperlink } from '../model/hyperlink.ts'
import { type CellRange, checkCell, containsCell, type RangeLike, toRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import type { Session } from './session.ts'

const snapshot = ({ range, address, place, tooltip }: Hyperlink): Hyperlink => ({ range, address, place, tooltip })

/** The links on a sheet's cells. */
export class SheetHyperlinks {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Every stored link on the sheet. Those that formulas compute are not among them. */
  all(): Hyperlink[] {
    return this.#sheet.parts.hyperlinks.map(snapshot)
  }

  /** The link on a cell: a stored one, or else what its HYPERLINK formula computes. */
  get(row: number, col: number): Hyperlink | undefined {
    checkCell(row, col)
    const link = this.#sheet.parts.hyperlinks.findLast(({ range }) => containsCell(range, row, col))
    return link ? snapshot(link) : computedLink(this.#sheet, row, col)
  }

  /** The sheet's index and the cells that a link's `place` stands for, or undefined if there are none. */
  locate(place: string): { readonly sheet: number; readonly range: CellRange } | undefined {
    return placeArea(this.#sheet, place)
  }

  /** Links a range to an http, https or mailto address or to a place in the workbook, and makes it blue and underlined. */
  add(range: RangeLike, link: NewHyperlink): void {
    this.#session.editSheet(this.#sheet, 'Link', () => addHyperlink(this.#sheet, toRange(range), link))
  }

  /** Takes the links, with their colour and underline, off the cells of a range. */
  remove(range: RangeLike): void {
    this.#session.editSheet(this.#sheet, 'Remove link', () => removeHyperlinks(this.#sheet, toRange(range)))
  }
}
