import { defineName, deleteName, renameName } from '../edit/book/names.ts'
import type { FormulaSite } from '../formula/site.ts'
import { compileFormula } from '../formula/syntax/compile.ts'
import { lex } from '../formula/syntax/lexer.ts'
import { parseReference } from '../formula/syntax/parse-reference.ts'
import { printFormula } from '../formula/syntax/print.ts'
import { decodeTokens, operandCount, type Token } from '../formula/tokens/index.ts'
import { referencedAreas } from '../formula/tokens/shift.ts'
import { type DefinedName, findName, isDefined, lookUpName } from '../model/links.ts'
import type { CellAddress, CellRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'

/** A defined name. */
export interface NameInfo {
  readonly name: string
  /** The name of the sheet that it belongs to, or undefined if it belongs to the whole workbook. */
  readonly sheet: string | undefined
  /** What it stands for, such as '=Sheet1!$A$1:$A$9'. */
  readonly formula: string
  /** Excel does not list it. */
  readonly hidden: boolean
  /** Its cells, if it stands for nothing but cells of one sheet. */
  readonly place: Place | undefined
}

/** Which name is meant, and from where it is seen. */
export interface NameOptions {
  /** The sheet that the name belongs to. Leave it out for a name of the whole workbook. */
  readonly sheet?: string | undefined
  /** The cell from which relative references in the name's formula count; A1 unless given. */
  readonly origin?: CellAddress | undefined
}

/** Cells on one sheet. */
export interface Place {
  readonly sheet: string
  readonly ranges: readonly CellRange[]
}

/** A workbook's defined names. They are told apart without regard to case. */
export class DefinedNames {
  readonly #session: Session

  /** @internal */
  constructor(session: Session) {
    this.#session = session
  }

  /** All the names, in the file's order. Those of macros are left out. */
  list({ origin }: Pick<NameOptions, 'origin'> = {}): NameInfo[] {
    return this.#all.filter(standsForValue).map((name) => this.#describe(name, origin))
  }

  /** The name with exactly this scope, if there is one. */
  get(name: string, options: NameOptions = {}): NameInfo | undefined {
    const found = this.#all[this.#indexOf(name, options)]
    return found && this.#describe(found, options.origin)
  }

  /** Defines a name, or changes what it stands for. References without a sheet mean its own sheet, or the active one. */
  define(name: string, formula: string, options: NameOptions = {}): void {
    const site = this.#site(options)
    this.#session.edit('Define name', () => {
      defineName(site.book, name, site.sheet?.index, compileFormula(formula, site, 'name'))
    })
  }

  /** Formulas that use the name follow. */
  rename(name: string, newName: string, options: NameOptions = {}): void {
    this.#session.edit('Rename', () => renameName(this.#session.book, this.#existing(name, options), newName))
  }

  /** Formulas that use the name give #NAME? until it is defined again. */
  delete(name: string, options: NameOptions = {}): void {
    this.#session.edit('Delete name', () => deleteName(this.#session.book, this.#existing(name, options)))
  }

  /**
   * The cells that a reference ('B2:C9', "'Q1 sales'!A1") or a name stands for when it is typed on `options.sheet`,
   * or else on the active sheet. Undefined if it is neither, or a name for something other than cells.
   */
  locate(text: string, options: NameOptions = {}): Place | undefined {
    const { book, sheet: home = book.activeSheet ?? book.sheets[0], row, col } = this.#site(options)
    const [word, more] = lex(text.trim())
    const reference = parseReference(text, { row, col })
    const qualifier = word?.type === 'name' ? word.qualifier : reference
    const sheet = qualifier?.sheet === undefined ? home : book.sheetNamed(qualifier.sheet)
    if (!sheet || more || qualifier?.book || qualifier?.lastSheet) return undefined
    if (reference) return { sheet: sheet.name, ranges: [reference.range] }
    const name = word?.type === 'name' ? this.#all[lookUpName(this.#all, word.name, sheet.index)] : undefined
    return name && placeOf(name, { book, sheet, row, col })
  }

  get #all(): readonly DefinedName[] {
    return this.#session.book.parts.names
  }

  #site({ sheet, origin = { row: 0, col: 0 } }: NameOptions): FormulaSite {
    return { book: this.#session.book, sheet: sheet === undefined ? undefined : this.#sheetNamed(sheet), ...origin }
  }

  #sheetNamed(name: string): SheetModel {
    const sheet = this.#session.book.sheetNamed(name)
    if (!sheet) throw new WorkbookError('invalid-argument', `There is no sheet named "${name}".`)
    return sheet
  }

  #indexOf(name: string, options: NameOptions): number {
    const index = findName(this.#all, name, this.#site(options).sheet?.index)
    const found = this.#all[index]
    return found && standsForValue(found) ? index : -1
  }

  #existing(name: string, options: NameOptions): number {
    const index = this.#indexOf(name, options)
    if (index < 0) throw new WorkbookError('invalid-name', `There is no name "${name}".`)
    return index
  }

  #describe(name: DefinedName, origin: CellAddress | undefined): NameInfo {
    const site = { ...this.#site({ origin }), sheet: this.#session.book.sheets[name.sheet ?? -1] }
    const formula = `=${printFormula(name.code, site, true)}`
    return { name: name.name, sheet: site.sheet?.name, formula, hidden: name.hidden, place: placeOf(name, site) }
  }
}

const standsForValue = (name: DefinedName): boolean => isDefined(name) && !name.callable

const listsCells = (token: Token): boolean =>
  operandCount(token) === undefined ||
  token.kind === 'reference' ||
  token.kind === 'parentheses' ||
  (token.kind === 'binary' && token.operator === ',')

function placeOf({ code }: DefinedName, site: FormulaSite): Place | undefined {
  const areas = decodeTokens(code).every(listsCells) ? referencedAreas(code, site, true) : []
  const sheet = site.book.sheets[areas[0]?.sheet ?? -1]
  if (!sheet || areas.some((area) => area.sheet !== areas[0]?.sheet)) return undefined
  return { sheet: sheet.name, ranges: areas.map(({ range }) => range) }
}
