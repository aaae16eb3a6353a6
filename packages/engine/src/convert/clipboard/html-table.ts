import { epochOffset } from '../../model/dates.ts'
import { numberFormat } from '../../model/display/number-format.ts'
import type { CellFormat, ExcelFont } from '../../model/format.ts'
import { isAllowedAddress } from '../../model/hyperlink.ts'
import { type CellRange, cellKey, containsCell, overlaps } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { isError } from '../../model/value.ts'
import { cellCss, fillColor, fontCss } from './cell-css.ts'

/** Excel starts a new row at any other line break. */
const LINE_BREAK = '<br style="mso-data-placement:same-cell">'
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => ENTITIES[mark] ?? mark)
/** Excel does not read entities in a style, so its double quotes stay as they are, between single ones. */
const styleAttribute = (css: string): string => ` style='${escaped(css).replaceAll('&quot;', '"')}'`

function markup(text: string): string {
  const keptSpaces = (spaces: string): string =>
    `<span style="mso-spacerun:yes">${'&nbsp;'.repeat(spaces.length)}</span>`
  return text
    .split(/\r?\n/)
    .map((line) => escaped(line).replace(/^ +| {2,}| $/g, keptSpaces))
    .join(LINE_BREAK)
}

/** The given rows and columns as a table that says everything in the dialects of Excel, LibreOffice and Google Sheets. */
export function writeTable(
  sheet: SheetModel,
  rows: readonly number[],
  columns: readonly number[],
  textAt: (row: number, col: number) => string,
): string {
  const range = { top: rows[0] ?? 0, left: columns[0] ?? 0, bottom: rows.at(-1) ?? 0, right: columns.at(-1) ?? 0 }
  const spans = spansOf(sheet, range, rows, columns)
  const links = sheet.parts.hyperlinks.filter((link) => isAllowedAddress(link.address) && overlaps(link.range, range))
  const looks = new Map<CellFormat, string>()
  const cellMarkup = (shownRow: number, shownCol: number): string => {
    const span = spans.get(cellKey(shownRow, shownCol))
    if (span === null) return ''
    const { top: row = shownRow, left: col = shownCol } = span?.merge ?? {}
    const format = span ? mergedFormat(sheet, span.merge) : sheet.book.formats.get(sheet.xfAt(row, col))
    if (!looks.has(format)) looks.set(format, lookAttributes(format))
    const link = links.find((each) => containsCell(each.range, row, col))
    const content = contentMarkup(sheet, row, col, textAt(row, col), format)
    const linked = link
      ? `<a href="${escaped(link.address + (link.place && `#${link.place}`))}">${content}</a>`
      : content
    return `<td${span?.attributes ?? ''}${looks.get(format)}${valueAttributes(sheet, row, col, format)}>${linked}</td>`
  }
  const widths = columns.map((col) => `<col width="${Math.round((sheet.column(col).width / 256) * 7)}">`)
  const lines = rows.map(
    (row) =>
      `<tr style="height:${sheet.row(row).height / 20}pt">${columns.map((col) => cellMarkup(row, col)).join('')}</tr>`,
  )
  return (
    '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head><body>' +
    `<table cellspacing="0" style="border-collapse:collapse">${widths.join('')}\n${lines.join('\n')}\n</table></body></html>`
  )
}

interface Span {
  readonly merge: CellRange
  readonly attributes: string
}

/** For each cell of a merged area: its span if it is the first one shown, and null otherwise. */
function spansOf(
  sheet: SheetModel,
  range: CellRange,
  rows: readonly number[],
  columns: readonly number[],
): Map<number, Span | null> {
  const spans = new Map<number, Span | null>()
  const [shownRows, shownColumns] = [new Set(rows), new Set(columns)]
  const between = (first: number, last: number, shown: ReadonlySet<number>): number[] =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index).filter((line) => shown.has(line))
  for (const merge of sheet.parts.merges.filter((each) => overlaps(each, range))) {
    const down = between(merge.top, merge.bottom, shownRows)
    const across = between(merge.left, merge.right, shownColumns)
    const span = { merge, attributes: ` rowspan="${down.length}" colspan="${across.length}"` }
    for (const row of down)
      for (const col of across) spans.set(cellKey(row, col), row === down[0] && col === across[0] ? span : null)
  }
  return spans
}

/** A merged area's right and bottom borders are those of its last cell. */
function mergedFormat(sheet: SheetModel, { top, left, bottom, right }: CellRange): CellFormat {
  const first = sheet.book.formats.get(sheet.xfAt(top, left))
  const last = sheet.book.formats.get(sheet.xfAt(bottom, right)).borders
  return { ...first, borders: { ...first.borders, right: last.right, bottom: last.bottom } }
}

/** LibreOffice takes alignment, fill and number format from attributes of their own. */
function lookAttributes(format: CellFormat): string {
  const { horizontalAlignment, verticalAlignment, formatString } = format
  const background = fillColor(format.fill)
  const sheetsFormat = JSON.stringify({ 1: numberFormat(formatString).hasCalendar ? 5 : 2, 2: formatString, 3: 1 })
  return [
    ['left', 'center', 'right', 'justify'].includes(horizontalAlignment) && ` align="${horizontalAlignment}"`,
    ` valign="${verticalAlignment === 'top' || verticalAlignment === 'bottom' ? verticalAlignment : 'middle'}"`,
    background && ` bgcolor="${background}"`,
    ` sdnum="1033;0;${escaped(formatString)}"`,
    !['general', 'text'].includes(numberFormat(formatString).category) &&
      ` data-sheets-numberformat="${escaped(sheetsFormat)}"`,
    styleAttribute(cellCss(format)),
  ]
    .filter(Boolean)
    .join('')
}

/** The exact value beside the text. Dates travel in the 1900 system. */
function valueAttributes(sheet: SheetModel, row: number, col: number, { formatString }: CellFormat): string {
  const value = sheet.cells.valueAt(row, col)
  const forSheets = (data: object): string => ` data-sheets-value="${escaped(JSON.stringify(data))}"`
  if (value === null) return ''
  if (isError(value)) return ` x:err="${value.code}"`
  if (typeof value === 'boolean') return ` x:bool="${value ? 'TRUE' : 'FALSE'}"${forSheets({ 1: 4, 4: Number(value) })}`
  if (typeof value === 'string')
    return ` x:str${numberFormat(formatString).keepsText ? '' : `="${escaped(value)}"`}${forSheets({ 1: 2, 2: value })}`
  const number = value + (numberFormat(formatString).hasCalendar ? epochOffset(sheet.book.parts.date1904) : 0)
  return ` x:num="${number}" sdval="${number}"${forSheets({ 1: 3, 3: number })}`
}

function contentMarkup(sheet: SheetModel, row: number, col: number, text: string, { font }: CellFormat): string {
  const { formats, strings } = sheet.book
  const index = sheet.cells.get(row, col)?.stringIndex
  const runs = (index !== undefined && strings.text(index) === text && strings.runs(index)) || []
  const pieces = [{ start: 0, font }, ...runs.map(({ start, font }) => ({ start, font: formats.font(font) }))]
  return pieces
    .map(({ start, font }, at) => {
      const [opening, closing] = fontTags(font)
      const inner = markup(text.slice(start, pieces[at + 1]?.start))
      return inner && opening + inner + closing
    })
    .join('')
}

const tagsByFont = new WeakMap<ExcelFont, readonly [opening: string, closing: string]>()

/** LibreOffice reads a cell's font from these elements only. */
function fontTags(font: ExcelFont): readonly [opening: string, closing: string] {
  const known = tagsByFont.get(font)
  if (known) return known
  const { name, color, weight, options, underline, escapement } = font
  const styles = {
    b: weight >= 600,
    i: options.italic,
    u: underline !== 'none',
    s: options.struckOut,
    sup: escapement === 'superscript',
    sub: escapement === 'subscript',
  }
  const names = Object.entries(styles).flatMap(([tag, isOn]) => (isOn ? tag : []))
  const attributes = ` face="${escaped(name)}"${color === 'auto' ? '' : ` color="${color}"`}${styleAttribute(fontCss(font))}`
  const tags = [
    `${names.map((tag) => `<${tag}>`).join('')}<font${attributes}>`,
    `</font>${names
      .map((tag) => `</${tag}>`)
      .reverse()
      .join('')}`,
  ] as const
  tagsByFont.set(font, tags)
  return tags
}
