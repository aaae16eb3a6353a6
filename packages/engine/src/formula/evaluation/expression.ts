import type { FormulaCode } from '../../model/cell-formula.ts'
import type { LinkParts } from '../../model/links.ts'
import { type CellValue, ERRORS } from '../../model/value.ts'
import { type FunctionDefinition, functionById, functionByName } from '../functions/index.ts'
import { bookOfSpan, FUTURE_PREFIX } from '../links.ts'
import {
  type BinaryOperator,
  CALL_BY_NAME,
  type CallToken,
  decodeTokens,
  type NameToken,
  operandCount,
  type ReferenceToken,
  SUM_ID,
  type Token,
  type UnaryOperator,
} from '../tokens/index.ts'
import { Matrix } from '../values/operand.ts'

export interface Call {
  readonly kind: 'call'
  readonly definition: FunctionDefinition
  readonly operands: readonly Expression[]
  /** The file asks for an array, as it does within SUMPRODUCT. */
  readonly forcesArray: boolean
}

export interface Binary {
  readonly kind: 'binary'
  readonly operator: BinaryOperator
  readonly left: Expression
  readonly right: Expression
  /** Nothing follows it, not even a closing parenthesis. */
  readonly isLast: boolean
}

/** A formula as a tree. */
export type Expression =
  | ReferenceToken
  | NameToken
  | Call
  | Binary
  | { readonly kind: 'constant'; readonly value: CellValue | Matrix }
  | { readonly kind: 'missing' }
  /** Damaged tokens, or a label in place of a reference: not even its inputs are known. */
  | { readonly kind: 'opaque' }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  /** What cannot be computed here, such as a call to a macro. */
  | { readonly kind: 'unknown'; readonly operands: readonly Expression[]; readonly mayBeMisspelt?: boolean }

export interface Program {
  readonly root: Expression
  /** How deep the tree is, which is how much stack its evaluation takes. */
  readonly depth: number
  readonly hasSubtotal: boolean
}

/** Deeper than any formula of the longest length that Excel takes, and well within the call stack. */
export const MAX_DEPTH = 600

const UNREADABLE: Program = { root: { kind: 'opaque' }, depth: 1, hasSubtotal: false }
const LOST: Expression = { kind: 'constant', value: ERRORS.ref }

export function buildProgram(code: FormulaCode, links: LinkParts): Program {
  const tokens = decodeTokens(code)
  const stack: Expression[] = []
  const depths: number[] = []
  let hasSubtotal = false
  for (const token of tokens) {
    if (token.kind === 'unreadable') return UNREADABLE
    const count = operandCount(token)
    if (count === undefined) continue
    if (count > stack.length) return UNREADABLE
    let depth = 0
    for (let taken = 0; taken < count; taken++) depth = Math.max(depth, depths.pop() as number)
    const expression = takeOperands(token, stack, links, token === tokens[tokens.length - 1])
    hasSubtotal ||= expression.kind === 'call' && expression.definition.dependsOn === 'hiddenRows'
    stack.push(expression)
    depths.push(depth + 1)
  }
  const depth = depths[0] ?? 0
  return stack.length === 1 && depth <= MAX_DEPTH ? { root: stack[0] as Expression, depth, hasSubtotal } : UNREADABLE
}

function takeOperands(token: Token, stack: Expression[], links: LinkParts, isLast: boolean): Expression {
  switch (token.kind) {
    case 'reference':
    case 'name':
    case 'constant':
    case 'missing':
      return token
    case 'array':
      return { kind: 'constant', value: Matrix.fromRows(token.rows) }
    case 'lost':
      return LOST
    case 'parentheses':
      return stack.pop() as Expression
    case 'unary':
      return { kind: 'unary', operator: token.operator, operand: stack.pop() as Expression }
    case 'binary': {
      const right = stack.pop() as Expression
      return { kind: 'binary', operator: token.operator, left: stack.pop() as Expression, right, isLast }
    }
    case 'sum':
      return call(functionById(SUM_ID), stack.splice(-1), false)
    case 'call':
      return takeCall(token, stack.splice(stack.length - token.argumentCount), links)
    default:
      return UNREADABLE.root
  }
}

function takeCall({ id, operand }: CallToken, operands: Expression[], links: LinkParts): Expression {
  if (id !== CALL_BY_NAME) return call(functionById(id), operands, operand === 'array')
  const [callee] = operands.splice(0, 1)
  if (callee?.kind !== 'name') return { kind: 'unknown', operands }
  const definition = functionNamedBy(callee, links)
  if (definition) return call(definition, operands, operand === 'array')
  return { kind: 'unknown', operands, mayBeMisspelt: callee.span === undefined && !links.names[callee.index]?.callable }
}

/** A macro that shares its name with one of our functions is still the macro. */
function functionNamedBy({ span, index }: NameToken, links: LinkParts): FunctionDefinition | undefined {
  const linked = span === undefined ? undefined : bookOfSpan(links, span)
  if (linked && linked.kind !== 'self') {
    const isToolPak = linked.kind === 'addIn' || /(analys32|atpvbaen)\.xl[la]m?$/i.test(linked.path)
    return isToolPak ? functionByName(linked.names[index]?.name ?? '') : undefined
  }
  const own = links.names[index]
  const definition = own && functionByName(own.name)
  // Some writers call the ToolPak through an empty name of the workbook's own.
  const isOurs = own?.name.toLowerCase().startsWith(FUTURE_PREFIX) || definition?.origin === 'addIn' || !own?.callable
  return isOurs ? definition : undefined
}

function call(definition: FunctionDefinition | undefined, operands: Expression[], forcesArray: boolean): Expression {
  const fits =
    definition?.body &&
    operands.length >= definition.minArgs &&
    (definition.repeats > 0 || operands.length <= definition.maxArgs)
  return fits ? { kind: 'call', definition, operands, forcesArray } : { kind: 'unknown', operands }
}
