import {
  type Cell,
  type CellFormat,
  type DisplayOptions,
  displayValue,
  type Locale,
  type Sheet,
} from '@keepsheet/engine'
import type { ShownCell, TextRun } from './grid-data.ts'
import { currentBook } from './open-document.ts'

/** The formats that cells have been sent with, numbered so that each crosses to the page only once. */
export const sentFormats: CellFormat[] = []
const formatNumbers = new Map<CellFormat, number>()

export function numberOf(format: CellFormat): number {
  let number = formatNumbers.get(format)
  if (number === undefined) {
    number = sentFormats.push(format) - 1
    formatNumbers.set(format, number)
  }
  return number
}

function runsOf({ runs, format }: Cell, text: string): TextRun[] {
  const starts = [{ start: 0, font: format.font }, ...(runs ?? [])]
  return starts
    .map(({ start, font }, index) => ({ text: text.slice(start, starts[index + 1]?.start), font }))
    .filter((run) => run.text !== '')
}

/** Turns the cells of one sheet into what the page draws. */
export class Presenter {
  private readonly sheet: Sheet
  private readonly options: DisplayOptions

  constructor(sheet: Sheet, locale: Locale) {
    const { date1904, palette } = currentBook()
    this.sheet = sheet
    this.options = { date1904, palette, locale }
  }

  show(cell: Cell, format: CellFormat = cell.format): ShownCell {
    const { row, col, value } = cell
    const { showFormulas, showZeros } = this.sheet.view
    const shown = { row, col, format: numberOf(format), stale: cell.stale }
    if (showFormulas && cell.formula && !isConcealed(this.sheet, cell))
      return { ...shown, kind: 'text', text: cell.formula }
    if (value === null) return { ...shown, kind: 'blank', text: '' }
    // A format with a section for zero shows it regardless.
    if (value === 0 && !showZeros && format.formatString.split(';').length < 3)
      return { ...shown, kind: 'number', text: '' }
    const display = displayValue(value, format.formatString, this.options)
    if (typeof value === 'number') return { ...shown, ...display, kind: 'number', value: display.general && value }
    if (typeof value !== 'string') return { ...shown, ...display, kind: 'symbol' }
    const runs = cell.runs && display.text === value ? runsOf(cell, value) : undefined
    return { ...shown, ...display, kind: 'text', runs }
  }
}

/** Whether protection keeps a cell's content out of the formula bar. */
export const isConcealed = (sheet: Sheet, cell: Cell): boolean => cell.format.hidden && sheet.protection.enabled
