import type { FunctionDefinition } from '../functions/index.ts'
import {
  BINARY_OPERATORS,
  type BinaryOperator,
  CALL_BY_NAME,
  CHOOSE_ID,
  IF_ID,
  SUM_ID,
  type Token,
} from '../tokens/token-types.ts'
import { checkPairs, checkValueArgument } from './argument-rules.ts'
import { formulaError } from './formula-error.ts'
import type { LexemeCursor } from './lexeme-cursor.ts'
import type { Callee, Linker } from './linker.ts'
import { constantOf, parseArray } from './parse-constant.ts'
import { isReferenceOperator, PRECEDENCE, SpaceBefore, UNARY_PRECEDENCE } from './precedence.ts'

const MAX_ARGUMENTS = 30
/** A function and seven levels within it ([MS-XLS] 2.5.198.104). */
const MAX_CALL_DEPTH = 8
/** Not a limit of the format: it keeps the parser within the call stack. */
const MAX_DEPTH = 256

/** Whether an expression can come to a reference. */
type Yield = 'reference' | 'value'

/** Turns words into tokens in postfix order, with Excel's jumps and spaces. Operands get their classes later. */
export class Parser {
  readonly tokens: Token[] = []
  /** Where in the text each token comes from. */
  readonly positions = new Map<Token, number>()
  volatile = false
  private readonly cursor: LexemeCursor
  private readonly linker: Linker
  private depth = 0
  private callDepth = 0

  constructor(cursor: LexemeCursor, linker: Linker) {
    this.cursor = cursor
    this.linker = linker
  }

  parse(): void {
    const { cursor } = this
    this.expression(0, true)
    if (cursor.symbol === ')') throw formulaError('This parenthesis was never opened.', cursor.position)
    if (cursor.current) throw cursor.unexpected('an operator')
  }

  private emit(token: Token, position: number = this.cursor.position): void {
    this.tokens.push(token)
    this.positions.set(token, position)
  }

  private emitSpace(text: string, place: number): void {
    if (text === '') return
    for (const run of text.replace(/\r\n?/g, '\n').match(/\n{1,255}|[^\n]{1,255}/g) ?? [])
      this.emit({ kind: 'space', type: place + Number(run.startsWith('\n')), count: run.length })
  }

  /** Reads operators that bind more tightly than `floor`. Among arguments, a comma is no union. */
  private expression(floor: number, unions: boolean): Yield {
    const { cursor } = this
    if (++this.depth > MAX_DEPTH) throw formulaError('The formula is nested too deeply.', cursor.position)
    let left = this.operand(unions)
    for (;;) {
      const { position } = cursor
      const operator = this.operatorAhead(left, unions)
      if (cursor.symbol === '%' && UNARY_PRECEDENCE > floor) {
        this.emitSpace(cursor.advance(), SpaceBefore.token)
        this.emit({ kind: 'unary', operator: '%' }, position)
        left = 'value'
      } else if (operator && PRECEDENCE[operator] > floor) left = this.operation(operator, left, unions)
      else break
    }
    this.depth--
    return left
  }

  private operatorAhead(left: Yield, unions: boolean): BinaryOperator | undefined {
    const { symbol, space, current } = this.cursor
    const startsReference = symbol === '(' || current?.type === 'reference' || current?.type === 'name'
    if (left === 'reference' && space && startsReference) return ' '
    return symbol === ',' && !unions ? undefined : BINARY_OPERATORS.find((operator) => operator === symbol)
  }

  private operation(operator: BinaryOperator, left: Yield, unions: boolean): Yield {
    const { cursor } = this
    const { position } = cursor
    if (operator === ' ') cursor.space = cursor.space.replace(/[^\n]|\n$/, '')
    const space = operator === ' ' ? '' : cursor.advance()
    const right = this.expression(PRECEDENCE[operator], unions)
    const joins = isReferenceOperator(operator)
    if (joins && (left === 'value' || right === 'value')) {
      const hint = operator === ',' ? ' Write decimals with a point.' : ''
      throw formulaError(`"${operator}" can only stand between two references here.${hint}`, position)
    }
    this.emitSpace(space, SpaceBefore.token)
    this.emit({ kind: 'binary', operator }, position)
    return joins ? 'reference' : 'value'
  }

  private operand(unions: boolean): Yield {
    const { cursor, linker } = this
    const { current, symbol, position } = cursor
    const value = current && constantOf(current)
    const isWord = current?.type === 'name' || current?.type === 'reference'
    if (!isWord && value === undefined && !(symbol && '+-({'.includes(symbol))) throw cursor.unexpected('a value')
    const space = cursor.advance()
    if (symbol === '+' || symbol === '-') return this.signed(symbol, space, unions)
    if (symbol === '(') return this.parenthesised(space)
    if (current?.type === 'name' && cursor.symbol === '(' && (!cursor.space || linker.isFunction(current)))
      return this.call(linker.callee(current), space, position)
    this.emitSpace(space, SpaceBefore.token)
    if (value !== undefined) this.emit({ kind: 'constant', value }, position)
    else if (current?.type === 'name') this.emit(linker.name(current), position)
    else if (current?.type === 'reference') this.emit(linker.reference(current), position)
    else this.emit({ kind: 'array', operand: 'array', rows: parseArray(cursor) }, position)
    return isWord && value === undefined ? 'reference' : 'value'
  }

  private signed(operator: '+' | '-', space: string, unions: boolean): Yield {
    const { cursor } = this
    // Excel stores a negative number as one constant.
    const number = operator === '-' && !cursor.space && cursor.current?.type === 'number' && constantOf(cursor.current)
    if (number) cursor.advance()
    else this.expression(UNARY_PRECEDENCE, unions)
    this.emitSpace(space, SpaceBefore.token)
    this.emit(number ? { kind: 'constant', value: -number } : { kind: 'unary', operator })
    return 'value'
  }

  private parenthesised(space: string): Yield {
    const inner = this.expression(0, true)
    this.emitSpace(space, SpaceBefore.opening)
    this.emitSpace(this.close('an operator or ")"'), SpaceBefore.closing)
    this.emit({ kind: 'parentheses' })
    return inner
  }

  private close(expected: string): string {
    const { cursor } = this
    if (!cursor.current) throw formulaError('A closing parenthesis is missing.', cursor.position)
    if (cursor.symbol !== ')') throw cursor.unexpected(expected)
    return cursor.advance()
  }

  private call({ definition, name, command }: Callee, space: string, position: number): Yield {
    if (++this.callDepth > MAX_CALL_DEPTH)
      throw formulaError(`In an .xls file, functions can be nested at most ${MAX_CALL_DEPTH} deep.`, position)
    const id = name ? CALL_BY_NAME : (command ?? (definition?.id as number))
    if (name) this.emit(name, position)
    const count = this.argumentList(id, definition)
    const end = this.cursor.position
    const closingSpace = this.close('"," or ")"')
    if (definition && count < definition.minArgs) throw argumentError(definition, 'at least', definition.minArgs, end)
    if (definition) checkPairs(definition, count, end)
    this.emitSpace(space, SpaceBefore.token)
    this.emitSpace(closingSpace, SpaceBefore.closing)
    if (id === IF_ID || id === CHOOSE_ID) this.emit({ kind: 'goto' })
    this.emit(id === SUM_ID && count === 1 ? { kind: 'sum' } : callToken(id, count, definition), end)
    this.volatile ||= definition?.volatile ?? false
    this.callDepth--
    // The format does not know what a function that it calls by name returns.
    return !definition || name || definition.returns === 'reference' ? 'reference' : 'value'
  }

  private argumentList(id: number, definition: FunctionDefinition | undefined): number {
    const { cursor } = this
    const most = Math.min(definition?.maxArgs ?? MAX_ARGUMENTS, MAX_ARGUMENTS - Number(id === CALL_BY_NAME))
    cursor.advance()
    if (cursor.symbol === ')') return 0
    let count = 0
    let jumpAt = 0
    do {
      if (count === most) throw argumentError(definition, 'at most', most, cursor.position)
      if (count === 1) jumpAt = this.tokens.length
      if (count > 0 && (id === IF_ID || id === CHOOSE_ID)) this.emit({ kind: count === 1 ? 'if' : 'goto' })
      const { position } = cursor
      if (cursor.symbol === ',' || cursor.symbol === ')') this.emit({ kind: 'missing' })
      else if (this.expression(0, false) === 'value' && definition) checkValueArgument(definition, count, position)
      count++
    } while (cursor.accept(','))
    if (id === CHOOSE_ID && count > 1) this.tokens[jumpAt] = { kind: 'choose', choices: count - 1 }
    return count
  }
}

/** To Excel, a function of the ToolPak is like a macro's: it takes and gives whatever there is. */
function callToken(id: number, count: number, known: FunctionDefinition | undefined): Token {
  const definition = known?.origin === 'addIn' ? undefined : known
  const byName = id === CALL_BY_NAME
  const variable = byName || !definition || definition.minArgs !== definition.maxArgs
  const operand = definition?.returns ?? (byName ? 'reference' : 'value')
  return { kind: 'call', operand, id, argumentCount: count + Number(byName), variable, definition }
}

function argumentError(
  definition: FunctionDefinition | undefined,
  bound: string,
  count: number,
  position: number,
): Error {
  const isExact = definition?.minArgs === count && definition.maxArgs === count
  const amount = count === 0 ? 'no' : `${isExact ? '' : `${bound} `}${count}`
  return formulaError(
    `${definition?.name ?? 'A function'} takes ${amount} argument${count === 1 ? '' : 's'}.`,
    position,
  )
}
