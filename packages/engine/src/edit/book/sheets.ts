import { retargetFormula } from '../../formula/tokens/shift.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { CellFormula, FormulaCode } from '../../model/cell-formula.ts'
import { slotOf } from '../../model/cell-store.ts'
import { DELETED_SHEET, type SheetSpan } from '../../model/links.ts'
import { partEdits } from '../../model/part-edits.ts'
import { reviseList } from '../../model/parts.ts'
import { SheetModel, type SheetVisibility } from '../../model/sheet-model.ts'
import { checkSheetName, freeSheetName } from '../../model/sheet-name.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { withSheetRenamed } from '../relocation/adjust-preserved-ranges.ts'
import { assertObjectsCopyable } from './duplicate-check.ts'
import { copySheetNames, removeSheetNames } from './names.ts'

const takenIn =
  (book: BookModel, except?: SheetModel) =>
  (name: string): boolean =>
    (book.sheetNamed(name) ?? except) !== except

function checkPosition(at: number, last: number): void {
  if (Number.isInteger(at) && at >= 0 && at <= last) return
  throw new WorkbookError('out-of-range', `A sheet's position runs from 0 to ${last}, and cannot be ${at}.`)
}

export function addSheet(book: BookModel, name: string | undefined, at: number): SheetModel {
  checkPosition(at, book.sheets.length)
  let number = book.sheets.length + 1
  while (book.sheetNamed(`Sheet${number}`)) number++
  const sheet = book.createSheet(name ?? `Sheet${number}`)
  checkSheetName(sheet.name, takenIn(book))
  arrange(book, book.sheets.toSpliced(at, 0, sheet))
  return sheet
}

export function renameSheet(sheet: SheetModel, name: string): void {
  const oldName = sheet.name
  if (name === oldName) return
  checkSheetName(name, takenIn(sheet.book, sheet))
  sheet.setTab({ name })
  const { book } = sheet
  book.update({ pivotSources: withSheetRenamed(book.parts.pivotSources, oldName, name) })
  for (const rename of partEdits(book, 'renameSheet')) for (const each of book.sheets) rename(each, oldName, name)
}

export function moveSheet(sheet: SheetModel, to: number): void {
  const { book, index } = sheet
  checkPosition(to, book.sheets.length - 1)
  if (to !== index) arrange(book, book.sheets.toSpliced(index, 1).toSpliced(to, 0, sheet), sheet)
}

export function deleteSheet(sheet: SheetModel): void {
  const { book, index } = sheet
  assertAnotherVisible(sheet)
  removeSheetNames(book, index)
  arrange(book, book.sheets.toSpliced(index, 1), sheet)
}

export function setSheetVisibility(sheet: SheetModel, visibility: SheetVisibility): void {
  if (!['visible', 'hidden', 'veryHidden'].includes(visibility)) {
    throw new WorkbookError(
      'invalid-argument',
      `A sheet is 'visible', 'hidden' or 'veryHidden', not ${JSON.stringify(visibility)}.`,
    )
  }
  if (visibility !== 'visible') assertAnotherVisible(sheet)
  sheet.setTab({ visibility })
}

/** The copy stands just after the original, and what pointed at the original's own cells points at the copy's. */
export function duplicateSheet(
  sheet: SheetModel,
  name: string = freeSheetName(sheet.name, takenIn(sheet.book)),
): SheetModel {
  const { book, index } = sheet
  if (sheet.kind === 'module') throw new WorkbookError('cannot-adjust', 'A macro module cannot be duplicated.')
  checkSheetName(name, takenIn(book))
  assertObjectsCopyable(sheet)
  const copy = new SheetModel(book, { name, visibility: 'visible' }, sheet.source)
  arrange(book, book.sheets.toSpliced(index + 1, 0, copy))
  copySheetNames(book, index, index + 1)
  const retarget = (code: FormulaCode): FormulaCode => retargetFormula(code, book, index, index + 1)
  const cells = sheet.cells.clone()
  const retargeted = new Map<CellFormula, CellFormula>()
  cells.forEachFormula((row, col, formula) => {
    if (formula.kind === 'table') return
    const code = retargeted.has(formula) ? formula.code : retarget(formula.code)
    if (code !== formula.code) retargeted.set(formula, { ...formula, code })
    const { formulas = [] } = cells.tileFor(row, col)
    formulas[slotOf(row, col)] = retargeted.get(formula) ?? formula
  })
  copy.replaceCells(cells)
  copy.replaceRows([...sheet.rows])
  copy.update(sheet.parts)
  for (const revise of partEdits(book, 'reviseFormulas')) revise(copy, retarget)
  return copy
}

function assertAnotherVisible(sheet: SheetModel): void {
  if (sheet.book.sheets.some((other) => other !== sheet && other.visibility === 'visible')) return
  throw new WorkbookError('invalid-argument', 'A workbook must keep at least one visible sheet.')
}

/** Puts the sheets in a new order, and renumbers what refers to them. `taken` is the one that moved or went. */
function arrange(book: BookModel, sheets: readonly SheetModel[], taken?: SheetModel): void {
  const { names, sheetSpans, linkedBooks } = book.parts
  const positions = new Map(sheets.map((sheet, index) => [sheet, index]))
  const newIndexes = book.sheets.map((sheet) => positions.get(sheet) ?? DELETED_SHEET)
  const indexAfter = (index: number): number => newIndexes[index] ?? DELETED_SHEET
  const takenIndex = taken?.index

  function renumberSpan(span: SheetSpan): SheetSpan {
    if (linkedBooks[span.book]?.kind !== 'self' || span.first < 0 || span.last < 0) return span
    let [first, last] = [indexAfter(span.first), indexAfter(span.last)]
    // An end that is deleted, or moved past the other end, leaves its place to its neighbour.
    if (span.first < span.last && (first < 0 || last < first)) {
      if (span.first === takenIndex) first = indexAfter(span.first + 1)
      else last = indexAfter(span.last - 1)
    }
    return first === span.first && last === span.last ? span : { ...span, first, last }
  }

  book.update({
    sheets,
    sheetSpans: reviseList(sheetSpans, renumberSpan),
    names: reviseList(names, (name) =>
      name.sheet === undefined || indexAfter(name.sheet) === name.sheet
        ? name
        : { ...name, sheet: newIndexes[name.sheet] },
    ),
    // The record of the workbook itself counts its sheets, so it must be written again.
    linkedBooks: reviseList(linkedBooks, (linked) =>
      linked.kind === 'self' && sheets.length !== book.sheets.length ? { ...linked } : linked,
    ),
  })
}
