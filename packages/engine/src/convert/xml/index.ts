import { compileFormula } from '../../formula/syntax/compile.ts'
import { DEFAULT_PALETTE } from '../../model/color.ts'
import { type Conversion, unlessRefused } from '../../model/conversion/conversion.ts'
import type { FontPatch, FormatPatch } from '../../model/format.ts'
import { BUILT_IN_NAMES, type DefinedName, FILTER_DATABASE, NO_CODE } from '../../model/links.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { parseColor } from '../html/css-color.ts'
import { PendingFormulas } from '../pending-formulas.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { child, children, isOn, numberIn, readElements, textOf, type XmlElement } from './elements.ts'
import { readSheetOptions } from './sheet-options.ts'
import { DEFAULT_STYLE, readStyles } from './styles.ts'
import { TableReader } from './table.ts'

const LONGEST_PROPERTY = 10_000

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

  /** All are declared before any is compiled, since one may use another. */
  private readNames(): void {
    const { book, notices } = this.conversion
    const sources = new Map<string, { name: DefinedName; text: string }>()
    for (const { element, sheet } of [{ element: this.workbook, sheet: undefined }, ...this.worksheets]) {
      const filter = child(element, 'autofilter')?.attributes.range
      const implied =
        filter && sheet
          ? [{ name: FILTER_DATABASE, hidden: '1', refersto: `'${sheet.name.replaceAll("'", "''")}'!${filter}` }]
          : []
      const listed = children(child(element, 'names'), 'namedrange').map(({ attributes }) => attributes)
      for (const { name = '', hidden, refersto = '' } of [...implied, ...listed]) {
        const defined = { name, builtIn: BUILT_IN_NAMES.includes(name), sheet: sheet?.index, hidden: isOn(hidden) }
        if (/^[\p{L}_\\][\p{L}\p{N}\p{M}_.\\?]{0,254}$/u.test(name))
          sources.set(`${defined.sheet} ${name.toUpperCase()}`, { name: { ...defined, code: NO_CODE }, text: refersto })
        else notices.changed('name', name.slice(0, 60))
      }
    }
    if (sources.size === 0) return
    book.update({ names: [...sources.values()].map(({ name }) => name) })
    const compiled = [...sources.values()].map(({ name, text }): DefinedName => {
      const site = { book, sheet: book.sheets[name.sheet ?? -1], row: 0, col: 0 }
      const code = unlessRefused(() => compileFormula(text, site, 'name', { notation: 'R1C1' }))
      if (!code) notices.changed('name', name.name)
      return { ...name, code: code ?? compileFormula('#REF!', site, 'name') }
    })
    book.update({ names: [...compiled, ...book.parts.names.slice(compiled.length)] })
  }
}

export function importXml(xml: string, begin: (defaultFont?: FontPatch) => Conversion): Conversion {
  let reader: WorkbookReader | undefined
  const isComplete = readElements(xml, (element, ancestors) => {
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
  if (!isComplete)
    reader.conversion.notices.add(
      'truncated',
      'The file ends in the middle of a sheet. What came before was recovered.',
    )
  return reader.conversion
}
