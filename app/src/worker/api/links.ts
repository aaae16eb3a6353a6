import type { CellAddress, CellRange, Hyperlink, NewHyperlink } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { Target } from '../../protocol/target.ts'
import { assertPermitted } from '../document/edit.ts'
import { currentBook, idOf, sheetById } from '../document/open-document.ts'
import { cellsOf, editCells } from '../document/target.ts'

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

const NEEDS = ['insertHyperlinks', 'unlockedCells'] as const

/** The link's text goes in the first cell only. */
export function add(target: Target, { text, ...link }: NewHyperlink): void {
  editCells(target, { label: 'Link', needs: NEEDS }, ({ sheet, ranges }) => {
    for (const [index, range] of ranges.entries()) sheet.hyperlinks.add(range, index === 0 ? { ...link, text } : link)
  })
}

export function remove(target: Target): void {
  editCells(target, { label: 'Remove link', needs: NEEDS }, ({ sheet, ranges }) => {
    for (const range of ranges) sheet.hyperlinks.remove(range)
  })
}

/** What the first cell holds, if a new link may put other text there. Refuses where `add` would. */
export function replaceableText(target: Target): string | undefined {
  const { sheet, ranges, area } = cellsOf(target)
  assertPermitted(sheet, { needs: NEEDS, ranges })
  const { top, left } = ranges[0] ?? area
  const { value, formula } = sheet.cell(top, left)
  return formula === null && (value === null || typeof value === 'string') ? (value ?? '') : undefined
}
