import type {
  AnchoredDrawing,
  CellAddress,
  CellRange,
  FilterChoice,
  FilterCriterion,
  Hyperlink,
  Locale,
  NewHyperlink,
  Note,
  Picture,
} from '@keepsheet/engine'
import { cellRange } from '@keepsheet/engine'
import { editSheet } from '../edit.ts'
import { currentBook, idOf, sheetById } from '../open-document.ts'
import type { SheetId } from '../protocol.ts'

export interface FilterState {
  readonly range: CellRange
  /** For each of its columns, from the left. */
  readonly criteria: readonly (FilterCriterion | undefined)[]
}

export const drawings = (id: SheetId): AnchoredDrawing[] => sheetById(id).drawings.all()
export const notes = (id: SheetId): Note[] => sheetById(id).notes.all()
export const hyperlinks = (id: SheetId): Hyperlink[] => sheetById(id).hyperlinks.all()

export function picture(id: SheetId, picture: number): Picture | undefined {
  return sheetById(id).drawings.picture(picture)
}

export function filter(id: SheetId): FilterState | undefined {
  const { filter } = sheetById(id)
  const { range } = filter
  if (!range) return undefined
  const length = range.right - range.left + 1
  return { range, criteria: Array.from({ length }, (_, offset) => filter.criterion(range.left + offset)) }
}

export function setNote(id: SheetId, { row, col }: CellAddress, text: string, visible: boolean): void {
  editSheet(id, { label: 'Note', needs: ['editObjects'], ranges: [cellRange(row, col)] }, (sheet) =>
    sheet.notes.set(row, col, text, { visible }),
  )
}

export function removeNotes(id: SheetId, ranges: readonly CellRange[]): void {
  editSheet(id, { label: 'Delete note', needs: ['editObjects'], ranges }, (sheet) => {
    for (const range of ranges) sheet.notes.remove(range)
  })
}

/** The link of a cell, be it a stored one or what a HYPERLINK formula computes. */
export function linkAt(id: SheetId, { row, col }: CellAddress): Hyperlink | undefined {
  return sheetById(id).hyperlinks.get(row, col)
}

export function locate(id: SheetId, place: string): { sheet: SheetId; range: CellRange } | undefined {
  const area = sheetById(id).hyperlinks.locate(place)
  const sheet = area && currentBook().sheets[area.sheet]
  return sheet && { sheet: idOf(sheet), range: area.range }
}

export function addLink(id: SheetId, range: CellRange, link: NewHyperlink): void {
  editSheet(id, { label: 'Link', needs: ['insertHyperlinks', 'unlockedCells'], ranges: [range] }, (sheet) =>
    sheet.hyperlinks.add(range, link),
  )
}

export function removeLinks(id: SheetId, ranges: readonly CellRange[]): void {
  editSheet(id, { label: 'Remove link', needs: ['insertHyperlinks', 'unlockedCells'], ranges }, (sheet) => {
    for (const range of ranges) sheet.hyperlinks.remove(range)
  })
}

export function toggleFilter(id: SheetId, range: CellRange): void {
  const isOn = sheetById(id).filter.range !== undefined
  editSheet(id, { label: isOn ? 'Remove filter' : 'Filter', needs: ['unprotected'], ranges: [range] }, ({ filter }) =>
    isOn ? filter.remove() : filter.add(range),
  )
}

export function filterChoices(id: SheetId, col: number, locale: Locale): { header: string; choices: FilterChoice[] } {
  const sheet = sheetById(id)
  const choices = sheet.filter.choices(col, locale)
  return { header: sheet.cell(sheet.filter.range?.top ?? 0, col).text, choices }
}

export function filterByValues(id: SheetId, col: number, values: readonly string[]): void {
  editSheet(id, { label: 'Filter', needs: ['filter'] }, ({ filter }) => filter.setValues(col, values))
}

export function clearFilter(id: SheetId, col?: number): void {
  editSheet(id, { label: 'Clear filter', needs: ['filter'] }, ({ filter }) => filter.clear(col))
}

export function reapplyFilter(id: SheetId): void {
  editSheet(id, { label: 'Reapply filter', needs: ['filter'] }, ({ filter }) => filter.reapply())
}

export function sortFiltered(id: SheetId, col: number, descending: boolean, { language }: Locale): void {
  const { range } = sheetById(id).filter
  if (!range) return
  const body = { ...range, top: Math.min(range.top + 1, range.bottom) }
  editSheet(id, { label: 'Sort', needs: ['sort', 'unlockedCells'], ranges: [body] }, (sheet) => {
    // Takes in the rows that were added below the list.
    sheet.filter.reapply()
    sheet.range(sheet.filter.range ?? range).sort([{ col, descending }], { header: true, language })
  })
}

/** What a cell holds, if a new link may put other text there. */
export function replaceableText(id: SheetId, { row, col }: CellAddress): string | undefined {
  const { value, formula } = sheetById(id).cell(row, col)
  return formula === null && (value === null || typeof value === 'string') ? (value ?? '') : undefined
}
