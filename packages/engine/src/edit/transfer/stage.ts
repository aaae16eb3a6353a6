import { qualifierText, readQualifier } from '../../formula/syntax/qualifier.ts'
import { decodeTokens, encodeTokens } from '../../formula/tokens/index.ts'
import type { CellFormula, FormulaCode } from '../../model/cell-formula.ts'
import { CellStore } from '../../model/cell-store.ts'
import { epochOffset } from '../../model/dates.ts'
import { numberFormat } from '../../model/display/number-format.ts'
import type { FormatTable } from '../../model/format.ts'
import { isAllowedAddress, type LinkModel } from '../../model/hyperlink.ts'
import { boundingRange, type CellRange, cellRange, containsCell, overlaps, rangeName } from '../../model/range.ts'
import type { FormatRule, ValidationModel } from '../../model/rules.ts'
import { type RowLayouts, SheetModel, type SheetParts } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import type { Pasteable } from '../copy/paste.ts'
import { placeArea } from '../objects/link-places.ts'
import { formulasOf, mapFormulas, type RangeRule } from '../rules/rule-kinds.ts'
import { FormatTransfer } from './formats.ts'
import { counterpart, FormulaTransfer, type Transfer } from './formulas.ts'
import type { CopyLoss } from './loss.ts'

/** Gives a conditional format the colours that it had, in a workbook with another palette or theme. */
export type RuleRecolorer = (rule: FormatRule, formats: FormatTable) => FormatRule

/**
 * Restates cells of one workbook in the terms of another: its formats, strings, names and calendar. The result is a
 * sheet of that workbook without a tab, with everything where it stood, so any paste can take it as its source.
 */
export class Stage {
  readonly formats: FormatTransfer
  readonly formulas: FormulaTransfer
  private readonly transfer: Transfer
  /** What to add to a date. */
  private readonly days: number

  constructor(transfer: Transfer) {
    const [from, to] = [transfer.from.book, transfer.to.book]
    this.transfer = transfer
    this.formats = new FormatTransfer(from, to)
    this.formulas = new FormulaTransfer(transfer)
    this.days = epochOffset(from.parts.date1904) - epochOffset(to.parts.date1904)
  }

  /** `bands` are the rows that are copied. Only `what` is restated, so that nothing unused enters the workbook. */
  sheet(bands: readonly CellRange[], what: Pasteable, recolor: RuleRecolorer): SheetModel {
    const { book } = this.transfer.to
    const hasFormats = what === 'all' || what === 'formats'
    const blank = book.backing.blankSheet()
    const table = { cells: this.cells(bands, what), rows: hasFormats ? this.rows(bands) : [] }
    const parts: SheetParts = {
      ...blank.loadParts(book).parts,
      ...(hasFormats && this.formatParts(recolor)),
      ...(what === 'all' && this.attachments()),
      merges: this.transfer.from.parts.merges,
    }
    return new SheetModel(
      book,
      { name: this.transfer.from.name, visibility: 'visible' },
      {
        kind: 'worksheet',
        hasFormulas: true,
        someFormula: () => true,
        loadCells: () => table,
        loadParts: () => ({ parts, damagedParts: [] }),
      },
    )
  }

  lose(kind: CopyLoss['kind'], range: CellRange, subject: string, rest: string): void {
    this.transfer.onLoss({ kind, range, message: `${subject} at ${rangeName(range)} ${rest}.` })
  }

  private cells(bands: readonly CellRange[], what: Pasteable): CellStore {
    const { from, to } = this.transfer
    const cells = new CellStore(to.book.strings)
    const blocks = new Map<CellFormula, CellFormula | string>()
    const formulaAt = (formula: CellFormula, row: number, col: number): CellFormula | undefined => {
      const linked = bands.length > 1 ? 'is in a filtered list' : (blocks.get(formula) ?? this.formula(formula))
      if (formula.kind !== 'single') blocks.set(formula, linked)
      if (typeof linked !== 'string') return linked
      this.lose('formula', cellRange(row, col), 'The formula', `${linked}, so it gave its value`)
      return undefined
    }
    const [hasFormats, hasFormulas] = [what === 'all' || what === 'formats', what === 'all' || what === 'formulas']
    for (const band of bands)
      from.cells.forEach(band, (row, col) => {
        const cell = from.cells.get(row, col)
        if (!cell) return
        cells.set(row, col, {
          value: what === 'formats' ? cell.value : this.dated(cell.value, cell.xf, row, col),
          xf: hasFormats ? this.formats.xf(cell.xf) : to.book.formats.defaultXf,
          formula: hasFormulas && cell.formula ? formulaAt(cell.formula, row, col) : undefined,
          stringIndex: what === 'all' ? this.formats.richString(cell.stringIndex) : undefined,
        })
      })
    return cells
  }

  private formula(formula: CellFormula): CellFormula | string {
    if (formula.kind === 'table') return this.transfer.isWholeSheet ? formula : 'is part of a what-if table'
    const code = this.formulas.code(formula.code)
    return typeof code === 'string' ? code : { ...formula, code }
  }

  /** Only its format tells that a number is a date. In the 1900 system, one below 1 is a time without a day. */
  private dated(value: CellValue, xf: number, row: number, col: number): CellValue {
    if (this.days === 0 || typeof value !== 'number' || (this.days < 0 && value < 1)) return value
    if (!numberFormat(this.transfer.from.book.formats.get(xf).formatString).hasCalendar) return value
    if (value + this.days < 0)
      this.lose('date', cellRange(row, col), 'The date', 'lies before 1904, where the other workbook’s calendar begins')
    return value + this.days
  }

  private restyled<Layout extends { readonly xf: number | undefined }>(layout: Layout): Layout {
    return layout.xf === undefined ? layout : { ...layout, xf: this.formats.xf(layout.xf) }
  }

  private rows(bands: readonly CellRange[]): RowLayouts {
    const rows: RowLayouts = []
    const { rows: own } = this.transfer.from
    for (const { top, bottom } of bands)
      for (let row = top; row <= Math.min(bottom, own.length - 1); row++) {
        const layout = own[row]
        if (layout) rows[row] = this.restyled(layout)
      }
    return rows
  }

  private formatParts(recolor: RuleRecolorer): Partial<SheetParts> {
    const { from, to, range } = this.transfer
    const { columns, defaultColumnWidth, defaultRow, conditionalFormats } = from.parts
    return {
      defaultColumnWidth,
      defaultRow: this.restyled(defaultRow),
      columns: Array.from(columns, (layout, col) =>
        layout && col >= range.left && col <= range.right ? this.restyled(layout) : undefined,
      ),
      conditionalFormats: this.rules(conditionalFormats, 'The conditional format').map((block) => ({
        ...block,
        rules: block.rules.map((rule) => recolor(rule, to.book.formats)),
      })),
    }
  }

  private attachments(): Partial<SheetParts> {
    const { from, range } = this.transfer
    const { notes, hyperlinks, validations } = from.parts
    return {
      notes: notes
        .filter(({ row, col }) => containsCell(range, row, col))
        .map((note) => ({ ...note, runs: this.formats.runs(note.runs), source: undefined })),
      hyperlinks: hyperlinks.flatMap((link) => (overlaps(link.range, range) && this.link(link)) || []),
      validations: this.rules(validations, 'The validation').map((rule) => this.datedRule(rule)),
    }
  }

  private link({ range, address, place, tooltip }: LinkModel): LinkModel | undefined {
    const { from, to } = this.transfer
    if (isAllowedAddress(address)) return { range, address, place, tooltip }
    if (address === '') {
      const { qualifier, end } = readQualifier(place.replace(/^#/, ''), 0) ?? {}
      const sheet = qualifier && counterpart(this.transfer, from.book.sheetNamed(qualifier.sheet))
      const renamed = sheet ? qualifierText({ sheet: sheet.name }) + place.replace(/^#/, '').slice(end) : place
      if ((sheet || !qualifier) && placeArea(to, renamed)) return { range, address, place: renamed, tooltip }
    }
    const target = address === '' ? 'a place that the other workbook lacks' : 'neither a web page nor a mail address'
    this.lose('link', range, 'The link', `leads to ${target}, so it was left behind`)
    return undefined
  }

  private rules<Rule extends RangeRule>(rules: readonly Rule[], subject: string): Rule[] {
    return rules.flatMap((rule) => {
      if (!rule.ranges.some((range) => overlaps(range, this.transfer.range))) return []
      const linked = new Map(formulasOf(rule).map((code) => [code, this.formulas.code(code)]))
      const reason = [...linked.values()].find((code) => typeof code === 'string')
      if (reason === undefined) return [mapFormulas(rule, (code) => linked.get(code) as FormulaCode) as Rule]
      this.lose('rule', rule.ranges.reduce(boundingRange), subject, `${reason}, so it was left behind`)
      return []
    })
  }

  private datedRule(rule: ValidationModel): ValidationModel {
    if (this.days === 0 || rule.type !== 'date') return rule
    const shifted = (code: FormulaCode): FormulaCode => {
      const [only, ...others] = decodeTokens(code)
      const isDate = others.length === 0 && only?.kind === 'constant' && typeof only.value === 'number'
      return isDate ? encodeTokens([{ kind: 'constant', value: Math.max(0, Number(only.value) + this.days) }]) : code
    }
    return { ...rule, formulas: rule.formulas.map(shifted) }
  }
}
