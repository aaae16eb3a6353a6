import { decoderFor, UTF_8, WINDOWS_WESTERN } from '../../model/conversion/code-pages.ts'
import { type Conversion, unlessRefused } from '../../model/conversion/conversion.ts'
import type { FontPatch } from '../../model/format.ts'
import { formatStringProblem } from '../../model/format-string.ts'
import { COLUMN_COUNT, containsRange, WHOLE_SHEET } from '../../model/range.ts'
import { type CellValue, errorFromCode } from '../../model/value.ts'
import { defineNames, type NameSource } from '../defined-names.ts'
import { PendingFormulas } from '../pending-formulas.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { SylkFormats } from './formats.ts'
import { type SylkRecord, sylkRecords } from './records.ts'

type Fields = SylkRecord['fields']

/** The edges of the sheets of later versions of Excel, which save this format too. */
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14]

/** A row or column of the file, counted from 0; NaN for an impossible one. */
const indexIn = (text: string | undefined, most: number): number =>
  Number.isInteger(Number(text)) && Number(text) >= 1 && Number(text) <= most ? Number(text) - 1 : Number.NaN

function readValue(text: string): CellValue {
  if (text.startsWith('"')) return text.replace(/^"|"\s*$/g, '').replace(/\r\n?/g, '\n') || null
  const bare = text.trim()
  if (/^(?:true|false)$/i.test(bare)) return bare.length === 4
  const number = /^[-+\d.,]/.test(bare) ? Number(bare.replace(',', '.')) : Number.NaN
  return Number.isFinite(number) ? number + 0 : (errorFromCode(bare) ?? (text || null))
}

/** Reads the records of SYLK, the Symbolic Link format of Multiplan and Excel, into one sheet. */
class SylkReader {
  readonly sheet: SpillingSheet
  private readonly conversion: Conversion
  private readonly formats: SylkFormats
  /** LibreOffice writes its own syntax, where all others write R1C1. */
  private readonly isLibreOffice: boolean
  private readonly formulas = new PendingFormulas()
  private readonly formulaTexts = new Map<string, string>()
  private readonly names: NameSource[] = []
  private readonly xfs = new Map<string, number>()
  // A record that names no row or column means that of the record before.
  private row = 0
  private col = 0

  constructor(conversion: Conversion, formats: SylkFormats, writer: string) {
    this.conversion = conversion
    this.formats = formats
    this.isLibreOffice = /^(?:CALCOOO|SCALC)/.test(writer)
    this.sheet = new SpillingSheet(conversion, conversion.addSheet(undefined))
  }

  read({ type, fields }: SylkRecord): void {
    const { book } = this.conversion
    if (type === 'C') this.readCell(fields)
    else if (type === 'F') this.readFormat(fields)
    else if (type === 'NN') this.names.push({ name: fields.N ?? '', text: fields.E ?? '' })
    else if (type === 'O') book.update({ date1904: fields.V === '4' })
  }

  finish(): void {
    this.sheet.finish()
    defineNames(this.conversion, this.names)
    this.formulas.compile(this.conversion)
  }

  /** Tells whether the cell can exist. */
  private moveTo({ X, Y }: Fields): boolean {
    if (X !== undefined) this.col = indexIn(X, MOST_COLUMNS)
    if (Y !== undefined) this.row = indexIn(Y, MOST_ROWS)
    if (this.row + this.col >= 0) return true
    this.conversion.notices.changed('misplacedCell', this.sheet.first.sheet.name)
    return false
  }

  private readCell(fields: Fields): void {
    if (!this.moveTo(fields)) return
    const { row, col, sheet } = this
    const { K: constant, E: expression, M: array, S: shared, D: copied, A: note } = fields
    const to = sheet.at(row, col)
    const other = { row: indexIn(fields.R, MOST_ROWS), col: indexIn(fields.C, MOST_COLUMNS) }
    const isCopy = constant === undefined && copied !== undefined && other.row + other.col >= 0
    if (constant !== undefined || isCopy) {
      const value = isCopy ? sheet.first.sheet.cells.valueAt(other.row, other.col) : readValue(constant ?? '')
      const xf = to.builder.sheet.xfAt(to.row, to.col)
      sheet.put(row, col, value, typeof value === 'string' && value.includes('\n') ? this.wrapped(xf) : xf)
    }
    if (note) to.builder.addNote(to.row, to.col, note)
    const text = array || expression || (shared === undefined ? '' : this.formulaTexts.get(`${other.row} ${other.col}`))
    if (!text) return
    this.formulaTexts.set(`${row} ${col}`, text)
    const range = { top: row, left: col, bottom: Math.max(row, other.row || 0), right: Math.max(col, other.col || 0) }
    this.formulas.add({
      ...to,
      text: this.isLibreOffice ? text.replace(/"[^"]*"|;/g, (part) => (part === ';' ? ',' : part)) : text,
      notation: this.isLibreOffice && !/\bR(?:\[-?\d+\]|\d*)C(?![A-Z])/.test(text) ? 'A1' : 'R1C1',
      arrayRange: array ? range : undefined,
      isMoved: to.builder !== sheet.first || (Boolean(array) && !containsRange(WHOLE_SHEET, range)),
    })
  }

  private readFormat(fields: Fields): void {
    const { sheet } = this
    const { first } = sheet
    const { defaultXf } = this.conversion.book.formats
    const hasFormat = (fields.P ?? fields.F ?? fields.S) !== undefined
    if (fields.W !== undefined) {
      const [from = 0, to = 0, width = 0] = fields.W.trim().split(/\s+/).map(Number)
      const layout = width > 0 ? { width: (width + 0.7) * 256 } : { hidden: true }
      for (let col = Math.max(1, Math.ceil(from)); col <= Math.min(to, COLUMN_COUNT); col++)
        first.setColumn(col - 1, layout)
    } else if (fields.X !== undefined || fields.Y !== undefined) {
      if (!this.moveTo(fields) || !hasFormat) return
      const { builder, row, col } = sheet.at(this.row, this.col)
      const xf = this.xfOf(builder.sheet.cells.xfAt(row, col) ?? defaultXf, fields)
      if (builder.sheet.cells.has(row, col)) builder.sheet.setXf(row, col, xf)
      else sheet.put(this.row, this.col, null, xf)
    } else if (indexIn(fields.R, MOST_ROWS) >= 0) {
      const height = Number(fields.M)
      sheet.setRow(Number(fields.R) - 1, {
        ...(hasFormat && { xf: this.xfOf(defaultXf, fields) }),
        ...(height > 0 ? { height, customHeight: true } : height === 0 && { hidden: true }),
      })
    } else if (indexIn(fields.C, COLUMN_COUNT) >= 0 && hasFormat) {
      const col = Number(fields.C) - 1
      first.setColumn(col, { xf: this.xfOf(defaultXf, fields) })
      // Cells inherit from the sheet's columns, so these must be in place before the cells come.
      first.finish()
    }
  }

  private wrapped(xf: number): number {
    return unlessRefused(() => this.conversion.book.formats.derive(xf, { wrap: true })) ?? xf
  }

  private xfOf(base: number, fields: Fields): number {
    const key = `${base};${fields.P};${fields.F};${fields.S}`
    const known = this.xfs.get(key)
    if (known !== undefined) return known
    const { book, notices } = this.conversion
    const patch = this.formats.patchOf(fields)
    const { formatString = 'General', ...looks } = patch
    const isSound = formatStringProblem(formatString) === undefined
    const xf = unlessRefused(() => book.formats.derive(base, isSound ? patch : looks))
    if (!isSound || xf === undefined) notices.changed('format')
    this.xfs.set(key, xf ?? base)
    return xf ?? base
  }
}

export function importSylk(
  text: string,
  codePage: number | undefined,
  begin: (defaultFont?: FontPatch) => Conversion,
): Conversion {
  const formats = new SylkFormats()
  const decode = decoderFor(codePage === undefined || codePage >= UTF_8 || codePage < 1250 ? WINDOWS_WESTERN : codePage)
  let [writer, isComplete] = ['', false]
  let started: { conversion: Conversion; reader: SylkReader } | undefined
  // The first font is the workbook's default, so the workbook is made only once the P records are read.
  const start = (): NonNullable<typeof started> => {
    if (started) return started
    const { name, height } = formats.fonts[0] ?? {}
    const conversion = begin({ ...(name && { name }), ...(height && { height }) })
    started = { conversion, reader: new SylkReader(conversion, formats, writer) }
    return started
  }
  for (const record of sylkRecords(text, decode)) {
    if (record.type === 'ID') writer = record.fields.P ?? ''
    else if (record.type === 'P') formats.add(record.fields)
    else if (record.type === 'E') isComplete = true
    else start().reader.read(record)
  }
  const { conversion, reader } = start()
  reader.finish()
  conversion.notices.sheetDamage(reader.sheet.first.sheet.name, { isComplete })
  return conversion
}
