import { isDateSerial } from '../../model/dates.ts'
import { type CellError, type CellValue, ERRORS } from '../../model/value.ts'
import { orFail, toBoolean, toNumber, toText } from '../values/coercion.ts'
import { Area, fail, firstValue, type Grid, type Operand, toGrid } from '../values/operand.ts'
import { denoised } from '../values/rounding.ts'
import { type CallContext, type Conversion, need, type Parameter } from './definition.ts'

type Kind<T> = (name: string, conversion?: Conversion) => Parameter<T>

function scalarKind<T>(read: (value: CellValue, context: CallContext) => T): Kind<T> {
  const coerce: Parameter<T>['read'] = (argument, context) => read((argument ?? null) as CellValue, context)
  return (name, conversion = 'inherit') => ({
    name,
    optional: false,
    operand: 'value',
    conversion,
    takes: 'scalar',
    coerce,
    read: coerce,
  })
}

function referenceKind<T>(takes: Parameter['takes'], usual: Conversion, read: (operand: Operand) => T): Kind<T> {
  return (name, conversion = usual) => ({
    name,
    optional: false,
    operand: 'reference',
    conversion,
    takes,
    read: (argument) => read((argument ?? null) as Operand),
  })
}

/** The same kind of parameter with one more step in reading it. */
export function refined<T, U>(kind: Kind<T>, refine: (value: T, context: CallContext) => U): Kind<U> {
  return (name, conversion) => {
    const base = kind(name, conversion)
    return { ...base, read: (argument, context) => refine(base.read(argument, context), context) }
  }
}

/** The same kind of parameter, giving #NUM! or another error for values that fail the test. */
export function limited<T>(kind: Kind<T>, allows: (value: T) => boolean, error: CellError = ERRORS.num): Kind<T> {
  return refined(kind, (value) => (allows(value) ? value : fail(error)))
}

export const scalar = scalarKind((value) => value as Exclude<CellValue, CellError>)
export const text = scalarKind((value) => orFail(toText(value)))
export const logical = scalarKind((value) => orFail(toBoolean(value)))
export const num = scalarKind((value, { date1904 }) =>
  typeof value === 'number' ? value : orFail(toNumber(value, date1904)),
)
export const positive = limited(num, (number) => number > 0)
export const nonNegative = limited(num, (number) => number >= 0)
export const probability = limited(num, (number) => number >= 0 && number <= 1)
export const integer = refined(num, (number) => Math.trunc(denoised(number)))
/** 0, 1, 2 and so on; a fraction is dropped. */
export const natural = refined(nonNegative, (number) => Math.trunc(denoised(number)))
export const counting = limited(integer, (number) => number >= 1)
export const moment = refined(num, (serial, { date1904 }) => {
  need(isDateSerial(serial, date1904))
  return serial
})
/** A date without its time of day. */
export const day = refined(moment, Math.floor)

/** A value, an array or a reference, as it comes. */
export const anything = referenceKind('anything', 'inheritArray', (operand) => operand)
export const grid: Kind<Grid> = referenceKind('anything', 'keep', toGrid)
export const area = referenceKind('area', 'keep', (operand) => (operand instanceof Area ? operand : fail(ERRORS.value)))
/** As `anything`, but an array of references is taken one by one. */
export const eachReference = referenceKind('area', 'keep', (operand) => operand)
/** The first cell of a range; an array, of values or of references, is taken one by one. */
export const item = referenceKind('item', 'keep', (operand) => orFail(firstValue(operand)))

/** Evaluated as in an array formula, even outside one. */
export const array = (name: string): Parameter<Grid> => ({ ...grid(name, 'array'), operand: 'array' })

export const lazy = (name: string): Parameter<() => Operand> => ({
  ...anything(name, 'keep'),
  takes: 'lazy',
  acceptsErrors: true,
  read: (argument) => (typeof argument === 'function' ? argument : () => (argument === undefined ? 0 : argument)),
})

export function orError<T>(parameter: Parameter<T>): Parameter<T | CellError> {
  return { ...parameter, acceptsErrors: true }
}

/** May be left off the end of a call. Left empty, as in F(1,), it reads like an empty cell. */
export function optional<T, F = undefined>(parameter: Parameter<T>, fallback?: F): Parameter<T | NoInfer<F>> {
  return { ...parameter, optional: true, fallback }
}

/** As `optional`, but left empty it has its fallback too. */
export function skippable<T, F = undefined>(parameter: Parameter<T>, fallback?: F): Parameter<T | NoInfer<F>> {
  return {
    ...optional(parameter, fallback),
    coerce: (argument, context) => argument !== undefined && parameter.coerce?.(argument, context),
    read: (argument, context) => (argument === undefined ? (fallback as F) : parameter.read(argument, context)),
  }
}

/** The last parameter of a function, or each of its last two, may be given many times. */
export function many<T>(parameter: Parameter<T>): Parameter<T[]> {
  return { ...parameter, repeated: true } as Parameter<T[]>
}

/** The arguments of SUM and its like. One that is left empty is a zero. */
export function list(name: string, conversion?: Conversion): Parameter<Operand[]> {
  return many(skippableAsZero(anything(name, conversion)))
}

function skippableAsZero(parameter: Parameter<Operand>): Parameter<Operand> {
  return { ...skippable(parameter, 0), optional: false }
}
