import { boundingRange, type CellRange, intersection } from '../../model/range.ts'
import { joinsReferences } from '../syntax/precedence.ts'
import { type BinaryOperator, type MemoToken, operandCount, rangeBetween, type Token } from './token-types.ts'

/** A stretch of tokens that leaves one operand. */
interface Expression {
  readonly start: number
  /** Just after its outermost reference operator, if that is what it ends in. */
  readonly joinedEnd: number | undefined
}

/** Intersections of unions multiply, and a record holds only so many areas. */
const MAX_AREAS = 256

function combine(operator: BinaryOperator, left: CellRange[], right: CellRange[]): CellRange[] {
  if (operator === ',') return [...left, ...right]
  if (operator === ' ') return left.flatMap((a) => right.flatMap((b) => intersection(a, b) ?? [])).slice(0, MAX_AREAS)
  return left.length > 0 && right.length > 0 ? [[...left, ...right].reduce(boundingRange)] : []
}

/** The memo for a subexpression: its areas if they are known beforehand, as they are of plain references. */
export function memoFor(tokens: readonly Token[], precompute: boolean): MemoToken {
  const memo = { kind: 'memo', operand: 'reference', length: tokens.length, areas: [] } as const
  const stack: CellRange[][] = []
  let lost = false
  for (const token of tokens) {
    const isLocal = precompute && 'span' in token && token.span === undefined
    if (token.kind === 'reference' && isLocal) stack.push([rangeBetween(token.first, token.last)])
    else if (token.kind === 'lost' && isLocal) lost = true
    else if (token.kind === 'binary') {
      const [left = [], right = []] = stack.splice(-2)
      stack.push(combine(token.operator, left, right))
    } else if (token.kind !== 'parentheses' && operandCount(token) !== undefined) return { ...memo, type: 'function' }
  }
  const [areas = []] = stack
  return lost || areas.length === 0 ? { ...memo, type: 'error' } : { ...memo, type: 'areas', areas }
}

/** Puts a memo before each outermost union, intersection or range, as Excel does. */
export function addMemos(tokens: readonly Token[], precompute: boolean): readonly Token[] {
  const stack: Expression[] = []
  const joined: Expression[] = []
  let start = 0
  tokens.forEach((token, index) => {
    const count = operandCount(token)
    if (token.kind === 'space') return
    if (count !== undefined) {
      const operands = stack.splice(stack.length - count)
      const joins = joinsReferences(token)
      const inner = token.kind === 'parentheses' ? operands[0]?.joinedEnd : undefined
      if (!joins && inner === undefined) joined.push(...operands.filter((operand) => operand.joinedEnd))
      stack.push({ start: operands[0]?.start ?? start, joinedEnd: joins ? index + 1 : inner })
    }
    start = index + 1
  })
  joined.push(...stack.filter((operand) => operand.joinedEnd))
  return joined.length === 0 ? tokens : insertMemos(tokens, joined, precompute)
}

/** `joined` has inner expressions before the outer ones, whose memos must count theirs. */
function insertMemos(tokens: readonly Token[], joined: readonly Expression[], precompute: boolean): Token[] {
  const groups = tokens.map((token) => [token])
  for (const { start, joinedEnd } of joined)
    groups[start]?.unshift(memoFor(groups.slice(start, joinedEnd).flat(), precompute))
  return groups.flat()
}
