import { addSheet, deleteSheet, moveSheet, renameSheet } from '../../edit/book/sheets.ts'
import { shiftCells } from '../../edit/relocation/relocate.ts'
import type { BookModel } from '../../model/book-model.ts'
import { CellStore, slotOf } from '../../model/cell-store.ts'
import { rowsOrColumnsRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { openBook } from '../file/open-book.ts'
import { saveBook } from '../file/save-book.ts'
import { Session } from '../session.ts'
import { findShifts, type Shifts } from './find-shifts.ts'
import { countHashes, countInCommon, fingerprintOf } from './fingerprint.ts'

/** One sheet as it is in both workbooks. */
export interface SheetVersions {
  readonly earlier: SheetModel
  /** `earlier` after the shifts, for its formulas and all else that refers to cells. It may lack the values. */
  readonly adjusted: SheetModel
  readonly later: SheetModel
  readonly shifts: Shifts
}

const LARGE_SHEET_ROWS = 2000

type Matched = Omit<SheetVersions, 'adjusted'>

/** Sheets of one name are the same sheet. Of the others, so are those that share at least half of their cells. */
function pairSheets(earlier: BookModel, later: BookModel): Map<SheetModel, SheetModel> {
  const contentOf = (sheet: SheetModel): Map<number, number> => countHashes(fingerprintOf(sheet).columns)
  const gone = new Map(
    earlier.sheets.filter(({ name }) => !later.sheetNamed(name)).map((sheet) => [sheet, contentOf(sheet)]),
  )
  function renamedTo(sheet: SheetModel): SheetModel | undefined {
    const content = gone.size > 0 ? contentOf(sheet) : new Map<number, number>()
    const likeness = (old: Map<number, number>): number =>
      (countInCommon(old, content) + 1) / (Math.max(countInCommon(old, old), countInCommon(content, content)) + 1)
    const [best] = [...gone]
      .map(([candidate, old]) => ({ candidate, score: candidate.kind === sheet.kind ? likeness(old) : 0 }))
      .filter(({ score }) => score >= 0.5)
      .sort((a, b) => b.score - a.score)
    if (best) gone.delete(best.candidate)
    return best?.candidate
  }
  return new Map(
    later.sheets.flatMap((sheet) => {
      const source = earlier.sheetNamed(sheet.name) ?? renamedTo(sheet)
      return source?.kind === sheet.kind ? [[sheet, source]] : []
    }),
  )
}

/** What the engine would have refused is left undone. It then shows as differences in what refers to the cells. */
function attempt(edit: () => unknown): void {
  try {
    edit()
  } catch (error) {
    if (!(error instanceof WorkbookError)) throw error
  }
}

function applyShifts(sheet: SheetModel, shifts: Shifts): void {
  if (shifts.rows.length + shifts.columns.length === 0) return
  // Without its values, a large sheet shifts in no time. A small one keeps them, for the titles and lists that show them.
  if (sheet.cells.extent().bottom > LARGE_SHEET_ROWS) {
    const formulas = new CellStore(sheet.book.strings)
    sheet.cells.forEachFormula((row, col) =>
      formulas.putSlot(row, col, sheet.cells.tileFor(row, col), slotOf(row, col)),
    )
    sheet.replaceCells(formulas)
  }
  for (const axis of ['rows', 'columns'] as const)
    for (const { kind, earlier, count } of shifts[axis].toReversed())
      attempt(() =>
        shiftCells(sheet, { kind, axis, range: rowsOrColumnsRange(axis, earlier, count), sheet: sheet.index }),
      )
}

/** A copy of the earlier workbook with the later one's sheets, rows and columns. */
function adjustedCopy(earlier: Session, later: BookModel, matched: readonly Matched[]): [Session, SheetModel[]] {
  const copy = new Session(openBook(saveBook({ ...earlier, encryption: undefined }), {}))
  const { book } = copy
  const sheets = matched.map((sheet) => book.sheets[sheet.earlier.index] as SheetModel)
  const gone = book.sheets.filter((sheet) => !sheets.includes(sheet))
  const added = later.sheets.filter((sheet) => !matched.some((other) => other.later === sheet))
  for (const { name } of added) attempt(() => addSheet(book, name, book.sheets.length))
  matched.forEach(({ later: { name }, shifts }, index) => {
    attempt(() => renameSheet(sheets[index] as SheetModel, name))
    applyShifts(sheets[index] as SheetModel, shifts)
  })
  for (const sheet of gone) attempt(() => deleteSheet(sheet))
  later.sheets.forEach(({ name }, index) => {
    const sheet = book.sheetNamed(name)
    if (sheet) attempt(() => moveSheet(sheet, index))
  })
  return [copy, sheets]
}

/**
 * Finds which sheets, rows and columns became which. If any moved, the same is done to a copy of the earlier workbook,
 * so that a reference that merely followed its cells is no difference.
 */
export function versionsOf(earlier: Session, later: BookModel): { adjusted: Session; sheets: SheetVersions[] } {
  const matched = [...pairSheets(earlier.book, later)].map(([sheet, source]) => ({
    earlier: source,
    later: sheet,
    shifts: findShifts(fingerprintOf(source), fingerprintOf(sheet)),
  }))
  const hasMoved = ({ earlier: a, later: b, shifts }: Matched): boolean =>
    a.name !== b.name || a.index !== b.index || shifts.rows.length + shifts.columns.length > 0
  const [adjusted, sheets] =
    matched.some(hasMoved) || matched.length < earlier.book.sheets.length
      ? adjustedCopy(earlier, later, matched)
      : [earlier, matched.map((sheet) => sheet.earlier)]
  return { adjusted, sheets: matched.map((sheet, index) => ({ ...sheet, adjusted: sheets[index] as SheetModel })) }
}
