import type { CellAddress, CellRange, Hyperlink, NewHyperlink } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { editSheet } from '../document/edit.ts'
import { currentBook, idOf, sheetById } from '../document/open-document.ts'

export const all = (id: SheetId): Hyperlink[] => sheetById(id).hyperlinks.all()

/** The link of a cell, be it a stored one or what a HYPERLINK formula computes. */
export function at(id: SheetId, { row, col }: CellAddress): Hyperlink | undefined {
  return sheetById(id).hyperlinks.get(row, col)
}

export function locate(id: SheetId, place: string): { sheet: SheetId; range: CellRange } | undefined {
  const area = sheetById(id).hyperlinks.locate(place)
  const sheet = area && currentBook().sheets[area.sheet]
  return sheet && { sheet: idOf(sheet), range: area.range }
}

export function add(id: SheetId, range: CellRange, link: NewHyperlink): void {
  editSheet(id, { label: 'Link', needs: ['insertHyperlinks', 'unlockedCells'], ranges: [range] }, (sheet) =>
    sheet.hyperlinks.add(range, link),
  )
}

export function remove(id: SheetId, ranges: readonly CellRange[]): void {
  editSheet(id, { label: 'Remove link', needs: ['insertHyperlinks', 'unlockedCells'], ranges }, (sheet) => {
    for (const range of ranges) sheet.hyperlinks.remove(range)
  })
}

/** What a cell holds, if a new link may put other text there. */
export function replaceableText(id: SheetId, { row, col }: CellAddress): string | undefined {
  const { value, formula } = sheetById(id).cell(row, col)
  return formula === null && (value === null || typeof value === 'string') ? (value ?? '') : undefined
}
