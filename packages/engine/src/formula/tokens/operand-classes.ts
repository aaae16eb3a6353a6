import { functionById, type OperandClass, type Parameter, parameterAt, passesArraysOn } from '../functions/index.ts'
import type { FormulaKind } from '../site.ts'
import { joinsReferences } from '../syntax/precedence.ts'
import { CALL_BY_NAME, operandCount, SUM_ID, type Token } from './token-types.ts'

type Conversion = Parameter['conversion']

/** What a place in a formula asks of the operand that stands there. */
interface Demand {
  readonly takesReference: boolean
  readonly conversion: Conversion
  /** What became of the operand around it. */
  readonly outer: Outcome
}

interface Outcome {
  readonly conversion: Conversion
  /** The class into which values and arrays were turned, if any. */
  readonly target: 'value' | 'array' | undefined
  readonly isReference: boolean
}

function targetOf({ conversion, outer }: Demand, operand: OperandClass): Outcome['target'] {
  switch (conversion) {
    case 'keep':
      return undefined
    case 'inheritArray':
      return operand === 'reference' || outer.target === 'array' ? outer.target : undefined
    case 'inherit':
      return outer.conversion === 'inheritArray' && !outer.isReference ? undefined : outer.target
    case 'array':
      return operand === 'reference' ? 'value' : 'array'
    default:
      return 'value'
  }
}

/** What an operator or a call asks of its operand at `index`. */
function demandOn(token: Token, index: number, outer: Outcome): Demand {
  if (token.kind !== 'call' && token.kind !== 'sum')
    return { takesReference: joinsReferences(token), conversion: outer.conversion, outer }
  const definition = token.kind === 'sum' ? functionById(SUM_ID) : token.definition
  const place = token.kind === 'call' && token.id === CALL_BY_NAME ? index - 1 : index
  const parameter = definition && parameterAt(definition, place)
  const takesReference = (parameter?.operand ?? 'reference') === 'reference'
  const passesArray = parameter && passesArraysOn(parameter) && outer.target === 'array'
  return { takesReference, conversion: passesArray ? 'inheritArray' : (parameter?.conversion ?? 'inheritArray'), outer }
}

/**
 * Gives operands the classes that Excel would ([MS-XLS] 2.2.2.4). Each comes in with its natural class; where it stands
 * decides whether it is handed over as a reference, as one value or as an array of values.
 */
export function assignClasses(tokens: readonly Token[], kind: FormulaKind): Token[] {
  const root = kind === 'name' ? 'array' : 'value'
  const outer: Outcome = { conversion: root, target: root, isReference: false }
  const demands: Demand[] = [{ takesReference: kind === 'name' || kind === 'list', conversion: root, outer }]
  const memoClasses = new Map<number, OperandClass>()
  const classed = [...tokens]
  for (let index = tokens.length - 1; index >= 0; index--) {
    const token = tokens[index] as Token
    if (token.kind === 'memo')
      classed[index] = { ...token, operand: memoClasses.get(index + token.length) ?? 'reference' }
    const count = operandCount(token)
    const demand = count === undefined ? undefined : demands.pop()
    if (!demand) continue
    const joins = joinsReferences(token)
    let operand: OperandClass = 'operand' in token ? token.operand : joins ? 'reference' : 'value'
    if (operand === 'reference' && !demand.takesReference) operand = 'value'
    const target = targetOf(demand, operand)
    if (operand !== 'reference') operand = target ?? (kind === 'cell' ? operand : 'array')
    if ('operand' in token) classed[index] = { ...token, operand }
    if (joins) memoClasses.set(index, operand)
    const outcome = { conversion: demand.conversion, target, isReference: operand === 'reference' }
    for (let at = 0; at < (count ?? 0); at++)
      demands.push(token.kind === 'parentheses' ? demand : demandOn(token, at, outcome))
  }
  return classed
}
