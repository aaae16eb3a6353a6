import { entryOf } from '../../formula/values/keys.ts'
import { Colors } from '../../model/color.ts'
import type { FormatPatch } from '../../model/format.ts'
import type { Hyperlink } from '../../model/hyperlink.ts'
import { isAllowedAddress } from '../../model/hyperlink.ts'
import { type CellRange, heightOf, intersection, overlaps } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { setValue } from '../cells/values.ts'
import { setFormat } from '../format/formats.ts'
import { clearHyperlinks } from './attachments.ts'
import { placeArea } from './link-places.ts'

/** Where a new link leads: to an `address`, to a `place` in the workbook, or to a place at an address. */
export interface NewHyperlink extends Partial<Omit<Hyperlink, 'range'>> {
  /** Is put in the first cell. Without it, an empty cell gets the address or the place. */
  readonly text?: string
}

/** Excel's limits. */
const MAX_ADDRESS_LENGTH = 2079
const MAX_TOOLTIP_LENGTH = 255

const MOST_INDEXED_ROWS = 32

const LINK_LOOK: FormatPatch = { font: { color: Colors.blue, underline: 'single' } }
const PLAIN_LOOK: FormatPatch = { font: { color: Colors.automatic, underline: 'none' } }

function checkedLink(
  sheet: SheetModel,
  { address = '', place = '', tooltip = '' }: NewHyperlink,
): Omit<Hyperlink, 'range'> {
  const refuse = (message: string): never => {
    throw new WorkbookError('invalid-argument', message)
  }
  if ([address, place, tooltip].some((text) => typeof text !== 'string' || text.includes('\0')))
    refuse("A link's address, place and tooltip are plain text.")
  if (address.length + place.length > MAX_ADDRESS_LENGTH) refuse(`A link has at most ${MAX_ADDRESS_LENGTH} characters.`)
  if (tooltip.length > MAX_TOOLTIP_LENGTH) refuse(`A link's tooltip has at most ${MAX_TOOLTIP_LENGTH} characters.`)
  if (address === '') {
    if (place === '') refuse('A link needs an address or a place in the workbook.')
    if (!placeArea(sheet, place)) refuse(`"${place}" is not a cell, a range or a name in this workbook.`)
    return { address, place, tooltip }
  }
  if (!isAllowedAddress(address)) refuse('An address must begin with http://, https:// or mailto:.')
  // The file keeps a page's fragment apart from its address.
  const [, page = address, fragment = place] = /^([^#]*)#(.*)$/s.exec(address) ?? []
  return { address: page, place: fragment, tooltip }
}

/** The ranges of a list of links by their rows, so that a loop of additions need not search them all. */
class RowIndex {
  private readonly rows = new Map<number, CellRange[]>()
  private readonly tall: CellRange[] = []

  constructor(links: readonly Hyperlink[]) {
    for (const { range } of links) this.add(range)
  }

  add(range: CellRange): void {
    if (heightOf(range) > MOST_INDEXED_ROWS) this.tall.push(range)
    else for (let row = range.top; row <= range.bottom; row++) entryOf(this.rows, row, () => []).push(range)
  }

  /** Links that were undone are still listed, which costs only a search. */
  mayOverlap(range: CellRange): boolean {
    const hits = (other: CellRange): boolean => overlaps(other, range)
    for (let row = range.top; row <= range.bottom; row++) if (this.rows.get(row)?.some(hits)) return true
    return this.tall.some(hits)
  }
}

const indexes = new WeakMap<readonly Hyperlink[], RowIndex>()

export function addHyperlink(sheet: SheetModel, range: CellRange, given: NewHyperlink): void {
  const link = checkedLink(sheet, given)
  const text = given.text ?? (sheet.cells.hasContent(range.top, range.left) ? undefined : given.address || link.place)
  if (text !== undefined) setValue(sheet, range.top, range.left, text)
  if (indexes.get(sheet.parts.hyperlinks)?.mayOverlap(range) ?? true) clearHyperlinks(sheet, range)
  sheet.addLink({ ...link, range })
  const { hyperlinks } = sheet.parts
  const index = indexes.get(hyperlinks)
  if (index) index.add(range)
  else indexes.set(hyperlinks, new RowIndex(hyperlinks))
  setFormat(sheet, range, LINK_LOOK)
}

/** The cells keep their text and lose the look of a link. */
export function removeHyperlinks(sheet: SheetModel, range: CellRange): void {
  for (const link of sheet.parts.hyperlinks) {
    const cells = intersection(link.range, range)
    if (cells) setFormat(sheet, cells, PLAIN_LOOK)
  }
  clearHyperlinks(sheet, range)
}
