import { type CellError, type CellValue, ERRORS, isError } from '../../model/value.ts'
import { orFail, toBoolean } from '../values/coercion.ts'
import { equalValues } from '../values/comparison.ts'
import type { Operand } from '../values/operand.ts'
import { forEachValue } from './collect.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { integer, lazy, list, logical, many, optional, orError, scalar } from './parameters.ts'

const CONDITIONS = [list('logical')] as const
const RETURNS_REFERENCE = { returns: 'reference' } as const

/** Text is passed over, unless it is an argument that spells TRUE or FALSE. */
function truths(operands: readonly Operand[]): boolean[] {
  const found: boolean[] = []
  forEachValue(
    operands.map((operand) => operand ?? false),
    (value, direct) => {
      const truth = toBoolean(value)
      if (typeof value !== 'string' || (direct && !isError(truth))) found.push(orFail(truth))
    },
  )
  need(found.length > 0, ERRORS.value)
  return found
}

function firstThatHolds(tests: CellValue[], results: (() => Operand)[]): Operand {
  const index = tests.findIndex((test) => orFail(toBoolean(test)))
  return results[index]?.() ?? (index < 0 ? ERRORS.na : null)
}

function switchOn(subject: Exclude<CellValue, CellError>, cases: CellValue[], results: (() => Operand)[]): Operand {
  const result = results.find((_, index) => equalValues(subject, orFail(cases[index] ?? null)))
  return result ? result() : cases.length > results.length ? (cases.at(-1) ?? null) : ERRORS.na
}

export const LOGIC: readonly FunctionDefinition[] = [
  builtIn(34)('TRUE', [], 'The logical value TRUE.', () => true),
  builtIn(35)('FALSE', [], 'The logical value FALSE.', () => false),
  builtIn(38)('NOT', [logical('logical')], 'The opposite of a condition.', (condition) => !condition),
  builtIn(36)('AND', CONDITIONS, 'Whether all conditions hold.', (operands) => truths(operands).every(Boolean)),
  builtIn(37)('OR', CONDITIONS, 'Whether any condition holds.', (operands) => truths(operands).some(Boolean)),
  future('XOR', CONDITIONS, 'Whether an odd number of conditions holds.', (operands) =>
    truths(operands).reduce((a, b) => a !== b),
  ),
  builtIn(1)(
    'IF',
    [logical('logical_test', 'keep'), lazy('value_if_true'), optional(lazy('value_if_false'), () => false)],
    'One value if a condition holds, and another if not.',
    (holds, ifTrue, ifFalse) => (holds ? ifTrue() : ifFalse()),
    RETURNS_REFERENCE,
  ),
  builtIn(100)(
    'CHOOSE',
    [integer('index_num', 'keep'), many(lazy('value'))],
    'Picks a value from a list by its number.',
    (index, choices) => {
      const choice = choices[index - 1]
      return choice ? choice() : ERRORS.value
    },
    RETURNS_REFERENCE,
  ),
  future(
    'IFERROR',
    [orError(scalar('value', 'keep')), lazy('value_if_error')],
    'A value, or another if it is an error.',
    (value, otherwise) => (isError(value) ? otherwise() : value),
  ),
  future(
    'IFNA',
    [orError(scalar('value', 'keep')), lazy('value_if_na')],
    'A value, or another if it is #N/A.',
    (value, otherwise) => (value === ERRORS.na ? otherwise() : value),
  ),
  future(
    'IFS',
    [many(orError(scalar('logical_test'))), many(lazy('value_if_true'))],
    'The value for the first condition that holds.',
    firstThatHolds,
  ),
  future(
    'SWITCH',
    [scalar('expression'), many(orError(scalar('value'))), many(lazy('result'))],
    'The result that goes with a value, or a default given last.',
    switchOn,
  ),
]
