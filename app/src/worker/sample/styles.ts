import { type Color, FILL_PATTERNS, type FormatPatch, LINE_STYLES, type Sheet } from '@keepsheet/engine'
import { HEADER, INK, setSizes, write } from './parts.ts'

const TEXT_STYLES: Readonly<Record<string, FormatPatch>> = {
  Arial: { font: { name: 'Arial' } },
  'Times New Roman': { font: { name: 'Times New Roman', family: 'roman' } },
  'Courier New': { font: { name: 'Courier New', family: 'modern' } },
  Bold: { font: { weight: 700 } },
  Italic: { font: { options: { italic: true } } },
  Underlined: { font: { underline: 'single' } },
  'Doubly underlined': { font: { underline: 'double' } },
  'Struck out': { font: { options: { struckOut: true } } },
  Superscript: { font: { escapement: 'superscript' } },
  Larger: { font: { height: 300, color: INK.green } },
  Indented: { horizontalAlignment: 'left', indent: 2 },
  Centred: { horizontalAlignment: 'center' },
  'Shrunk until it fits in its cell': { shrinkToFit: true },
}

const NUMBER_FORMATS: Readonly<Record<string, number>> = {
  General: 1234.567,
  '#,##0.00': 1234.567,
  '"$"#,##0_);[Red]("$"#,##0)': -1234.567,
  '"€"* #,##0.00': 1234.567,
  '0.0%': 0.125,
  '# ?/?': 2.75,
  '0.00E+00': 6.022e23,
  '000-0000': 5_550_142,
  'yyyy-mm-dd': 45_730,
  'd mmmm yyyy': 45_730,
  'h:mm AM/PM': 0.5625,
  '[h]:mm': 1.5625,
  '0.0,," million"': 7_400_000,
}

/** A card of what a cell can look like. */
export function writeStyles(sheet: Sheet, palette: readonly Color[]): void {
  const narrow = (count: number): number[] => Array<number>(count).fill(5)
  sheet.setView({ showGridlines: false })
  sheet.setFormat('A:Q', { font: { name: 'Calibri', height: 220 }, verticalAlignment: 'center' })
  setSizes(sheet, [4, 22, 3, 27, 17, 3, 22, 3, 9, 9, 3, ...narrow(5)], [15, 24, 6, ...Array<number>(13).fill(24)])
  const titles = { 'B2:B2': 'Text', 'D2:E2': 'Numbers', 'G2:G2': 'Lines', 'I2:J2': 'Patterns', 'L2:P2': 'Palette' }
  for (const [range, title] of Object.entries(titles)) {
    write(sheet, range, [[title]])
    sheet.setFormat(range, { ...HEADER, horizontalAlignment: 'left', indent: 1 })
  }
  for (const [index, [text, patch]] of Object.entries(TEXT_STYLES).entries()) {
    write(sheet, `B${4 + index}`, [[text]])
    sheet.setFormat(`B${4 + index}`, patch)
  }
  for (const [index, [formatString, value]] of Object.entries(NUMBER_FORMATS).entries()) {
    write(sheet, `D${4 + index}`, [[formatString, value]])
    sheet.setFormat(`E${4 + index}`, { formatString })
  }
  for (const [index, style] of LINE_STYLES.slice(1).entries()) {
    write(sheet, `G${4 + index}`, [[style.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)]])
    sheet.setBorders(`G${4 + index}`, { bottom: { style, color: INK.deep } })
  }
  for (const [index, pattern] of FILL_PATTERNS.slice(1).entries()) {
    sheet.setFormat(`${'IJ'[index % 2]}${4 + (index >> 1)}`, {
      fill: { pattern, color: INK.green, backgroundColor: INK.white },
    })
  }
  for (const [index, color] of [...new Set(palette)].slice(0, 45).entries()) {
    sheet.setFormat(`${'LMNOP'[index % 5]}${4 + Math.floor(index / 5)}`, { fill: { pattern: 'solid', color } })
  }
  const gap = { style: 'thick', color: INK.white } as const
  for (const range of ['I4:J12', 'L4:P12']) sheet.setBorders(range, { insideHorizontal: gap, insideVertical: gap })
  for (const range of ['D4:D16', 'G4:G16']) sheet.setFormat(range, { font: { color: INK.grey } })
}
