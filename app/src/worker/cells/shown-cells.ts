import {
  type Cell,
  type CellFormat,
  type ConditionalLook,
  type DisplayOptions,
  displayValue,
  type FormatPatch,
  formulaToLocale,
  type Locale,
  type Sheet,
} from '@keepsheet/engine'
import { patched } from '../../protocol/formatting/patched.ts'
import type { BlockDelivery, CellBlock, KnownFormats, ShownCell, TextRun } from '../../protocol/grid-data.ts'
import { currentBook } from '../document/open-document.ts'
import { withUnicodeSigns } from './symbol-fonts.ts'

/** The formats that cells have been sent with, numbered so that each crosses to the page only once. */
const sentFormats: CellFormat[] = []
const formatNumbers = new Map<CellFormat, number>()

export function numberOf(format: CellFormat): number {
  let number = formatNumbers.get(format)
  if (number === undefined) {
    number = sentFormats.push(format) - 1
    formatNumbers.set(format, number)
  }
  return number
}

const numbering = crypto.getRandomValues(new Uint32Array(2)).join('-')

export function deliver(blocks: CellBlock[], known: KnownFormats): BlockDelivery {
  const firstFormat = known[numbering] ?? 0
  return { numbering, blocks, firstFormat, formats: sentFormats.slice(firstFormat) }
}

const conditionalFormats = new Map<string, CellFormat>()

function withLook(format: CellFormat, patch: FormatPatch): CellFormat {
  const key = `${numberOf(format)}${JSON.stringify(patch)}`
  const result = conditionalFormats.get(key) ?? patched(format, patch)
  conditionalFormats.set(key, result)
  return result
}

function runsOf({ runs }: Cell, format: CellFormat, text: string): TextRun[] {
  const starts = [{ start: 0, font: format.font }, ...(runs ?? [])]
  return starts
    .map(({ start, font }, index) => ({
      text: withUnicodeSigns(text.slice(start, starts[index + 1]?.start), font),
      font,
    }))
    .filter((run) => run.text !== '')
}

/** Turns the cells of one sheet into what the page draws. */
export class Presenter {
  private readonly sheet: Sheet
  private readonly options: DisplayOptions & { readonly locale: Locale }

  constructor(sheet: Sheet, locale: Locale) {
    const { date1904, palette } = currentBook()
    this.sheet = sheet
    this.options = { date1904, palette, locale }
  }

  show(cell: Cell, look?: ConditionalLook): ShownCell {
    if (!look) return this.showIn(cell, cell.format)
    const shown = { ...this.showIn(cell, withLook(cell.format, look.format)), bar: look.bar, icon: look.icon }
    return look.hidesValue ? { ...shown, text: '', pieces: undefined, runs: undefined, value: undefined } : shown
  }

  private showIn(cell: Cell, format: CellFormat): ShownCell {
    const { row, col, value } = cell
    const { showFormulas, showZeros } = this.sheet.view
    const shown = { row, col, format: numberOf(format), stale: cell.stale }
    if (showFormulas && cell.formula && !isConcealed(this.sheet, cell))
      return { ...shown, kind: 'text', text: formulaToLocale(cell.formula, this.options.locale) }
    if (value === null) return { ...shown, kind: 'blank', text: '' }
    // A format with a section for zero shows it regardless.
    if (value === 0 && !showZeros && format.formatString.split(';').length < 3)
      return { ...shown, kind: 'number', text: '' }
    const display = displayValue(value, format.formatString, this.options)
    if (typeof value === 'number') return { ...shown, ...display, kind: 'number', value: display.general && value }
    if (typeof value !== 'string') return { ...shown, ...display, kind: 'symbol' }
    const runs = cell.runs && display.text === value ? runsOf(cell, format, value) : undefined
    const text = runs?.map((run) => run.text).join('') ?? withUnicodeSigns(display.text, format.font)
    return { ...shown, ...display, kind: 'text', text, runs }
  }
}

/** Whether protection keeps a cell's content out of the formula bar. */
export const isConcealed = (sheet: Sheet, cell: Cell): boolean => cell.format.hidden && sheet.protection.enabled
