import { type CellValue, type Color, type FormatPatch, parseRange, type Sheet } from '@keepsheet/engine'

export const INK = {
  deep: '#12503C',
  green: '#1E8A63',
  mint: '#E4F3EC',
  gold: '#E0A030',
  cream: '#FCF4E0',
  grey: '#5E6A66',
  line: '#D5DDD9',
  white: '#FFFFFF',
} as const satisfies Record<string, Color>

export const PRODUCTS = [
  ['House espresso', 24],
  ['Ethiopia Guji', 34],
  ['Colombia Huila', 29],
  ['Sumatra Gayo', 27.5],
  ['Decaf Peru', 26],
  ['Cold brew blend', 22],
] as const

export const filled = (color: Color): FormatPatch => ({ fill: { pattern: 'solid', color } })

export const HEADER: FormatPatch = { ...filled(INK.deep), font: { weight: 700, color: INK.white } }
export const CAPTION: FormatPatch = { font: { height: 180, weight: 700, color: INK.grey } }

/** Writes rows from a cell on. Text that begins with = is a formula. */
export function write(sheet: Sheet, corner: string, rows: readonly (readonly CellValue[])[]): void {
  const { top = 0, left = 0 } = parseRange(corner) ?? {}
  for (const [down, values] of rows.entries()) {
    for (const [across, value] of values.entries()) {
      if (typeof value === 'string' && value.startsWith('=')) sheet.setFormula(top + down, left + across, value)
      else if (value !== null) sheet.setValue(top + down, left + across, value)
    }
  }
}

/** Widths in characters from column A on, and heights in points from row 1 on. */
export function setSizes(sheet: Sheet, widths: readonly number[], heights: readonly number[]): void {
  for (const [col, width] of widths.entries()) sheet.columns.setWidth(col, 1, width * 256)
  for (const [row, height] of heights.entries()) sheet.rows.setHeight(row, 1, height * 20)
}
