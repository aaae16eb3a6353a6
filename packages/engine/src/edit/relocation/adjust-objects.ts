import { relocateFormula } from '../../formula/tokens/shift.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { type PlacedDrawing, withMembers } from '../../model/drawing.ts'
import type { LinkModel } from '../../model/hyperlink.ts'
import { noteAt } from '../../model/note.ts'
import { reviseList } from '../../model/parts.ts'
import {
  type CellRange,
  cellName,
  cellRange,
  containsRange,
  intersection,
  offsetRange,
  overlaps,
  subtractRange,
} from '../../model/range.ts'
import { EDGES, type Move, type Relocation, relocateWithin, type Shift, shiftedBand } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { clearHyperlinks, clearNotes, copyAttachments, pasteAttachments } from '../copy/attachments.ts'
import { anchorShifter, cellsUnder, offsetAnchor, withAnchor } from '../objects/anchors.ts'
import { followPlaces } from '../objects/link-places.ts'
import { followFilter } from './adjust-filter.ts'
import { followKeptRanges } from './adjust-preserved-ranges.ts'

export { assertNoPivot } from './adjust-preserved-ranges.ts'

type DrawingFollower = (placed: PlacedDrawing) => PlacedDrawing | undefined

/** Rewrites the formulas of a sheet's charts, controls and linked text boxes. */
export function reviseObjectFormulas(sheet: SheetModel, revise: (code: FormulaCode) => FormulaCode): void {
  sheet.update({ keptFormulas: reviseList(sheet.parts.keptFormulas, (code) => revise(code)) })
}

/** Has all that floats on a sheet or hangs on its cells follow an edit that is yet to be made, or refuses the edit. */
export function followObjects(sheet: SheetModel, change: Relocation): void {
  const { book, index } = sheet
  const isEdited = index === change.sheet
  if (isEdited) assertAdjustable(sheet)
  reviseObjectFormulas(sheet, (code) => relocateFormula(code, book, index, change))
  followPlaces(sheet, change)
  const keptRanges = followKeptRanges(book, index, sheet.parts.keptRanges, change)
  if (isEdited || (change.kind === 'move' && index === change.toSheet)) followDrawings(sheet, change)
  sheet.update({ keptRanges })
}

/** The same for what belongs to the whole workbook, and for what goes from sheet to sheet with its cells. */
export function followBookObjects(book: BookModel, change: Relocation): void {
  if (book.parts.hasLiveFeeds)
    throw new WorkbookError(
      'cannot-adjust',
      'This workbook lists cells that are fed with real-time data, and Keepsheet cannot adjust that list.',
    )
  book.update({ pivotSources: followKeptRanges(book, -1, book.parts.pivotSources, change) })
  const sheet = book.sheets[change.sheet] as SheetModel
  if (change.kind === 'move') moveAttachments(sheet, book.sheets[change.toSheet] as SheetModel, change)
  else shiftAttachments(sheet, change)
}

function assertAdjustable(sheet: SheetModel): void {
  if (sheet.damagedParts.includes('drawings'))
    throw new WorkbookError(
      'cannot-adjust',
      `The drawings and notes on "${sheet.name}" are damaged, so they cannot be moved with their cells.`,
    )
}

function followDrawings(sheet: SheetModel, change: Relocation): void {
  const buttons = followFilter(sheet, change)
  const follow = change.kind === 'move' ? movingDrawings(sheet, change) : shiftingDrawings(sheet, change)
  const drawings = reviseList(sheet.parts.drawings, (placed) =>
    (buttons.owns(placed) ? buttons.follow : follow)(placed),
  )
  sheet.update({ drawings: buttons.added.length > 0 ? [...drawings, ...buttons.added] : drawings })
}

/** Macros, other controls and other records may know these by name or number, so they only shrink to nothing. */
function isReferredTo(placed: PlacedDrawing): boolean {
  if (placed.role !== 'drawing') return placed.role === 'other'
  return withMembers(placed.drawing).some(({ content }) => content.kind === 'control' || content.kind === 'embedded')
}

function shiftingDrawings(sheet: SheetModel, shift: Shift): DrawingFollower {
  const shifted = anchorShifter(sheet, shift)
  const { start, last } = EDGES[shift.axis]
  return (placed) => {
    const { anchor } = placed
    const losesCells = shift.kind === 'delete' && containsRange(shift.range, cellsUnder(anchor))
    if (losesCells && anchor.follows === 'moveAndSize' && !isReferredTo(placed)) return undefined
    const moved = shifted(anchor)
    if (moved === anchor || moved[start] < last + 1) return withAnchor(placed, moved)
    if (placed.role === 'other') return placed
    throw new WorkbookError('would-lose-data', 'That would push a picture, chart or other object off the sheet.')
  }
}

/** An object goes along with cut cells that it lies wholly on. The buttons of tables go only with the whole table. */
function movingDrawings(sheet: SheetModel, move: Move): DrawingFollower {
  if (move.sheet !== move.toSheet) return (placed) => placed
  const tables = sheet.parts.keptRanges.flatMap(({ role, range }) =>
    (role === 'table' || role === 'pivotTable') && range && containsRange(move.range, range) ? range : [],
  )
  return (placed) => {
    const { anchor, role } = placed
    const carriers = role === 'drawing' ? [move.range] : tables
    const goes = anchor.follows !== 'nothing' && carriers.some((range) => containsRange(range, cellsUnder(anchor)))
    return goes ? withAnchor(placed, offsetAnchor(anchor, move.rows, move.columns)) : placed
  }
}

function shiftAttachments(sheet: SheetModel, shift: Shift): void {
  const follow = (range: CellRange): CellRange | undefined => relocateWithin(shift.sheet, range, shift)
  const notes = reviseList(sheet.parts.notes, (note) => {
    const cell = follow(cellRange(note.row, note.col))
    if (!cell && shift.kind === 'insert')
      throw new WorkbookError(
        'would-lose-data',
        `That would push the note on ${cellName(note.row, note.col)} off the sheet.`,
      )
    return cell && noteAt(note, cell.top, cell.left)
  })
  // A link that the shift cuts through parts into the piece that is shifted and those beside it.
  const lane = { ...shiftedBand(shift), [EDGES[shift.axis].start]: 0 }
  const isCut = ({ range }: LinkModel): boolean => overlaps(shiftedBand(shift), range) && !containsRange(lane, range)
  const pieces = sheet.parts.hyperlinks.some(isCut)
    ? sheet.parts.hyperlinks.flatMap((link) => {
        const inLane = isCut(link) && intersection(lane, link.range)
        return inLane ? [inLane, ...subtractRange(link.range, lane)].map((range) => ({ ...link, range })) : link
      })
    : sheet.parts.hyperlinks
  const hyperlinks = reviseList(pieces, (link) => {
    const range = follow(link.range)
    return range && (range === link.range ? link : { ...link, range })
  })
  sheet.update({ notes, hyperlinks })
}

function moveAttachments(sheet: SheetModel, target: SheetModel, move: Move): void {
  const inHand = copyAttachments(sheet, move.range)
  clearNotes(sheet, move.range)
  clearHyperlinks(sheet, move.range)
  pasteAttachments(target, offsetRange(move.range, move.rows, move.columns), inHand, [move])
}
