import type { CellFormula, DataTable, FormulaCode } from '../../model/cell-formula.ts'
import { type CellAddress, cellName } from '../../model/range.ts'
import { functionById } from '../functions/index.ts'
import type { FormulaSite } from '../site.ts'
import { CALL_BY_NAME, type CallToken, decodeTokens, operandCount, type Token } from '../tokens/index.ts'
import { commandName } from './macro-commands.ts'
import { PRECEDENCE, SpaceBefore, UNARY_PRECEDENCE } from './precedence.ts'
import { constantText, labelText, nameText, referenceText, spanText } from './print-operand.ts'

interface Printed {
  readonly text: string
  readonly precedence: number
}

/** White space that waits for the next operand or operator, by SpaceBefore. */
type Spaces = (string | undefined)[]

const ATOM = Number.POSITIVE_INFINITY
const DAMAGED = '#N/A'

const atom = (text: string): Printed => ({ text, precedence: ATOM })

/** Excel stores every parenthesis that was typed, but other writers leave out even those that are needed. */
function bound(operand: Printed | undefined, precedence: number): string {
  if (!operand) return DAMAGED
  return operand.precedence < precedence ? `(${operand.text})` : operand.text
}

type PlaceToken = Extract<Token, { kind: 'reference' | 'name' | 'lost' | 'label' }>

/** What differs between the formula bar and the formulas in a file. */
export interface Wording {
  operand(token: PlaceToken): string
  /** A function that is called by name, given what `operand` made of that name. */
  callee(name: string): string
}

const shownCallee = (name: string): string => name.replace(/_xlfn\.(_xlws\.)?/i, '')

/** A formula's text, without '='. A `floating` one (shared, or of a name or a rule) is shown as seen from the site. */
export function printFormula(code: FormulaCode, site: FormulaSite, floating = false): string {
  return printTokens(decodeTokens(code), { operand: (token) => placeText(token, site, floating), callee: shownCallee })
}

export function printTokens(tokens: readonly Token[], wording: Wording): string {
  const stack: Printed[] = []
  let spaces: Spaces = []
  let lead = ''
  for (const token of tokens) {
    if (token.kind === 'unreadable') return DAMAGED
    if (token.kind === 'space') {
      const place = token.type & ~1
      const text = (token.type & 1 ? '\n' : ' ').repeat(token.count)
      if (place === SpaceBefore.expression) lead += text
      else spaces[place] = (spaces[place] ?? '') + text
    }
    const count = operandCount(token)
    if (count === undefined) continue
    const operands = stack.splice(Math.max(0, stack.length - count))
    stack.push(printStep(token, operands, spaces, wording))
    if (spaces.length > 0) spaces = []
  }
  return lead + (stack.at(-1)?.text ?? '')
}

function printStep(token: Token, operands: Printed[], spaces: Spaces, wording: Wording): Printed {
  const before = spaces[SpaceBefore.token] ?? ''
  const opening = before + (spaces[SpaceBefore.opening] ?? '')
  const closing = `${spaces[SpaceBefore.closing] ?? ''})`
  const [first, second] = operands
  switch (token.kind) {
    case 'binary': {
      const precedence = PRECEDENCE[token.operator]
      return { text: bound(first, precedence) + before + token.operator + bound(second, precedence + 1), precedence }
    }
    case 'unary': {
      const operand = bound(first, UNARY_PRECEDENCE)
      const text = token.operator === '%' ? `${operand}${before}%` : before + token.operator + operand
      return { text, precedence: UNARY_PRECEDENCE }
    }
    case 'parentheses':
      return atom(`${opening}(${bound(first, 0)}${closing}`)
    case 'sum':
      return atom(`${opening}SUM(${argumentList(operands)}${closing}`)
    case 'call': {
      const list = token.id === CALL_BY_NAME ? operands.slice(1) : operands
      return atom(`${opening}${functionName(token, first, wording)}(${argumentList(list)}${closing}`)
    }
    default:
      return atom(before + operandText(token, wording))
  }
}

function argumentList(operands: readonly Printed[]): string {
  return operands.map(({ text, precedence }) => (precedence === PRECEDENCE[','] ? `(${text})` : text)).join(',')
}

function functionName({ id }: CallToken, first: Printed | undefined, wording: Wording): string {
  if (id === CALL_BY_NAME) return wording.callee(bound(first, 0))
  return functionById(id)?.name ?? commandName(id) ?? `FUNCTION.${id}`
}

function operandText(token: Token, wording: Wording): string {
  switch (token.kind) {
    case 'reference':
    case 'name':
    case 'lost':
    case 'label':
      return wording.operand(token)
    case 'constant':
      return constantText(token.value)
    case 'array':
      return `{${token.rows.map((row) => row.map(constantText).join(',')).join(';')}}`
    case 'missing':
      return ''
    default:
      return DAMAGED
  }
}

function placeText(token: PlaceToken, site: FormulaSite, floating: boolean): string {
  if (token.kind === 'reference') return referenceText(token, site, floating)
  if (token.kind === 'name') return nameText(token.span, token.index, site)
  return token.kind === 'lost' ? `${spanText(token.span, site)}#REF!` : labelText(token, site)
}

function tableText({ rowInput, columnInput }: DataTable): string {
  const input = (cell: CellAddress | null | undefined): string =>
    cell ? cellName(cell.row, cell.col) : cell === null ? '#REF!' : ''
  return `TABLE(${input(rowInput)},${input(columnInput)})`
}

/** What the formula bar shows for a cell: '=A1+1', or '{=A1:A3*2}' in an array formula. */
export function printCellFormula(formula: CellFormula, site: FormulaSite): string {
  if (formula.kind === 'table') return `{=${tableText(formula)}}`
  const text = `=${printFormula(formula.code, site, formula.kind === 'shared')}`
  return formula.kind === 'array' ? `{${text}}` : text
}
