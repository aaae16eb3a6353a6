import type { FunctionDefinition } from '../functions/definition.ts'
import { formulaError } from './formula-error.ts'

// What the grammar of calls asks of arguments, beyond their number ([MS-XLS] 2.5.198.17). Excel refuses the rest on entry.

const at =
  (...places: number[]) =>
  (index: number): boolean =>
    places.includes(index)

/** For each group of functions, which arguments, counted from 0, must be references. */
const REFERENCE_ARGUMENTS: readonly (readonly [functions: string, isReference: (index: number) => boolean])[] = [
  ['ROW COLUMN AREAS OFFSET COUNTIF COUNTBLANK PHONETIC ISFORMULA FORMULATEXT', at(0)],
  ['CELL RANK RANK.EQ RANK.AVG', at(1)],
  ['SUMIF AVERAGEIF DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP', at(0, 2)],
  ['SUBTOTAL', (index) => index > 0],
  ['COUNTIFS', (index) => index % 2 === 0],
  ['SUMIFS AVERAGEIFS MAXIFS MINIFS', (index) => index === 0 || index % 2 === 1],
]

const BY_FUNCTION = new Map(
  REFERENCE_ARGUMENTS.flatMap(([functions, isReference]) => functions.split(' ').map((name) => [name, isReference])),
)

/** Called for an argument that can only come to a value or an array. */
export function checkValueArgument(definition: FunctionDefinition, index: number, position: number): void {
  if (BY_FUNCTION.get(definition.name)?.(index))
    throw formulaError(
      `Argument ${index + 1} of ${definition.name} must be a reference to cells, such as A1:A9, not a value or an array.`,
      position,
    )
}

/** Repeated pairs must be whole. SWITCH may end in a default instead, and SORTBY without its last order. */
export function checkPairs({ name, parameters, repeats }: FunctionDefinition, count: number, position: number): void {
  if (repeats !== 2 || name === 'SWITCH' || name === 'SORTBY' || (count - parameters.length) % 2 === 0) return
  const [first, second] = parameters.slice(-2).map((parameter) => parameter.name)
  throw formulaError(`${name} needs a ${second} after each ${first}.`, position)
}
