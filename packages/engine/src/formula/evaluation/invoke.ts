import { type CellValue, ERRORS, isError, MAX_TEXT_LENGTH } from '../../model/value.ts'
import {
  type Argument,
  type CallContext,
  type FunctionDefinition,
  type Parameter,
  parameterAt,
} from '../functions/definition.ts'
import { excelNumber } from '../values/coercion.ts'
import {
  Area,
  AreaMatrix,
  distinctHeightOf,
  firstValue,
  Matrix,
  type Operand,
  stretchedItem,
  tabulate,
} from '../values/operand.ts'

/** What `fail` threw, as a result. Anything else is thrown on. */
export function caught(error: unknown): CellValue {
  if (isError(error) && !(error instanceof Error)) return error
  throw error
}

function readArguments(
  { parameters, repeats }: FunctionDefinition,
  given: readonly Argument[],
  context: CallContext,
): unknown[] {
  const values: unknown[] = []
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index] as Parameter
    if (parameter.repeated) {
      const all: unknown[] = []
      for (let at = index; at < given.length; at += repeats) all.push(parameter.read(given[at], context))
      values.push(all)
    } else values.push(index < given.length ? parameter.read(given[index], context) : parameter.fallback)
  }
  values.push(context)
  return values
}

/** Calls a function once. */
export function invoke(definition: FunctionDefinition, given: readonly Argument[], context: CallContext): Operand {
  for (let index = 0; index < given.length; index++) {
    const argument = given[index]
    if (isError(argument) && !parameterAt(definition, index)?.acceptsErrors)
      return firstFault(definition, given, context) ?? argument
  }
  try {
    const result = definition.body?.(...(readArguments(definition, given, context) as never[])) ?? null
    if (typeof result === 'number') return excelNumber(result)
    if (typeof result === 'string') return result.length > MAX_TEXT_LENGTH ? ERRORS.value : result
    return result instanceof Matrix && definition.returns === 'array' ? withExcelNumbers(result) : result
  } catch (error) {
    const thrown = caught(error)
    return firstFault(definition, given, context) ?? thrown
  }
}

/** Excel converts all arguments from left to right before it looks at their range, and the first error wins. */
function firstFault(definition: FunctionDefinition, given: readonly Argument[], context: CallContext): CellValue {
  try {
    for (const [index, argument] of given.entries()) {
      const parameter = parameterAt(definition, index)
      if (!isError(argument)) parameter?.coerce?.(argument, context)
      else if (!parameter?.acceptsErrors) return argument
    }
    return null
  } catch (error) {
    return caught(error)
  }
}

function withExcelNumbers({ height, width, stored }: Matrix): Matrix {
  return new Matrix(
    height,
    width,
    stored.map((value) => (typeof value === 'number' ? excelNumber(value) : value)),
  )
}

/** Whether this argument makes the function run once for each of its items. */
export function spreads(argument: Argument, { takes }: Parameter): argument is Matrix | AreaMatrix {
  if (argument instanceof AreaMatrix) return takes === 'area' || takes === 'item'
  return argument instanceof Matrix && takes !== 'area' && takes !== 'anything'
}

/** Calls a function for each item of the arrays that stand where it takes single values. */
export function invokeForEach(
  definition: FunctionDefinition,
  given: readonly Argument[],
  context: CallContext,
): Operand {
  const arrays = given.map((argument, index) =>
    spreads(argument, parameterAt(definition, index) as Parameter) ? argument : undefined,
  )
  const height = Math.max(...arrays.map((array) => array?.height ?? 1))
  const width = Math.max(...arrays.map((array) => array?.width ?? 1))
  const resultAt = (row: number, col: number): Operand => {
    const picked = arrays.map((array, index) =>
      array ? stretchedItem<Area | CellValue>(array, row, col) : given[index],
    )
    return invoke(definition, picked, context)
  }
  // Only OFFSET and INDIRECT give arrays of references. INDEX, IF and CHOOSE give the values.
  if (height * width > 1 && !(definition.volatile && definition.returns === 'reference')) {
    const distinctHeight = definition.volatile ? height : distinctHeightOf(arrays, height)
    return Matrix.build(height, width, (row, col) => firstValue(resultAt(row, col)), distinctHeight)
  }
  const items = tabulate(height, width, (row, col) => {
    const result = resultAt(row, col)
    return result instanceof Area ? result : firstValue(result)
  })
  if (items.length > 1) return new AreaMatrix(height, width, items)
  return items[0] instanceof Area ? items[0] : new Matrix(1, 1, items as CellValue[])
}
