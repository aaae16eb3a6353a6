import type { CellFormula, DataTable } from '../../../../model/cell-formula.ts'
import {
  KIND_MASK,
  Kind,
  STALE,
  slotOf,
  TILE_COLUMNS,
  TILE_ROWS,
  type Tile,
  XF_SHIFT,
} from '../../../../model/cell-store.ts'
import type { ColumnLayout, RowLayout } from '../../../../model/layout.ts'
import { COLUMN_COUNT, cellName, columnName, containsCell, LAST_COLUMN, rowsRange } from '../../../../model/range.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { XLSX_COLUMN_COUNT } from '../../vocabulary/sizes.ts'
import { cornersText } from '../base/addresses.ts'
import type { TextStream } from '../base/text-stream.ts'
import { attributeText, element, exactText, unless, wrap } from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'
import { typedValue } from '../book/external-links.ts'
import { textElement } from '../book/fonts.ts'

const MAX_COLUMN_WIDTH = 255 * 256
const MAX_ROW_HEIGHT = 8191

const widthText = (width: number): number => Math.min(width, MAX_COLUMN_WIDTH) / 256
const heightText = (height: number): number => Math.min(height, MAX_ROW_HEIGHT) / 20
const deepest = (lines: readonly (RowLayout | ColumnLayout | undefined)[]): number | undefined =>
  unless(
    lines.reduce((most, line) => Math.max(most, line?.outlineLevel ?? 0), 0),
    0,
  )

/** The default sizes, and the columns. What holds for the last column goes on to the edge of the larger sheet. */
export function sizes({ parts, rows }: SheetModel, { styles }: BookContext): string {
  const { defaultRow, columns } = parts
  const defaults = element('sheetFormatPr', {
    defaultColWidth: widthText(parts.defaultColumnWidth),
    defaultRowHeight: heightText(defaultRow.height),
    customHeight: unless(defaultRow.customHeight, false),
    zeroHeight: unless(defaultRow.hidden, false),
    outlineLevelRow: deepest(rows),
    outlineLevelCol: deepest(columns),
  })
  const looks = columns.map(
    (column) =>
      column &&
      attributeText({
        width: widthText(column.width),
        style: column.xf === undefined ? undefined : styles.indexOf(column.xf),
        hidden: unless(column.hidden, false),
        bestFit: column.bestFit || undefined,
        customWidth: true,
        outlineLevel: unless(column.outlineLevel, 0),
        collapsed: unless(column.collapsed, false),
      }),
  )
  let first = 0
  const runs = looks.map((look, col) => {
    if (look !== looks[col - 1]) first = col
    const max = col === LAST_COLUMN ? XLSX_COLUMN_COUNT : col + 1
    return look !== undefined && look !== looks[col + 1] && `<col min="${first + 1}" max="${max}"${look}/>`
  })
  return defaults + wrap('cols', runs)
}

function tableElement({ range, rowInput, columnInput }: DataTable): string {
  const [first, second] = [rowInput, columnInput].filter((input) => input !== undefined)
  const name = (input: typeof first): string | undefined =>
    input === undefined ? undefined : cellName(input?.row ?? 0, input?.col ?? 0)
  return element('f', {
    t: 'dataTable',
    ref: cornersText(range),
    dt2D: second !== undefined,
    dtr: rowInput !== undefined,
    del1: first === null || undefined,
    del2: second === null || undefined,
    r1: name(first),
    r2: name(second),
  })
}

/** Writes a sheet's rows. Numbers and shared strings, where the time of a save goes, are written without joining strings. */
export class CellWriter {
  private readonly sheet: SheetModel
  private readonly context: BookContext
  private readonly rowLooks = new Map<RowLayout, string>()
  private readonly cellStarts = Array.from({ length: COLUMN_COUNT }, (_, col) => `<c r="${columnName(col)}`)
  /** By XF: what closes a cell's address and gives its format. */
  private readonly cellLooks: string[] = []

  constructor(sheet: SheetModel, context: BookContext) {
    this.sheet = sheet
    this.context = context
  }

  write(out: TextStream): void {
    const { cells, rows, parts } = this.sheet
    const { bands } = cells
    const usual = this.rowLook(parts.defaultRow)
    for (let row = 0, end = Math.max(rows.length, bands.length * TILE_ROWS); row < end; row++) {
      const layout = rows[row]
      const look = layout ? this.rowLook(layout) : usual
      const band = bands[row >> 5] ?? []
      if (look === usual && cells.forEach(rowsRange(row, row), () => false)) continue
      const number = String(row + 1)
      out.write('<row r="').write(number).write('"').write(look).write('>')
      this.writeCells(out, row, number, band)
      out.write('</row>')
    }
  }

  private writeCells(out: TextStream, row: number, number: string, band: readonly (Tile | undefined)[]): void {
    const { strings } = this.context
    for (let col = 0; col < band.length * TILE_COLUMNS; col++) {
      const tile = band[col >> 3]
      const slot = slotOf(row, col)
      const tag = tile?.tags[slot]
      if (!tile || !tag) continue
      const look = this.cellLooks[tag >>> XF_SHIFT] ?? this.cellLook(tag >>> XF_SHIFT)
      out
        .write(this.cellStarts[col] as string)
        .write(number)
        .write(look)
      const value = tile.numbers[slot] as number
      const kind = tile.formulas?.[slot] ? Kind.none : tag & KIND_MASK
      if (kind === Kind.number && Number.isFinite(value)) out.write('><v>').number(value).write('</v></c>')
      else if (kind === Kind.sharedText) out.write(' t="s"><v>').number(strings.indexOf(value)).write('</v></c>')
      else out.write(this.otherCell(row, col, tile, slot))
    }
  }

  private cellLook(xf: number): string {
    const look = `"${attributeText({ s: unless(this.context.styles.indexOf(xf), 0) })}`
    this.cellLooks[xf] = look
    return look
  }

  private rowLook(layout: RowLayout): string {
    const { height, customHeight, xf } = layout
    const look =
      this.rowLooks.get(layout) ??
      attributeText({
        s: xf === undefined ? undefined : this.context.styles.indexOf(xf),
        customFormat: xf === undefined ? undefined : true,
        ht: customHeight || height !== this.sheet.parts.defaultRow.height ? heightText(height) : undefined,
        hidden: unless(layout.hidden, false),
        customHeight: unless(customHeight, false),
        outlineLevel: unless(layout.outlineLevel, 0),
        collapsed: unless(layout.collapsed, false),
      })
    this.rowLooks.set(layout, look)
    return look
  }

  /** What follows the address and the format. */
  private otherCell(row: number, col: number, tile: Tile, slot: number): string {
    const stored = tile.formulas?.[slot]
    const formula = stored ? this.formula(stored, row, col) : ''
    const value = this.sheet.enteredCells.valueIn(tile, slot)
    if ((tile.tags[slot] as number) & STALE) this.context.hasStaleResults = true
    if (value === null) return formula ? `>${formula}</c>` : '/>'
    if (typeof value === 'string' && formula === undefined) return ` t="inlineStr"><is>${textElement(value)}</is></c>`
    const [type, markup] = typedValue(value)
    return `${type ? ` t="${type}"` : ''}>${formula ?? ''}${markup}</c>`
  }

  /** Empty for the later cells of an array or a table, and undefined where only the result can stay. */
  private formula(formula: CellFormula, row: number, col: number): string | undefined {
    const { sheet } = this
    const { book, formulas, omissions } = this.context
    if (sheet.kind !== 'worksheet') return undefined
    const range = formula.kind === 'array' || formula.kind === 'table' ? formula.range : undefined
    if (range && containsCell(range, row, col) && (row !== range.top || col !== range.left)) return ''
    if (formula.kind === 'table') return tableElement(formula)
    const text = formulas.text(formula.code, { book, sheet, row, col }, formula.kind === 'shared' ? 'shared' : 'cell')
    if (text === undefined) omissions.add('formulas', `${sheet.name}!${cellName(row, col)}`)
    if (text === undefined) return undefined
    const ref = range && (containsCell(range, row, col) ? cornersText(range) : cellName(row, col))
    return `<f${ref ? ` t="array" ref="${ref}"` : ''}>${exactText(text)}</f>`
  }
}
