import type { LinkModel } from '../../model/hyperlink.ts'
import { type NoteModel, noteAt } from '../../model/note.ts'
import { reviseList } from '../../model/parts.ts'
import {
  type CellRange,
  containsCell,
  containsRange,
  intersection,
  offsetRange,
  overlaps,
  subtractRange,
} from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { cellsUnder, offsetAnchor, withAnchor } from '../objects/anchors.ts'

/** The notes and hyperlinks of a range, which go where its cells are copied or sorted. */
export interface Attachments {
  readonly notes: readonly NoteModel[]
  readonly hyperlinks: readonly LinkModel[]
}

export interface Offset {
  readonly rows: number
  readonly columns: number
}

export function copyAttachments(sheet: SheetModel, range: CellRange): Attachments {
  return {
    notes: sheet.parts.notes.filter(({ row, col }) => containsCell(range, row, col)),
    hyperlinks: sheet.parts.hyperlinks.flatMap((link) => {
      const part = intersection(link.range, range)
      return part ? { ...link, range: part } : []
    }),
  }
}

/** Takes away what hangs on `target`, and puts a copy of `copied` at each offset from where it was taken. */
export function pasteAttachments(
  sheet: SheetModel,
  target: CellRange,
  copied: Attachments,
  offsets: readonly Offset[],
): void {
  clearNotes(sheet, target)
  clearHyperlinks(sheet, target)
  const notes = offsets.flatMap(({ rows, columns }) =>
    copied.notes
      .filter(({ row, col }) => containsCell(target, row + rows, col + columns))
      .map((note) => noteAt(note, note.row + rows, note.col + columns)),
  )
  const hyperlinks = offsets.flatMap(({ rows, columns }) =>
    copied.hyperlinks.flatMap((link) => {
      const range = intersection(offsetRange(link.range, rows, columns), target)
      return range ? { ...link, range } : []
    }),
  )
  if (notes.length > 0) sheet.update({ notes: [...sheet.parts.notes, ...notes] })
  if (hyperlinks.length > 0) sheet.update({ hyperlinks: [...sheet.parts.hyperlinks, ...hyperlinks] })
}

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

/** After a sort: what lies within one row of `range` goes to the row that `newRow` gives. */
export function sortAttachments(sheet: SheetModel, range: CellRange, newRow: (row: number) => number): void {
  const distance = (cells: CellRange): number =>
    cells.top === cells.bottom && containsRange(range, cells) ? newRow(cells.top) - cells.top : 0
  sheet.update({
    drawings: reviseList(sheet.parts.drawings, (placed) => {
      const { anchor, role } = placed
      const rows = role === 'drawing' && anchor.follows !== 'nothing' ? distance(cellsUnder(anchor)) : 0
      return withAnchor(placed, offsetAnchor(anchor, rows, 0))
    }),
    notes: reviseList(sheet.parts.notes, (note) =>
      containsCell(range, note.row, note.col) ? noteAt(note, newRow(note.row), note.col) : note,
    ),
    hyperlinks: reviseList(sheet.parts.hyperlinks, (link) => {
      const rows = distance(link.range)
      return rows === 0 ? link : { ...link, range: offsetRange(link.range, rows, 0) }
    }),
  })
}
