import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { cellName, FILL_PATTERNS, type FormatPatch, LINE_STYLES } from '../../src/index.ts'
import { bookWith, reopened } from '../support/books.ts'
import { lacks, libreOffice, python, writeScratch } from '../support/outside.ts'

type Case = [patch: FormatPatch, xlrd: Record<string, unknown>, libreOffice?: string]

const line = { style: 'thin', color: '#FF0000' } as const
const RED = [255, 0, 0]

/** Each patch, with what xlrd's objects must say and what LibreOffice's style must hold. */
const CASES: Case[] = [
  [{ font: { name: 'Courier New' } }, { 'font.name': 'Courier New' }, 'style:font-name="Courier New"'],
  [{ font: { height: 290 } }, { 'font.height': 290 }, 'fo:font-size="14.5pt"'],
  [{ font: { weight: 700 } }, { 'font.weight': 700, 'font.bold': 1 }, 'fo:font-weight="bold"'],
  [{ font: { options: { italic: true } } }, { 'font.italic': 1 }, 'fo:font-style="italic"'],
  [{ font: { options: { struckOut: true } } }, { 'font.struck_out': 1 }, 'style:text-line-through-style="solid"'],
  [{ font: { options: { outline: true } } }, { 'font.outline': 1 }, 'style:text-outline="true"'],
  [{ font: { options: { shadow: true } } }, { 'font.shadow': 1 }, 'fo:text-shadow="1pt 1pt"'],
  [{ font: { color: '#FF0000' } }, { 'font.colour_index': RED }, 'fo:color="#ff0000"'],
  [{ font: { color: '#FA0505' } }, { 'font.colour_index': RED }],
  [{ font: { escapement: 'superscript' } }, { 'font.escapement': 1 }, 'style:text-position="33%'],
  [{ font: { escapement: 'subscript' } }, { 'font.escapement': 2 }, 'style:text-position="-8%'],
  [{ font: { underline: 'single' } }, { 'font.underline_type': 1 }, 'style:text-underline-style="solid"'],
  [{ font: { underline: 'double' } }, { 'font.underline_type': 2 }, 'style:text-underline-type="double"'],
  [{ font: { underline: 'singleAccounting' } }, { 'font.underline_type': 0x21 }, 'style:text-underline-style="solid"'],
  [{ font: { underline: 'doubleAccounting' } }, { 'font.underline_type': 0x22 }, 'style:text-underline-type="double"'],
  [{ font: { name: 'Quill', family: 'script' } }, { 'font.family': 4 }, 'style:font-family-generic="script"'],
  [{ font: { name: 'Signs', characterSet: 'symbol' } }, { 'font.character_set': 2 }, 'style:font-charset="x-symbol"'],
  [{ formatString: '0.0" kg"' }, { format: '0.0" kg"' }, '<number:text> kg</number:text>'],
  [
    { horizontalAlignment: 'left', indent: 3 },
    { 'xf.alignment.hor_align': 1, 'xf.alignment.indent_level': 3 },
    'fo:margin-left="0.41',
  ],
  [{ horizontalAlignment: 'center' }, { 'xf.alignment.hor_align': 2 }, 'fo:text-align="center"'],
  [{ horizontalAlignment: 'right' }, { 'xf.alignment.hor_align': 3 }, 'fo:text-align="end"'],
  [{ horizontalAlignment: 'fill' }, { 'xf.alignment.hor_align': 4 }, 'style:repeat-content="true"'],
  [{ horizontalAlignment: 'justify' }, { 'xf.alignment.hor_align': 5 }, 'fo:text-align="justify"'],
  [{ horizontalAlignment: 'centerAcross' }, { 'xf.alignment.hor_align': 6 }, 'fo:text-align="center"'],
  [{ horizontalAlignment: 'distributed' }, { 'xf.alignment.hor_align': 7 }, 'css3t:text-justify="distribute"'],
  [{ verticalAlignment: 'top' }, { 'xf.alignment.vert_align': 0 }, 'style:vertical-align="top"'],
  [{ verticalAlignment: 'center' }, { 'xf.alignment.vert_align': 1 }, 'style:vertical-align="middle"'],
  [{ verticalAlignment: 'distributed' }, { 'xf.alignment.vert_align': 4 }, 'vertical-justify="distribute"'],
  [{ wrap: true }, { 'xf.alignment.text_wrapped': 1 }, 'fo:wrap-option="wrap"'],
  [{ rotation: 45 }, { 'xf.alignment.rotation': 45 }, 'style:rotation-angle="45"'],
  [{ rotation: -30 }, { 'xf.alignment.rotation': 120 }, 'style:rotation-angle="330"'],
  [{ rotation: 'stacked' }, { 'xf.alignment.rotation': 255 }, 'style:direction="ttb"'],
  [{ shrinkToFit: true }, { 'xf.alignment.shrink_to_fit': 1 }, 'style:shrink-to-fit="true"'],
  [{ readingOrder: 'rightToLeft' }, { 'xf.alignment.text_direction': 2 }, 'style:writing-mode="rl-tb"'],
  ...['left', 'right', 'top', 'bottom'].map(
    (side): Case => [
      { borders: { [side]: line } },
      { [`xf.border.${side}_line_style`]: 1, [`xf.border.${side}_colour_index`]: RED },
      `fo:border-${side}="0.74pt solid #ff0000"`,
    ],
  ),
  [
    { borders: { diagonalDown: line } },
    {
      'xf.border.diag_down': 1,
      'xf.border.diag_up': 0,
      'xf.border.diag_line_style': 1,
      'xf.border.diag_colour_index': RED,
    },
    'style:diagonal-tl-br="0.74pt solid #ff0000"',
  ],
  [
    { borders: { diagonalUp: line } },
    { 'xf.border.diag_down': 0, 'xf.border.diag_up': 1 },
    'style:diagonal-bl-tr="0.74pt solid #ff0000"',
  ],
  ...LINE_STYLES.slice(1).map(
    (style, index): Case => [{ borders: { top: { style } } }, { 'xf.border.top_line_style': index + 1 }, '#000000"'],
  ),
  [
    { fill: { pattern: 'solid', color: '#FFFF00' } },
    { 'xf.background.pattern_colour_index': [255, 255, 0] },
    'fo:background-color="#ffff00"',
  ],
  // LibreOffice draws a pattern as the mix of its two colours.
  [
    { fill: { pattern: 'gray50', color: '#FF0000', backgroundColor: '#0000FF' } },
    { 'xf.background.pattern_colour_index': RED, 'xf.background.background_colour_index': [0, 0, 255] },
    'fo:background-color="#80007f"',
  ],
  ...FILL_PATTERNS.slice(1).map(
    (pattern, index): Case => [
      { fill: { pattern } },
      { 'xf.background.fill_pattern': index + 1 },
      'fo:background-color="#',
    ],
  ),
  [{ locked: false }, { 'xf.protection.cell_locked': 0 }, 'style:cell-protect="none"'],
  [{ hidden: true }, { 'xf.protection.formula_hidden': 1 }, 'formula-hidden'],
]

function formattedBook() {
  const { book, sheet } = bookWith(CASES.map(([patch], row) => [patch.formatString ? 1 : `case ${row}`]))
  for (const [row, [patch]] of CASES.entries()) sheet.setFormat(cellName(row, 0), patch)
  return book
}

describe('every font and format property is read back', () => {
  test('by us', () => {
    const [sheet] = reopened(formattedBook()).sheets
    expect(CASES.map((_, row) => sheet.cell(row, 0).format)).toMatchObject(CASES.map(([patch]) => patch))
  })

  test.skipIf(lacks('xlrd'))('by xlrd', () => {
    const source = `
import json, operator, sys, types, xlrd
path, wanted = json.load(sys.stdin)
book = xlrd.open_workbook(path, formatting_info=True)
def read(row, name):
    xf = book.xf_list[book.sheet_by_index(0).cell_xf_index(row, 0)]
    cell = types.SimpleNamespace(xf=xf, font=book.font_list[xf.font_index], format=book.format_map[xf.format_key].format_str)
    value = operator.attrgetter(name)(cell)
    return book.colour_map[value] if name.endswith('colour_index') else value
print(json.dumps([{name: read(row, name) for name in names} for row, names in enumerate(wanted)]))`
    const expected = CASES.map(([, xlrd]) => xlrd)
    expect(python(source, [writeScratch(formattedBook().save()), expected])).toEqual(expected)
  })

  test.skipIf(lacks('libreoffice'))('by LibreOffice', () => {
    const xml = readFileSync(libreOffice('fods', [writeScratch(formattedBook().save())])[0], 'utf8')
    const rows = xml.split('<table:table-row ').slice(1)
    const definitionOf = (name: string) =>
      new RegExp(
        `<(style:style|style:font-face|number:number-style) style:name="${name}"(?:[^>]*/>|.*?</\\1>)`,
        's',
      ).exec(xml)?.[0] ?? ''
    const stylesIn = (text: string): string =>
      [...text.matchAll(/(?:table:style-name|text:style-name|data-style-name|style:font-name)="([^"]+)"/g)]
        .map(([, name]) => definitionOf(name))
        .join('')
    const missing = CASES.flatMap(([patch, , expected], row) => {
      const styles = stylesIn(rows[row].split('</table:table-cell>')[0])
      return expected && !(styles + stylesIn(styles)).includes(expected) ? [{ patch, styles }] : []
    })
    expect(missing).toEqual([])
  })
})
