import { functionById } from '../../formula/functions/index.ts'
import { bookOfSpan, FUTURE_PREFIX, LinkDraft, nameProblem, ownSheets, spanFor } from '../../formula/links.ts'
import {
  CALL_BY_NAME,
  type Corner,
  decodeTokens,
  encodeTokens,
  type NameToken,
  operandCount,
  type ReferenceToken,
  rangeBetween,
  type Token,
} from '../../formula/tokens/index.ts'
import { mapTokens } from '../../formula/tokens/map-tokens.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { type DefinedName, findName, isDefined, lookUpName, NO_CODE, NO_SHEET, sameName } from '../../model/links.ts'
import { type CellRange, containsRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { ERRORS } from '../../model/value.ts'
import { defineName } from '../book/names.ts'
import type { LossListener } from './loss.ts'

/** What is copied to another workbook, and where to. */
export interface Transfer {
  readonly from: SheetModel
  readonly range: CellRange
  readonly to: SheetModel
  /** How far the cells move. Undefined if they do not all move alike, as in a transposed paste. */
  readonly offset: { readonly rows: number; readonly columns: number } | undefined
  /** `to` is a new sheet for all of `from`, and so may have names of its own. */
  readonly isWholeSheet: boolean
  readonly onLoss: LossListener
}

/** Why a formula cannot come along. It completes "It …". */
class Obstacle {
  readonly reason: string

  constructor(reason: string) {
    this.reason = reason
  }
}

const MAX_NAME_DEPTH = 64
const DAMAGED = new Obstacle('cannot be read')
const MACRO = new Obstacle('calls a macro')
const OTHER_BOOK = new Obstacle('refers to a third workbook')

const originals = new WeakMap<SheetModel, WeakRef<SheetModel>>()

/** Later copies find the sheet by this, whatever it is called. */
export const noteCopiedSheet = (from: SheetModel, to: SheetModel): void => void originals.set(to, new WeakRef(from))

/** The sheet that stands for one of another workbook: its copy, or else its namesake. */
export function counterpart({ from, to }: Transfer, sheet: SheetModel | undefined): SheetModel | undefined {
  if (!sheet || sheet === from) return sheet && to
  const found =
    to.book.sheets.findLast((own) => originals.get(own)?.deref() === sheet) ?? to.book.sheetNamed(sheet.name)
  return found === to ? undefined : found
}

/** The tokens may come from a clipboard that any program has filled. */
function assertHarmless(tokens: readonly Token[]): void {
  let depth = 0
  for (const token of tokens) {
    if (['unreadable', 'member', 'assignment'].includes(token.kind)) throw DAMAGED
    if (token.kind === 'label') throw new Obstacle('refers to cells by their labels')
    if (token.kind === 'call' && token.id !== CALL_BY_NAME && (functionById(token.id)?.origin ?? 'macro') === 'macro')
      throw MACRO
    const count = operandCount(token)
    if (count !== undefined && depth < count) throw DAMAGED
    if (count !== undefined) depth += 1 - count
  }
  if (depth !== Math.min(tokens.length, 1)) throw DAMAGED
}

const isLinked = (token: Token): boolean => token.kind === 'name' || ('span' in token && token.span !== undefined)

/** Links one workbook's formulas to the sheets, names and add-in functions of another. */
export class FormulaTransfer {
  private readonly transfer: Transfer
  private readonly from: BookModel
  private readonly to: BookModel
  private readonly names = new Map<number, number | Obstacle>()
  private depth = 0

  constructor(transfer: Transfer) {
    this.transfer = transfer
    this.from = transfer.from.book
    this.to = transfer.to.book
  }

  /** The formula for the other workbook, or why there can be none. A chart's series is like a name. */
  code(code: FormulaCode, isName = false): FormulaCode | string {
    const result = this.attempt(() => this.linked(code, isName))
    return result instanceof Obstacle ? result.reason : result
  }

  /** Brings a name, whether or not a formula uses it. */
  bringName(index: number): void {
    this.attempt(() => this.nameIndex(index))
  }

  private attempt<T>(action: () => T): T | Obstacle {
    try {
      return action()
    } catch (error) {
      if (error instanceof Obstacle) return error
      throw error
    }
  }

  private linked(code: FormulaCode, isName: boolean): FormulaCode {
    const tokens = decodeTokens(code)
    assertHarmless(tokens)
    if (!tokens.some(isLinked)) return code
    return mapTokens(code, (token) => {
      if (token.kind === 'name') return this.name(token)
      if ((token.kind !== 'reference' && token.kind !== 'lost') || token.span === undefined) return token
      if (bookOfSpan(this.from.parts, token.span)?.kind !== 'self') throw OTHER_BOOK
      const sheets = token.kind === 'reference' ? ownSheets(this.from, token.span) : undefined
      if (!sheets || token.kind === 'lost') {
        const span = isName ? spanFor(this.to, this.transfer.to.index) : undefined
        return { kind: 'lost', operand: token.operand, span, area: false }
      }
      const isHome = sheets.first === this.transfer.from.index && sheets.last === sheets.first
      return { ...(isName && isHome ? this.following(token) : token), span: this.span(sheets.first, sheets.last) }
    })
  }

  private span(first: number, last: number): number {
    const indexes = this.from.sheets.slice(first, last + 1).map((sheet) => {
      const own = counterpart(this.transfer, sheet)
      if (!own) throw new Obstacle(`refers to the sheet "${sheet.name}", which the other workbook lacks`)
      return own.index
    })
    const [start] = indexes
    if (start === undefined || indexes.some((index, at) => index !== start + at))
      throw new Obstacle('refers to a run of sheets that the other workbook lacks')
    return spanFor(this.to, start, start + indexes.length - 1)
  }

  /** A name goes on meaning the same cells, so it can come only with them. */
  private following(token: ReferenceToken): ReferenceToken {
    const { range, offset, isWholeSheet } = this.transfer
    const { first, last } = token
    if (isWholeSheet || [first, last ?? first].every((end) => end.rowRelative && end.colRelative)) return token
    const isFixed = [first, last ?? first].every((end) => !end.rowRelative && !end.colRelative)
    if (!offset || !isFixed || !containsRange(range, rangeBetween(first, last)))
      throw new Obstacle('uses a name for cells that were not copied')
    const moved = (end: Corner): Corner => ({ ...end, row: end.row + offset.rows, col: end.col + offset.columns })
    return { ...token, first: moved(first), last: last && moved(last) }
  }

  private name(token: NameToken): Token {
    const linked = token.span === undefined ? undefined : bookOfSpan(this.from.parts, token.span)
    if (token.span !== undefined && linked?.kind !== 'self' && linked?.kind !== 'addIn') throw OTHER_BOOK
    if (linked?.kind === 'addIn') return { ...token, ...this.addIn(linked.names[token.index]?.name) }
    const index = this.nameIndex(token.index)
    return { ...token, index, span: token.span === undefined ? undefined : spanFor(this.to, NO_SHEET) }
  }

  private addIn(name: string | undefined): Pick<NameToken, 'span' | 'index'> {
    if (name === undefined || !/^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name)) throw DAMAGED
    const draft = new LinkDraft(this.to)
    const book = draft.soleBook('addIn')
    const { names } = draft.linkedBook(book)
    const found = names.findIndex((known) => sameName(known.name, name))
    if (found < 0) draft.changeBook(book, { names: [...names, { name }] })
    const span = draft.span(book, NO_SHEET)
    draft.commit()
    return { span, index: found < 0 ? names.length : found }
  }

  private nameIndex(index: number): number {
    let known = this.names.get(index)
    if (known === undefined) {
      const name = this.from.parts.names[index]
      if (!name || this.depth > MAX_NAME_DEPTH) throw DAMAGED
      this.names.set(index, new Obstacle(`uses the name ${name.name}, which refers to itself`))
      this.depth++
      known = this.attempt(() => this.define(name))
      this.depth--
      this.names.set(index, known)
    }
    if (known instanceof Obstacle) throw known
    return known
  }

  private define(original: DefinedName): number {
    const { name, sheet, callable, hidden } = original
    const { to, range, isWholeSheet, onLoss } = this.transfer
    const add = (added: Pick<DefinedName, 'code' | 'callable' | 'hidden'>): number => {
      this.to.update({ names: [...this.to.parts.names, { name, builtIn: false, sheet: undefined, ...added }] })
      return this.to.parts.names.length - 1
    }
    if (name.startsWith(FUTURE_PREFIX) && /^[\w.]+$/.test(name)) {
      const found = findName(this.to.parts.names, name, undefined)
      const code = encodeTokens([{ kind: 'constant', value: ERRORS.name }])
      return found < 0 ? add({ hidden: true, callable: true, code }) : found
    }
    // Excel runs what a name like Auto_Open stands for.
    if (callable || /^auto_(open|close|activate|deactivate)/i.test(name)) throw MACRO
    if (nameProblem(name)) throw new Obstacle(`uses the name ${name}, which Excel does not allow`)
    const owner = sheet === undefined ? undefined : counterpart(this.transfer, this.from.sheets[sheet])
    if (sheet !== undefined && !owner) throw new Obstacle(`uses the name ${name} of a sheet that was not copied`)
    const found = lookUpName(this.to.parts.names, name, (owner ?? to).index)
    const rival = this.to.parts.names[found]
    if (rival?.callable) throw MACRO
    if (!isDefined(original)) return rival ? found : add({ hidden: false, code: NO_CODE })

    const code = this.attempt(() => this.linked(original.code, true))
    let scope = owner?.index
    if (rival && isDefined(rival)) {
      const spelled = (some: FormulaCode): string => JSON.stringify(decodeTokens(some))
      if (!(code instanceof Obstacle) && spelled(code) === spelled(rival.code)) return found
      if (code instanceof Obstacle || !isWholeSheet || (owner ?? to) !== to) {
        onLoss({ kind: 'name', range, message: `The other workbook has a name ${name} of its own, which is used.` })
        return found
      }
      scope = to.index
    }
    if (code instanceof Obstacle) throw code
    defineName(this.to, name, scope, code)
    const { names } = this.to.parts
    const index = findName(names, name, scope)
    if (hidden) this.to.update({ names: names.with(index, { ...(names[index] as DefinedName), hidden }) })
    return index
  }
}
