import { KIND_MASK, Kind } from '../../model/cell-store.ts'
import type { ExcelFont, FontPatch, FormatTable } from '../../model/format.ts'
import { type CellRange, cellName } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { FontRun } from '../../model/strings.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** From character `start` of a cell's text up to the next run, the text is in the cell's font with `font` applied. */
export interface TextRunPatch {
  readonly start: number
  readonly font: FontPatch
}

export interface RichCell {
  readonly row: number
  readonly col: number
  readonly xf: number
  readonly runs: readonly FontRun[]
}

/** The cells of a range whose text has runs. */
export function richCellsIn(sheet: SheetModel, range: CellRange): RichCell[] {
  const found: RichCell[] = []
  sheet.cells.forEach(range, (row, col, tile, slot) => {
    const isText = ((tile.tags[slot] as number) & KIND_MASK) === Kind.sharedText
    const runs = isText && sheet.book.strings.runs(tile.numbers[slot] as number)
    if (runs) found.push({ row, col, xf: sheet.xfAt(row, col), runs })
  })
  return found
}

const looksAlike = (a: ExcelFont, b: ExcelFont): boolean => JSON.stringify(a) === JSON.stringify(b)

/** Leaves out the runs that change nothing, and those that other writers leave beyond the end or out of order. */
function essentialRuns(formats: FormatTable, xf: number, text: string, runs: readonly FontRun[]): FontRun[] {
  const ordered = runs.filter(
    ({ start }, index) => start < Math.min(runs[index + 1]?.start ?? text.length, text.length),
  )
  const fonts = [formats.font(formats.fontOf(xf)), ...ordered.map(({ font }) => formats.font(font))]
  const essential = ordered.filter((_, index) => !looksAlike(fonts[index] as ExcelFont, fonts[index + 1] as ExcelFont))
  // Only a cell's own font can have a colour outside the palette. Text that is all in one colour should look so.
  const needsLead = essential.length > 0 && ordered[0]?.start === 0 && formats.get(xf).font.color !== fonts[0]?.color
  return needsLead && essential[0] !== ordered[0] ? [ordered[0] as FontRun, ...essential] : essential
}

/** Stores a text cell anew with these runs. */
export function putRuns(sheet: SheetModel, row: number, col: number, runs: readonly FontRun[]): void {
  const { formats, strings } = sheet.book
  const cell = sheet.cells.get(row, col)
  if (cell?.stringIndex === undefined) return
  const text = strings.text(cell.stringIndex)
  const essential = essentialRuns(formats, cell.xf, text, runs)
  if (JSON.stringify(essential) === JSON.stringify(strings.runs(cell.stringIndex) ?? [])) return
  sheet.setCell(row, col, { ...cell, stringIndex: strings.add(text, essential, cell.stringIndex) })
}

/** Applies to each run what was applied to the cell's own font. */
export function patchRuns(sheet: SheetModel, { row, col, runs }: RichCell, patch: FontPatch): void {
  const { formats } = sheet.book
  const patched = runs.map(({ start, font }) => ({ start, font: formats.deriveFont(font, patch) }))
  const lead = patch.color === undefined ? [] : [{ start: 0, font: formats.fontOf(sheet.xfAt(row, col)) }]
  putRuns(sheet, row, col, [...lead, ...patched])
}

export function setRuns(sheet: SheetModel, row: number, col: number, runs: readonly TextRunPatch[]): void {
  const { formats } = sheet.book
  const cell = sheet.cells.get(row, col)
  const refuse = (message: string): never => {
    throw new WorkbookError('invalid-argument', message)
  }
  if (!Array.isArray(runs)) refuse('Runs are a list, such as [{ start: 4, font: { weight: 700 } }].')
  const text = cell?.stringIndex === undefined ? '' : String(cell.value)
  if (text === '' && runs.length > 0)
    refuse(`Only text can have runs, and ${cellName(row, col)} holds a formula, another value or nothing.`)
  const ownFont = formats.fontOf(sheet.xfAt(row, col))
  const fontRuns = runs.map((run, index) => {
    const least = (runs[index - 1]?.start ?? -1) + 1
    if (!Number.isInteger(run?.start) || run.start < least || run.start >= text.length)
      refuse(`Runs start in rising order within the text's ${text.length} characters, so not at ${run?.start}.`)
    if ((text.codePointAt(run.start - 1) ?? 0) > 0xffff)
      refuse(`A run cannot start at ${run.start}, inside a character.`)
    return { start: run.start, font: formats.deriveFont(ownFont, run.font) }
  })
  putRuns(sheet, row, col, fontRuns)
}
