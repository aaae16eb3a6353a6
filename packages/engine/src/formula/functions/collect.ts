import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { orFail, toNumber } from '../values/coercion.ts'
import { AreaMatrix, fail, type Grid, isGrid, Matrix, type Operand, toMatrix, Union } from '../values/operand.ts'
import { snappedSum } from '../values/rounding.ts'
import { need } from './definition.ts'

/** Visits what is not empty in some arguments. A value is `direct` if it is an argument itself, not part of one. */
export function forEachValue(
  operands: readonly Operand[],
  visit: (value: NonNullable<CellValue>, direct: boolean) => void,
  matters?: (value: CellValue) => boolean,
): void {
  for (const operand of operands) {
    if (isGrid(operand)) operand.scan((value) => void visit(value, false), matters)
    else if (operand instanceof Union) forEachValue(operand.areas, visit)
    else if (operand instanceof AreaMatrix) forEachValue([operand.firstValues()], visit)
    else if (operand !== null) visit(operand, true)
  }
}

const isNumber = (value: CellValue): boolean => typeof value === 'number'

/** The numbers that SUM would add: text and logical values count only as direct arguments. An error ends the call. */
export function numbersIn(operands: readonly Operand[], date1904 = false): number[] {
  const numbers: number[] = []
  forEachValue(
    operands,
    (value, direct) => {
      if (typeof value === 'number') numbers.push(value)
      else if (direct || isError(value)) numbers.push(orFail(toNumber(value, date1904)))
    },
    isNumber,
  )
  return numbers
}

/** Makes a summary of numbers work on the values of cells, as SUM does. */
export function ofCellValues<Rest extends unknown[]>(
  summary: (numbers: number[], ...rest: Rest) => number,
): (values: readonly CellValue[], ...rest: Rest) => number {
  return (values, ...rest) =>
    summary(
      values.map(orFail).filter((value) => typeof value === 'number'),
      ...rest,
    )
}

export const countOfNumbers = (values: readonly CellValue[]): number => values.filter(isNumber).length

/** As AVERAGEA sees them: in a range, text is 0 and TRUE is 1. */
export function valuesAsNumbers(operands: readonly Operand[], date1904: boolean): number[] {
  const numbers: number[] = []
  forEachValue(operands, (value, direct) => {
    numbers.push(typeof value === 'string' && !direct ? 0 : orFail(toNumber(value, date1904)))
  })
  return numbers
}

/** As the Analysis ToolPak sees them: text must spell a number, and a logical value is refused. */
export function toolPakNumbers(operands: readonly Operand[], date1904: boolean): number[] {
  const numbers: number[] = []
  forEachValue(operands, (value) => {
    numbers.push(typeof value === 'boolean' ? fail(ERRORS.value) : orFail(toNumber(value, date1904)))
  })
  return numbers
}

/** A range of several cells with zeros in its gaps. Anything else stays as it is. */
export function blanksAsZeros(operand: Operand): Operand {
  if (!isGrid(operand) || operand.height * operand.width === 1) return operand
  const { height, width, stored } = toMatrix(operand)
  return new Matrix(
    height,
    width,
    stored.map((value) => value ?? 0),
  )
}

/** The rows of a grid that must be full of numbers. */
export function numberRows(grid: Grid): number[][] {
  const { height, width, values } = toMatrix(grid)
  const numbers = values.map((value) =>
    typeof value === 'number' ? value : fail(isError(value) ? value : ERRORS.value),
  )
  return Array.from({ length: height }, (_, row) => numbers.slice(row * width, (row + 1) * width))
}

/** The items at which two grids of one size both hold a number. */
export function numberPairs(first: Grid, second: Grid): [xs: number[], ys: number[]] {
  need(first.height * first.width === second.height * second.width, ERRORS.na)
  const others = toMatrix(second).values
  const xs: number[] = []
  const ys: number[] = []
  toMatrix(first).values.forEach((value, index) => {
    const [x, y] = [orFail(value), orFail(others[index])]
    if (typeof x !== 'number' || typeof y !== 'number') return
    xs.push(x)
    ys.push(y)
  })
  return [xs, ys]
}

export function sum(numbers: readonly number[]): number {
  let total = 0
  for (let index = 0; index < numbers.length - 1; index++) total += numbers[index] as number
  return snappedSum(total, numbers.at(-1) ?? 0)
}

/** Adds up a term for each item. */
export function sumOver<T>(items: readonly T[], term: (item: T, index: number) => number): number {
  return items.reduce((total, item, index) => total + term(item, index), 0)
}

/** An item that is known to be there. */
export const nth = (numbers: ArrayLike<number>, index: number): number => numbers[index] as number

export const dot = (a: readonly number[], b: readonly number[]): number => sumOver(a, (x, index) => x * nth(b, index))
