import { parseReference } from '../../formula/syntax/parse-reference.ts'
import type { Conversion } from '../../model/conversion/conversion.ts'
import { epochOffset, SECONDS_PER_DAY, serialFromDate, serialFromTime } from '../../model/dates.ts'
import { type FormatPatch, FormatStrings } from '../../model/format.ts'
import { COLUMN_COUNT, isSingleCell } from '../../model/range.ts'
import { type CellValue, errorFromCode } from '../../model/value.ts'
import type { Attributes } from '../markup.ts'
import type { PendingFormulas } from '../pending-formulas.ts'
import { columnWidth, type SpillingSheet } from '../spilling-sheet.ts'
import { child, children, isOn, numberIn, textOf, type XmlElement } from './elements.ts'
import { DEFAULT_STYLE, readRuns } from './styles.ts'

const PIXELS_PER_POINT = 4 / 3
/** The edges of the sheets of later versions of Excel, which save this format too. */
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14]
const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?/
/** Excel may put the document's own file name before a name. Text in quotes is stepped over. */
const OWN_FILE = /("[^"]*")|(?<![\w.'\]])[\w.]+\.xml!/g
const PLAIN: FormatPatch = {}

const countIn = (text: string | undefined, most: number): number => Math.floor(numberIn(text, 0, most) ?? 0)

function readDateTime(text: string, date1904: boolean): number | undefined {
  const [year, month = 1, day = 1, hour, minute, second] = DATE_TIME.exec(text)?.slice(1).map(Number) ?? []
  if (year === undefined) return undefined
  const time = serialFromTime(hour || 0, minute || 0, second || 0)
  // Excel writes a time with no date as a time on 31 December 1899.
  if (text.startsWith('1899-12-3')) return time
  // Excel writes a negative number in a date format as so many days before that.
  const days =
    year < 1900
      ? (Date.parse(text.slice(0, 10)) - Date.UTC(1899, 11, 31)) / (SECONDS_PER_DAY * 1000)
      : serialFromDate(year, month, day, false)
  return Number.isNaN(days) ? undefined : days - epochOffset(date1904) + time
}

/** What does not fit its stated type stays text. */
function readValue(data: XmlElement, date1904: boolean): CellValue {
  const text = textOf(data)
  const type = data.attributes.type?.toLowerCase()
  if (type === undefined || type === 'string') return text
  const bare = text.trim()
  if (bare === '') return null
  if (type === 'boolean') return isOn(bare)
  if (type === 'error') return errorFromCode(bare) ?? text
  if (type === 'datetime') return readDateTime(bare, date1904) ?? text
  // Writers call whatever is made of digits a number, ids too.
  if (/^0\d+$/.test(bare) || (/^\d{16,}$/.test(bare) && String(Number(bare)) !== bare)) return bare
  // Some write a number as their language shows it. With a comma before three digits, that could mean two things.
  const number = /^-?\d+,(?:\d\d?|\d{4,})$/.test(bare) ? bare.replace(',', '.') : bare
  return numberIn(number, -Number.MAX_VALUE, Number.MAX_VALUE) ?? text
}

/** Reads one worksheet's Column and Row elements, as they come. */
export class TableReader {
  readonly sheet: SpillingSheet
  private readonly conversion: Conversion
  private readonly styles: ReadonlyMap<string, FormatPatch>
  private readonly formulas: PendingFormulas
  private readonly columnStyles: (string | undefined)[] = []
  private nextRow = 0

  constructor(
    conversion: Conversion,
    sheet: SpillingSheet,
    styles: ReadonlyMap<string, FormatPatch>,
    formulas: PendingFormulas,
  ) {
    this.conversion = conversion
    this.sheet = sheet
    this.styles = styles
    this.formulas = formulas
  }

  /** Takes the table's defaults and its columns, which come before its rows. */
  readHead(table: XmlElement): void {
    const { first } = this.sheet
    const width = this.widthOf(table.attributes.defaultcolumnwidth)
    const height = numberIn(table.attributes.defaultrowheight, 1, 409)
    if (width) first.sheet.update({ defaultColumnWidth: Math.round(width) })
    if (height) first.sheet.update({ defaultRow: { ...first.sheet.parts.defaultRow, height: Math.round(height * 20) } })
    const tableStyle = table.attributes.styleid
    for (let col = 0; tableStyle && col < COLUMN_COUNT; col++) this.readColumn(col, { styleid: tableStyle })
    let col = 0
    for (const { attributes } of children(table, 'column')) {
      col = Math.max(col, countIn(attributes.index, MOST_COLUMNS) - 1)
      const end = col + countIn(attributes.span, MOST_COLUMNS) + 1
      for (; col < Math.min(end, COLUMN_COUNT); col++) this.readColumn(col, attributes)
    }
  }

  readRow(element: XmlElement): void {
    const { attributes } = element
    const row = (countIn(attributes.index, MOST_ROWS) || this.nextRow + 1) - 1
    const isNew = row >= this.nextRow
    this.nextRow = Math.max(this.nextRow, row + countIn(attributes.span, MOST_ROWS) + 1)
    const height = numberIn(attributes.height, 0, 500)
    const layout = {
      ...(height && { height: height * 20, customHeight: attributes.autofitheight === '0' }),
      ...((isOn(attributes.hidden) || height === 0) && { hidden: true }),
      ...(attributes.styleid && { xf: this.xfOf(attributes.styleid) }),
    }
    if (isNew && Object.keys(layout).length > 0) this.sheet.setRow(row, layout, this.nextRow - row)
    let col = 0
    for (const cell of children(element, 'cell')) {
      col = (countIn(cell.attributes.index, MOST_COLUMNS) || col + 1) - 1
      col = this.readCell(cell, row, col, cell.attributes.styleid ?? attributes.styleid ?? this.columnStyles[col])
    }
  }

  private readColumn(col: number, attributes: Attributes): void {
    const width = this.widthOf(attributes.width)
    this.columnStyles[col] = attributes.styleid ?? this.columnStyles[col]
    this.sheet.first.setColumn(col, {
      ...(width && { width }),
      ...(attributes.styleid && { xf: this.xfOf(attributes.styleid) }),
      hidden: isOn(attributes.hidden) || width === 0,
    })
  }

  /** Gives the column that follows the cell. */
  private readCell(cell: XmlElement, row: number, col: number, styleId: string | undefined): number {
    const { sheet, conversion } = this
    const { formula, arrayrange, href, hrefscreentip, mergeacross, mergedown } = cell.attributes
    const [data, comment] = [child(cell, 'data'), child(cell, 'comment')]
    const value = data ? readValue(data, conversion.book.parts.date1904) : null
    let xf = this.xfOf(styleId)
    if (typeof value === 'number' && data?.attributes.type === 'DateTime')
      xf = conversion.withFormatString(xf, Number.isInteger(value) ? FormatStrings.date : FormatStrings.dateTime)
    sheet.put(row, col, value === '' && !formula ? null : value, xf, data && !formula ? readRuns(data) : undefined)
    const area = {
      top: row,
      left: col,
      bottom: row + countIn(mergedown, MOST_ROWS),
      right: col + countIn(mergeacross, MOST_COLUMNS),
    }
    if (!isSingleCell(area)) sheet.merge(area, xf)
    if (formula || href || comment) {
      const to = sheet.at(row, col)
      if (href) to.builder.addLink(to.row, to.col, href, hrefscreentip)
      if (comment)
        to.builder.addNote(
          to.row,
          to.col,
          textOf(child(comment, 'data')),
          comment.attributes.author,
          isOn(comment.attributes.showalways),
        )
      const arrayRange = arrayrange ? parseReference(arrayrange, to, 'R1C1')?.range : undefined
      if (formula)
        this.formulas.add({
          ...to,
          text: formula.replace(OWN_FILE, '$1'),
          notation: 'R1C1',
          arrayRange,
          isMoved: to.builder !== sheet.first,
        })
    }
    return area.right + 1
  }

  private xfOf(styleId = DEFAULT_STYLE): number {
    return this.conversion.xf(this.styles.get(styleId) ?? PLAIN)
  }

  private widthOf(points: string | undefined): number | undefined {
    const width = numberIn(points, 0, 1300)
    return width && Math.min(0xff00, columnWidth(this.conversion, width * PIXELS_PER_POINT))
  }
}
