import type { Conversion } from '../../../model/conversion/conversion.ts'
import type { Change } from '../../../model/conversion/notices.ts'
import { serialFromUtc } from '../../../model/dates.ts'
import { COLUMN_COUNT, columnName, ROW_COUNT } from '../../../model/range.ts'
import { type CellValue, ERRORS, errorFromCode } from '../../../model/value.ts'
import type { SpillingSheet } from '../../spilling-sheet.ts'
import type { BookColors } from './colors.ts'
import type { CellFormulas, FormulaText } from './formulas.ts'
import { LARGE_SHEET } from './ranges.ts'
import { type RichString, readString } from './strings.ts'
import type { BookStyles } from './styles.ts'
import { isTrue, plainText, type XmlElement, type XmlScanner } from './xml.ts'

/** What the cells of all sheets draw on. */
export interface CellSources {
  readonly conversion: Conversion
  readonly colors: BookColors
  readonly styles: BookStyles
  readonly strings: readonly (string | RichString)[]
  readonly formulas: CellFormulas
}

/** Nearly all cells are written just so, and one match is much quicker than a walk through their tags. */
const PLAIN_CELL = /<c r="([A-Z]{1,3}\d{1,7})"(?: s="(\d+)")?(?: t="([sn])")?(?:\/>|><v>([\d.eE+-]+)<\/v><\/c>)/y
const ROW_LAYOUT = ['ht', 'hidden', 'customFormat', 'outlineLevel', 'collapsed']

/** A date, a time or both in ISO 8601, as strict files store them. */
function isoSerial(text: string, date1904: boolean): number | undefined {
  const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?(?:Z|[+-][\d:]+)?$/.exec(text.trim()) ?? []
  const moment = new Date(`${day ?? '1970-01-01'}T${time}Z`)
  if (Number.isNaN(moment.getTime()) || (!day && !text.includes(':'))) return undefined
  const fraction = (((moment.getTime() / 86_400_000) % 1) + 1) % 1
  return !day || (!date1904 && day === '1899-12-30') ? fraction : serialFromUtc(moment, date1904)
}

/** Reads the rows of one sheet. */
export class CellReader {
  private readonly scanner: XmlScanner
  private readonly sheet: SpillingSheet
  private readonly sources: CellSources
  /** Those of a macro sheet would be programs. */
  private readonly keepsFormulas: boolean
  private readonly shared = new Map<string | undefined, FormulaText>()
  private row = -1
  private col = -1

  constructor(scanner: XmlScanner, sheet: SpillingSheet, sources: CellSources, keepsFormulas: boolean) {
    this.scanner = scanner
    this.sheet = sheet
    this.sources = sources
    this.keepsFormulas = keepsFormulas
  }

  /** The scanner is at sheetData. */
  read(): void {
    const { scanner } = this
    const { depth } = scanner
    const hidesOthers = this.sheet.first.sheet.parts.defaultRow.hidden
    while (scanner.nextChild(depth, 'row')) {
      const number = Number(scanner.get('r'))
      this.row = Number.isInteger(number) && number > 0 ? number - 1 : this.row + 1
      this.col = -1
      if (hidesOthers || ROW_LAYOUT.some((name) => scanner.get(name) !== undefined)) this.layOutRow(scanner.tag())
      this.readPlainCells(depth + 1)
      while (scanner.nextChild(depth + 1, 'c')) {
        this.readCell()
        this.readPlainCells(depth + 1)
      }
      scanner.forgetElements()
    }
  }

  private layOutRow(tag: XmlElement): void {
    if (this.row >= ROW_COUNT) return
    const points = tag.number('ht')
    this.sheet.setRow(this.row, {
      ...(points && { height: points * 20 }),
      customHeight: tag.flag('customHeight'),
      hidden: tag.flag('hidden') || (points === 0 && tag.flag('customHeight')),
      outlineLevel: tag.integer('outlineLevel', 0, 7),
      collapsed: tag.flag('collapsed'),
      xf: tag.flag('customFormat') ? this.sources.styles.xf(tag.number('s') ?? 0) : undefined,
    })
  }

  /** A cell without an address follows the one before. */
  private moveTo(address: string | undefined): void {
    let [col, row] = [0, 0]
    for (let at = 0; address && at < address.length; at++) {
      const code = address.charCodeAt(at)
      if (code > 0x40) col = col * 26 + (code & 0x1f)
      else if (code >= 0x30) row = row * 10 + (code & 0xf)
    }
    this.col = col > 0 ? col - 1 : this.col + 1
    if (row > 0) this.row = row - 1
  }

  private readPlainCells(depth: number): void {
    const { scanner } = this
    for (let cell = scanner.takeChild(depth, PLAIN_CELL); cell; cell = scanner.takeChild(depth, PLAIN_CELL)) {
      this.moveTo(cell[1])
      const stored = cell[4]
      this.store(stored === undefined ? null : this.valueFrom(stored, cell[3]), cell[2], false)
    }
  }

  private readCell(): void {
    const { scanner, sources } = this
    this.moveTo(scanner.get('r'))
    const style = scanner.get('s')
    const type = scanner.get('t')
    const spills = scanner.get('cm') !== undefined
    if (scanner.get('vm') !== undefined) this.report('richValue')
    let stored: string | undefined
    let inline: string | RichString | undefined
    let formula: { tag: XmlElement | undefined; text: string } | undefined
    for (const { depth } = scanner; scanner.nextChild(depth); ) {
      if (scanner.name === 'v') stored = scanner.text()
      else if (scanner.name === 'is') inline = readString(scanner, sources.colors)
      else if (scanner.name === 'f' && this.keepsFormulas)
        formula = { tag: scanner.get('t') ? scanner.tag() : undefined, text: plainText(scanner.text()) }
    }
    // The last value of a file that is cut short may lack some digits.
    if (scanner.isCutShort) return
    const content = inline ?? (stored === undefined ? null : this.valueFrom(stored, type))
    if (this.store(content, style, formula !== undefined) && formula)
      this.addFormula(formula.tag, formula.text, spills, content !== null)
  }

  /** Tells whether the cell has a place. */
  private store(content: CellValue | RichString, style: string | undefined, hasFormula: boolean): boolean {
    const { row, col, sheet, sources } = this
    if (row > LARGE_SHEET.bottom || col > LARGE_SHEET.right) {
      sources.conversion.notices.changed('misplacedCell', sheet.first.sheet.name)
      return false
    }
    if (content === null && !hasFormula && (row >= ROW_COUNT || col >= COLUMN_COUNT)) return false
    const xf = sources.styles.xf(style ? Number(style) : 0)
    if (content !== null && typeof content === 'object' && 'runs' in content) {
      if (content.hasReading) this.report('reading')
      sheet.put(row, col, content.text, xf, content.runs)
    } else sheet.put(row, col, content, xf)
    return true
  }

  private valueFrom(text: string, type: string | undefined): CellValue | RichString {
    if (type === 'str' || type === 'inlineStr') return plainText(text)
    if (text === '') return null
    if (type === 's') return this.sources.strings[Number(text)] ?? this.report('missingText')
    if (type === 'b') return isTrue(text.trim().toLowerCase())
    if (type === 'e') return errorFromCode(text.trim()) ?? this.report('error') ?? ERRORS.value
    const number = type === 'd' ? isoSerial(text, this.sources.conversion.book.parts.date1904) : Number(text)
    return number === undefined || Number.isNaN(number) ? text : number
  }

  private addFormula(tag: XmlElement | undefined, text: string, spills: boolean, hasResult: boolean): void {
    const { row, col } = this
    const kind = tag?.get('t')
    if (!text.trim() && kind !== 'shared' && kind !== 'dataTable') return
    if (kind === 'shared' && text) this.shared.set(tag?.get('si'), { text, row, col })
    if (row >= ROW_COUNT || col >= COLUMN_COUNT) {
      this.report('formula')
      return
    }
    const source = kind === 'shared' ? this.shared.get(tag?.get('si')) : { text, row, col }
    const group = kind === 'array' || kind === 'dataTable' ? tag : undefined
    this.sources.formulas.add({ builder: this.sheet.first, row, col, source, group, spills, hasResult })
  }

  private report(change: Change): null {
    const cell = `${columnName(Math.min(this.col, LARGE_SHEET.right))}${this.row + 1}`
    this.sources.conversion.notices.changed(change, `${this.sheet.first.sheet.name}!${cell}`)
    return null
  }
}
