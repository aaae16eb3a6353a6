import { DEFAULT_PALETTE } from '../../model/color.ts'
import { type Conversion, checkSheetCount } from '../../model/conversion/conversion.ts'
import type { FontPatch, FormatPatch } from '../../model/format.ts'
import { FILTER_DATABASE } from '../../model/links.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { defineNames } from '../defined-names.ts'
import { parseColor } from '../html/css-color.ts'
import { countMatches } from '../limits.ts'
import { PendingFormulas } from '../pending-formulas.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { child, children, isOn, numberIn, readElements, textOf, type XmlElement } from './elements.ts'
import { readSheetOptions } from './sheet-options.ts'
import { DEFAULT_STYLE, readStyles } from './styles.ts'
import { TableReader } from './table.ts'

const LONGEST_PROPERTY = 10_000
export const XML_WORKBOOK: RegExp = /<(?:\w+:)?workbook[\s>]/i

/** Reads XML Spreadsheet 2003. It is made once the head of the document, with the styles, has been read. */
class WorkbookReader {
  readonly conversion: Conversion
  private readonly styles: ReadonlyMap<string, FormatPatch>
  private readonly formulas = new PendingFormulas()
  private readonly worksheets: { element: XmlElement; sheet: SheetModel }[] = []
  private readonly workbook: XmlElement
  private table: TableReader | undefined

  constructor(workbook: XmlElement, begin: (defaultFont?: FontPatch) => Conversion) {
    this.workbook = workbook
    this.styles = readStyles(child(workbook, 'styles'))
    this.conversion = begin(this.styles.get(DEFAULT_STYLE)?.font)
    const { book } = this.conversion
    const palette = [...DEFAULT_PALETTE]
    const colors = children(child(workbook, 'officedocumentsettings', 'colors'), 'color')
    for (const color of colors) {
      const [index, rgb] = [Number(textOf(child(color, 'index'))), parseColor(textOf(child(color, 'rgb')))]
      if (palette[index] && rgb && rgb !== 'auto') palette[index] = rgb
    }
    if (colors.length > 0) book.formats.setPalette(palette)
    const has = (name: string): boolean => child(workbook, 'excelworkbook', name) !== undefined
    const manual = textOf(child(workbook, 'excelworkbook', 'calculation')) === 'ManualCalculation'
    book.update({
      date1904: has('date1904'),
      calculation: {
        ...book.parts.calculation,
        manual,
        iterate: has('iteration'),
        precisionAsDisplayed: has('precisionasdisplayed'),
      },
    })
  }

  tableOf(worksheet: XmlElement, table: XmlElement | undefined): TableReader {
    if (this.table && this.worksheets.at(-1)?.element === worksheet) return this.table
    const { conversion } = this
    const sheet = new SpillingSheet(conversion, conversion.addSheet(worksheet.attributes.name))
    this.worksheets.push({ element: worksheet, sheet: sheet.first.sheet })
    this.table = new TableReader(conversion, sheet, this.styles, this.formulas)
    if (table) this.table.readHead(table)
    return this.table
  }

  endWorksheet(worksheet: XmlElement): void {
    const { sheet } = this.tableOf(worksheet, child(worksheet, 'table'))
    sheet.finish()
    readSheetOptions(worksheet, sheet.first.sheet, this.conversion.notices)
  }

  finish(): void {
    const { conversion, worksheets } = this
    for (const name of ['title', 'subject', 'author', 'keywords', 'comments'] as const) {
      const text = textOf(child(this.workbook, 'documentproperties', name === 'comments' ? 'description' : name))
      if (text) conversion.properties[name] = text.slice(0, LONGEST_PROPERTY)
    }
    this.readNames()
    this.formulas.compile(conversion)
    for (const { element, sheet } of worksheets) {
      const hasRange = conversion.book.parts.names.some(
        (name) => name.name === FILTER_DATABASE && name.sheet === sheet.index,
      )
      if (child(element, 'autofilter') && hasRange) sheet.update({ filter: { columns: [] } })
    }
    const active = numberIn(textOf(child(this.workbook, 'excelworkbook', 'activesheet')), 0, worksheets.length)
    conversion.book.activeSheet = worksheets[active ?? 0]?.sheet
  }

  private readNames(): void {
    const scopes = [{ element: this.workbook, sheet: undefined }, ...this.worksheets]
    const sources = scopes.flatMap(({ element, sheet }) => {
      const filter = child(element, 'autofilter')?.attributes.range
      const implied =
        filter && sheet
          ? [{ name: FILTER_DATABASE, hidden: '1', refersto: `'${sheet.name.replaceAll("'", "''")}'!${filter}` }]
          : []
      const listed = children(child(element, 'names'), 'namedrange').map(({ attributes }) => attributes)
      return [...implied, ...listed].map(({ name = '', hidden, refersto = '' }) => ({
        name,
        text: refersto,
        sheet: sheet?.index,
        hidden: isOn(hidden),
      }))
    })
    defineNames(this.conversion, sources)
  }
}

export function importXml(xml: string, begin: (defaultFont?: FontPatch) => Conversion): Conversion {
  checkSheetCount(countMatches(xml, /<(?:\w+:)?worksheet[\s>]/gi))
  const start = Math.max(0, xml.search(XML_WORKBOOK))
  let reader: WorkbookReader | undefined
  const isComplete = readElements(xml.slice(start), (element, ancestors) => {
    if (element.name !== 'row' && element.name !== 'worksheet') return false
    const [workbook, worksheet = element, table] = ancestors.slice(
      ancestors.findIndex(({ name }) => name === 'workbook'),
    )
    if (!workbook || worksheet.name !== 'worksheet' || (element.name === 'row' && table?.name !== 'table')) return false
    reader ??= new WorkbookReader(workbook, begin)
    if (element.name === 'row') reader.tableOf(worksheet, table).readRow(element)
    else if (element === worksheet) reader.endWorksheet(worksheet)
    return true
  })
  if (!reader)
    throw new WorkbookError('corrupt', 'This XML spreadsheet has no worksheet in it. It may have been cut short.')
  reader.finish()
  if (xml.slice(0, start).replace(/<[^<>]*>|\]>|\s/g, '') !== '') reader.conversion.notices.skippedPreamble()
  if (!isComplete)
    reader.conversion.notices.add(
      'truncated',
      'The file ends in the middle of a sheet. What came before was recovered.',
    )
  return reader.conversion
}
