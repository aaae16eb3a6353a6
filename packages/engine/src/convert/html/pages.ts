import { type Conversion, checkSheetCount } from '../../model/conversion/conversion.ts'
import type { ImportChoices, ImportOptions } from '../../model/conversion/notices.ts'
import { formatCategory } from '../../model/display/number-format.ts'
import type { ParsedInput } from '../../model/input/index.ts'
import { COLUMN_COUNT } from '../../model/range.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { decodeText } from '../decode-text.ts'
import { scanMarkup } from '../markup.ts'
import { PendingFormulas } from '../pending-formulas.ts'
import { columnWidth, SpillingSheet } from '../spilling-sheet.ts'
import { wrappedText } from '../text/field-values.ts'
import { FieldReader } from '../text/fields.ts'
import { readArchive } from './archive.ts'
import { type HtmlCell, type HtmlGrid, readHtml } from './index.ts'

const TWIPS_PER_PIXEL = 15

interface Page {
  readonly name: string | undefined
  readonly grid: HtmlGrid
}

/** The sheets that Excel lists in a comment in the page's head, each with the file that holds it, if another does. */
function listedSheets(html: string): { name: string; source?: string | undefined }[] {
  const sheets: { name: string; source?: string | undefined }[] = []
  const path: string[] = []
  scanMarkup(/<x:ExcelWorksheets>.*?(?:<\/x:ExcelWorksheets>|$)/is.exec(html)?.[0] ?? '', 'xml', {
    open(tag, { href }): void {
      const sheet = sheets.at(-1)
      if (tag === 'x:excelworksheet') sheets.push({ name: '' })
      else if (tag === 'x:worksheetsource' && sheet) sheet.source = href
      path.splice(0, path.length, path.at(-1) ?? '', tag)
    },
    close: () => path.splice(0),
    text(text): void {
      const sheet = sheets.at(-1)
      if (sheet && path.join() === 'x:excelworksheet,x:name') sheet.name += text
    },
  })
  return sheets
}

/** A raised or lowered digit is an exponent or a footnote's mark, so 10<sup>2</sup> is not 102. */
const isStatedText = ({ format, runs }: HtmlCell): boolean =>
  runs?.some(({ font }) => font.escapement !== 'none') ||
  (format.formatString !== undefined && formatCategory(format.formatString) === 'text')

class PageWriter {
  private readonly conversion: Conversion
  private readonly reader: FieldReader
  private readonly formulas = new PendingFormulas()

  constructor(conversion: Conversion, options: ImportOptions) {
    this.conversion = conversion
    this.reader = new FieldReader(options)
  }

  write(pages: readonly Page[]): ImportChoices {
    const { conversion, reader } = this
    if (!pages.some(({ grid }) => grid.tableCount > 0))
      throw new WorkbookError(
        'not-a-workbook',
        'This file is a web page with no table in it. If it was downloaded, the site may have sent a sign-in or error page in place of the workbook.',
      )
    for (const { grid } of pages)
      for (const cell of grid.cells)
        if (cell.value === undefined && !isStatedText(cell)) reader.observe(cell.text, cell.col)
    const choices = reader.settle(conversion.notices)
    for (const page of pages) this.writePage(page)
    this.formulas.compile(conversion)
    return choices
  }

  private writePage({ name, grid }: Page): void {
    const { conversion } = this
    const sheet = new SpillingSheet(conversion, conversion.addSheet(name))
    const cellsInRow = new Uint32Array(grid.rowCount)
    for (const { row, text } of grid.cells) if (text) cellsInRow[row] = (cellsInRow[row] ?? 0) + 1
    const merges = new Map(grid.merges.map((range) => [`${range.top} ${range.left}`, range]))
    for (const cell of grid.cells) {
      const { row, col, text, formula, link, note } = cell
      const { value, formatString } = this.valueOf(cell)
      const xf = conversion.withFormatString(conversion.xf(cell.format), formatString)
      sheet.put(row, col, value, xf, value === text ? cell.runs : undefined)
      const merge = merges.size > 0 ? merges.get(`${row} ${col}`) : undefined
      if (merge) sheet.merge(merge, xf)
      const isTitle = typeof value === 'string' && grid.columnCount > 1 && cellsInRow[row] === 1
      if (!isTitle && (!merge || merge.left === merge.right) && !grid.columns.get(col)?.pixels) sheet.fit(col, text)
      if (!formula && !link && !note) continue
      const to = sheet.at(row, col)
      if (link) to.builder.addLink(to.row, to.col, link)
      if (note) to.builder.addNote(to.row, to.col, note)
      const notation = formula?.notation === 'a1' ? 'A1' : 'R1C1'
      if (formula) this.formulas.add({ ...to, text: formula.text, notation, isMoved: to.builder !== sheet.first })
    }
    for (const [row, { pixels, hidden }] of grid.rows)
      sheet.setRow(row, { hidden, ...(pixels && { height: pixels * TWIPS_PER_PIXEL, customHeight: true }) })
    for (const [col, { pixels, hidden }] of grid.columns) {
      // Tables share the sheet's columns, so one table must not hide another's cells.
      const layout = {
        hidden: hidden && grid.tableCount === 1,
        ...(pixels && { width: columnWidth(conversion, pixels) }),
      }
      if (col < COLUMN_COUNT) sheet.first.setColumn(col, layout)
    }
    sheet.finish()
    if (grid.pictureCount > 0) conversion.notices.changed('drawing', sheet.first.sheet.name)
    if (grid.isCutShort)
      conversion.notices.add('truncated', 'The file ends in the middle of a table. What came before was recovered.')
  }

  /** A value that the page states wins over its text, which still shows what kind of number it is. */
  private valueOf(cell: HtmlCell): ParsedInput {
    const read = isStatedText(cell)
      ? { value: (wrappedText(cell.text) ?? cell.text) || null }
      : this.reader.read(cell.text, cell.col)
    if (cell.value === undefined) return read
    const { value } = cell
    return typeof value === typeof read.value ? { ...read, value } : { value }
  }
}

export function importHtml(html: string, conversion: Conversion, options: ImportOptions): ImportChoices {
  const [first, ...others] = listedSheets(html)
  const grid = readHtml(html)
  if (first?.source && grid.tableCount === 0)
    throw new WorkbookError(
      'not-a-workbook',
      `This file is only the frame of a workbook that was saved as a web page. Its sheets are separate files: open "${first.source.slice(0, 100)}" instead.`,
    )
  for (const { name, source } of others) if (source) conversion.notices.changed('missingSheet', name.slice(0, 60))
  return new PageWriter(conversion, options).write([{ name: first?.name.trim(), grid }])
}

/** Each page of a web archive that has a table, or that Excel lists as a sheet, becomes a sheet. */
export function importArchive(bytes: Uint8Array, conversion: Conversion, options: ImportOptions): ImportChoices {
  let codePage: number | undefined
  const files = readArchive(bytes)
    .filter(({ type }) => /^text\/(?:html|css)/.test(type))
    .map(({ type, location, body, charset }) => {
      const decoded = decodeText(body, options.codePage, conversion.notices, charset)
      codePage ??= decoded.codePage
      return { isPage: type.startsWith('text/html'), location, text: decoded.text }
    })
  checkSheetCount(files.filter(({ isPage, text }) => isPage && /<t[dh][\s>]/i.test(text)).length)
  const css = files.map(({ isPage, text }) => (isPage ? '' : text)).join('\n')
  const listed = listedSheets(files.find(({ isPage }) => isPage)?.text ?? '')
  const pages = files
    .filter(({ isPage, location }) => isPage && !/tabstrip\.html?$/i.test(location))
    .flatMap(({ location, text }, index): Page[] => {
      const entry = listed.find(({ source }) =>
        source ? location.endsWith(source.replace(/^.*\//, '/')) : index === 0,
      )
      const grid = readHtml(text, css)
      return entry || grid.tableCount > 0 ? [{ name: entry?.name.trim(), grid }] : []
    })
  for (const { name, source } of listed)
    if (source && !pages.some((page) => page.name === name.trim()))
      conversion.notices.changed('missingSheet', name.slice(0, 60))
  return { codePage, ...new PageWriter(conversion, options).write(pages) }
}
