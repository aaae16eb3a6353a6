import type { LinkModel } from '../../model/hyperlink.ts'
import { type NoteModel, noteAt } from '../../model/note.ts'
import type { PartPaste, PartPasteOptions } from '../../model/part-edits.ts'
import { reviseList } from '../../model/parts.ts'
import type { CellAddress } from '../../model/range.ts'
import {
  type CellRange,
  cellName,
  cellRange,
  containsCell,
  containsRange,
  intersection,
  offsetRange,
  overlaps,
  subtractRange,
} from '../../model/range.ts'
import type { Move, Relocation, Shift } from '../../model/relocation.ts'
import { EDGES, relocateWithin, shiftedBand } from '../../model/relocation.ts'
import type { SheetModel, SheetParts } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { cornerOf } from '../copy/tiling.ts'
import { adjustLinkPlaces } from './link-places.ts'

// What moving, pasting, clearing and sorting cells do to the notes and hyperlinks on them.

export function clearNotes(sheet: SheetModel, range: CellRange): void {
  const notes = reviseList(sheet.parts.notes, (note) => (containsCell(range, note.row, note.col) ? undefined : note))
  sheet.update({ notes })
}

/** A link that reaches beyond the range stays on its other cells. */
export function clearHyperlinks(sheet: SheetModel, range: CellRange): void {
  const { hyperlinks } = sheet.parts
  if (!hyperlinks.some((link) => overlaps(link.range, range))) return
  sheet.update({
    hyperlinks: hyperlinks.flatMap((link) =>
      subtractRange(link.range, range).map((rest) => ({ ...link, range: rest })),
    ),
  })
}

const notesIn = ({ notes }: SheetParts, range: CellRange): NoteModel[] =>
  notes.filter(({ row, col }) => containsCell(range, row, col))

/** The links on a range, cut to its edges. */
function linksIn(links: readonly LinkModel[], range: CellRange): LinkModel[] {
  return links.flatMap((link) => {
    const part = intersection(link.range, range)
    return part ? { ...link, range: part } : []
  })
}

function replaceNotes(sheet: SheetModel, range: CellRange, added: readonly NoteModel[]): void {
  clearNotes(sheet, range)
  if (added.length > 0) sheet.update({ notes: [...sheet.parts.notes, ...added] })
}

function replaceHyperlinks(sheet: SheetModel, range: CellRange, added: readonly LinkModel[]): void {
  clearHyperlinks(sheet, range)
  if (added.length > 0) sheet.update({ hyperlinks: [...sheet.parts.hyperlinks, ...added] })
}

/** The repeats of a paste that get copies. A merged cell gets only one. */
function repeatsOf(paste: PartPaste, copied: readonly unknown[], { keepsMerges }: PartPasteOptions): CellAddress[] {
  if (copied.length === 0) return []
  return keepsMerges ? [cornerOf(paste.area)] : [...paste.corners()]
}

export function pasteNotes(paste: PartPaste, options: PartPasteOptions): void {
  if (options.skipBlanks || options.keepsNotes) return
  const copied = notesIn(paste.clip.parts, paste.clip.range)
  const notes = repeatsOf(paste, copied, options).flatMap((corner) =>
    copied.flatMap((note) => {
      const { top, left } = paste.landingRange(corner, cellRange(note.row, note.col))
      return containsCell(paste.area, top, left) ? noteAt(note, top, left) : []
    }),
  )
  replaceNotes(paste.sheet, paste.area, notes)
}

export function pasteHyperlinks(paste: PartPaste, options: PartPasteOptions): void {
  if (options.skipBlanks) return
  const copied = linksIn(paste.clip.parts.hyperlinks, paste.clip.range)
  const landed = repeatsOf(paste, copied, options).flatMap((corner) =>
    copied.map((link) => ({ ...link, range: paste.landingRange(corner, link.range) })),
  )
  replaceHyperlinks(paste.sheet, paste.area, linksIn(landed, paste.area))
}

export function adjustNotes(sheet: SheetModel, change: Relocation): void {
  if (sheet.index !== change.sheet) return
  if (change.kind === 'move') {
    const { range, rows, columns } = change
    const moved = notesIn(sheet.parts, range).map((note) => noteAt(note, note.row + rows, note.col + columns))
    clearNotes(sheet, range)
    replaceNotes(sheet.book.sheets[change.toSheet] as SheetModel, offsetRange(range, rows, columns), moved)
    return
  }
  const notes = reviseList(sheet.parts.notes, (note) => {
    const cell = relocateWithin(change.sheet, cellRange(note.row, note.col), change)
    if (!cell && change.kind === 'insert')
      throw new WorkbookError(
        'would-lose-data',
        `That would push the note on ${cellName(note.row, note.col)} off the sheet.`,
      )
    return cell && noteAt(note, cell.top, cell.left)
  })
  sheet.update({ notes })
}

export function adjustHyperlinks(sheet: SheetModel, change: Relocation): void {
  if (sheet.index !== change.sheet) return
  // For all sheets at once, or a link that is moved to a later sheet would be adjusted twice.
  for (const each of sheet.book.sheets) adjustLinkPlaces(each, change)
  if (change.kind === 'move') moveHyperlinks(sheet, change)
  else shiftHyperlinks(sheet, change)
}

function moveHyperlinks(sheet: SheetModel, { range, rows, columns, toSheet }: Move): void {
  const moved = linksIn(sheet.parts.hyperlinks, range).map((link) => ({
    ...link,
    range: offsetRange(link.range, rows, columns),
  }))
  clearHyperlinks(sheet, range)
  replaceHyperlinks(sheet.book.sheets[toSheet] as SheetModel, offsetRange(range, rows, columns), moved)
}

/** A link that the shift cuts through is split into the piece that shifts and those beside it. */
function shiftHyperlinks(sheet: SheetModel, shift: Shift): void {
  const lane = { ...shiftedBand(shift), [EDGES[shift.axis].start]: 0 }
  const isCut = ({ range }: LinkModel): boolean => overlaps(shiftedBand(shift), range) && !containsRange(lane, range)
  const pieces = sheet.parts.hyperlinks.some(isCut)
    ? sheet.parts.hyperlinks.flatMap((link) => {
        const inLane = isCut(link) && intersection(lane, link.range)
        return inLane ? [inLane, ...subtractRange(link.range, lane)].map((range) => ({ ...link, range })) : link
      })
    : sheet.parts.hyperlinks
  const hyperlinks = reviseList(pieces, (link) => {
    const range = relocateWithin(shift.sheet, link.range, shift)
    return range && (range === link.range ? link : { ...link, range })
  })
  sheet.update({ hyperlinks })
}

/** How many rows down a sort moves `cells`; 0 unless they lie within one row of the sorted range. */
export function sortedDistance(cells: CellRange, sorted: CellRange, newRow: (row: number) => number): number {
  return cells.top === cells.bottom && containsRange(sorted, cells) ? newRow(cells.top) - cells.top : 0
}

export function sortNotes(sheet: SheetModel, range: CellRange, newRow: (row: number) => number): void {
  const notes = reviseList(sheet.parts.notes, (note) =>
    containsCell(range, note.row, note.col) ? noteAt(note, newRow(note.row), note.col) : note,
  )
  sheet.update({ notes })
}

export function sortHyperlinks(sheet: SheetModel, range: CellRange, newRow: (row: number) => number): void {
  const hyperlinks = reviseList(sheet.parts.hyperlinks, (link) => {
    const rows = sortedDistance(link.range, range, newRow)
    return rows === 0 ? link : { ...link, range: offsetRange(link.range, rows, 0) }
  })
  sheet.update({ hyperlinks })
}
