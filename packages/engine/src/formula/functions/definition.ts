import type { CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellError, type CellValue, ERRORS } from '../../model/value.ts'
import { type Area, fail, type Operand } from '../values/operand.ts'

/** How a token hands over what it stands for ([MS-XLS] 2.5.198.25). */
export type OperandClass = 'reference' | 'value' | 'array'

/**
 * What becomes of value and array tokens in an argument. They 'keep' their class, are all made 'value' or 'array', or
 * 'inherit' what is done to the call itself; 'inheritArray' inherits only a change to 'array'.
 */
export type Conversion = 'keep' | 'value' | 'array' | 'inherit' | 'inheritArray'

/** What a function may ask about the formula that calls it. */
export interface CallContext {
  readonly sheet: SheetModel
  /** The formula's cell, or all the cells of an array formula. */
  readonly cells: CellRange
  readonly date1904: boolean
  /** The caller has a use for an array of results. */
  readonly wantsArray: boolean
  /** The reference that text such as "Sheet2!A1", "R1C1" or a defined name spells. */
  referenceNamed(text: string, a1Style: boolean): Operand
  /** Whether a cell's own formula calls SUBTOTAL or AGGREGATE. */
  holdsSubtotal(sheet: SheetModel, row: number, col: number): boolean
  /** A cell's formula as the formula bar shows it, if it has one. */
  formulaText(cell: Area): string | undefined
  /** What a cell's formula, if any, would give if it were copied some rows down and undefined names had values. */
  formulaMovedDown(cell: Area, rows: number, valueOfName: (name: string) => CellValue): CellValue
  /** Declares that the result cannot be known here. Return what this gives. */
  giveUp(): CellError
}

/** An argument as the evaluator hands it over: undefined if it was left empty, and a function if it is lazy. */
export type Argument = Operand | undefined | (() => Operand)

export interface Parameter<T = unknown> {
  readonly name: string
  readonly optional: boolean
  /** The class that a plain reference gets as this argument. */
  readonly operand: OperandClass
  readonly conversion: Conversion
  /**
   * Given an array, the function is called for each of its items if it takes a 'scalar', and for each of an array of
   * references if it takes an 'area', and for both if it takes an 'item'. A 'lazy' argument is evaluated only if the body asks for it.
   */
  readonly takes: 'scalar' | 'area' | 'item' | 'anything' | 'lazy'
  /** Otherwise an error given as this argument is the function's result. */
  readonly acceptsErrors?: boolean
  /** It is a condition such as ">5" for the range before it. */
  readonly isCriterion?: boolean
  /** The body gets a list of all the arguments that stand for this parameter. */
  readonly repeated?: boolean
  /** What the body gets when the call ends before this argument. */
  readonly fallback?: unknown
  /** The first step of `read`, which fails for a value of the wrong type but not for one that is out of range. */
  coerce?(argument: Argument, context: CallContext): unknown
  read(argument: Argument, context: CallContext): T
}

interface Traits {
  readonly returns?: OperandClass
  /** Computed anew after every edit, since its arguments do not tell what it depends on. */
  readonly volatile?: boolean
  readonly minArgs?: number
  /**
   * What the result depends on: the 'values' of its arguments; also the sheet's 'hiddenRows';
   * the 'day' or the 'time'; a 'resizedRange', which is the third argument stretched to the size of the first; a database's 'criteria'; or
   * the workbook's 'layout', such as formats and the names and order of sheets.
   */
  readonly dependsOn?: 'values' | 'hiddenRows' | 'day' | 'time' | 'resizedRange' | 'criteria' | 'layout'
}

/** A worksheet function, described once for the parser, the printer, the evaluator and autocomplete. */
export interface FunctionDefinition extends Required<Traits> {
  readonly name: string
  /** Its number in [MS-XLS] 2.5.198.17. Functions of the Analysis ToolPak ('addIn') and later ones go by name. */
  readonly id: number | undefined
  readonly origin: 'builtIn' | 'addIn' | 'future' | 'macro'
  readonly maxArgs: number
  readonly parameters: readonly Parameter[]
  /** How many of the last parameters repeat. */
  readonly repeats: number
  readonly summary: string
  /** Takes a value for each parameter, then the CallContext. Absent if the function cannot work in a browser. */
  readonly body: ((...values: never[]) => Operand) | undefined
}

const MAX_ARGUMENTS = 30

type Values<P extends readonly Parameter[]> = { -readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never }

/** A result that is NaN or infinite becomes #NUM!. */
type Body<P extends readonly Parameter[]> = (...values: [...Values<P>, CallContext]) => Operand

type Define = <const P extends readonly Parameter[]>(
  name: string,
  parameters: P,
  summary: string,
  body?: Body<P>,
  traits?: Traits,
) => FunctionDefinition

function definer(origin: FunctionDefinition['origin'], id?: number): Define {
  return (name, parameters, summary, body, traits) => {
    const repeats = parameters.filter((parameter) => parameter.repeated).length
    return {
      name,
      id,
      origin,
      minArgs: traits?.minArgs ?? parameters.findLastIndex((parameter) => !parameter.optional) + 1,
      // A function that goes by name spends one argument on the name.
      maxArgs: repeats === 0 ? parameters.length : MAX_ARGUMENTS - (id === undefined ? 1 : 0),
      parameters: origin === 'addIn' ? parameters.map(asToolPakParameter) : parameters,
      repeats,
      returns: traits?.returns ?? 'value',
      volatile: traits?.volatile ?? false,
      dependsOn: traits?.dependsOn ?? 'values',
      summary,
      body: body as FunctionDefinition['body'],
    }
  }
}

/** The ToolPak takes an empty argument for an absent one, and does not take TRUE for 1. */
export function asToolPakParameter<T>(parameter: Parameter<T>): Parameter<T> {
  if (parameter.takes !== 'scalar') return parameter
  const strictly =
    (step: Parameter['read']): Parameter['read'] =>
    (argument, context) => {
      if (argument === undefined) return parameter.optional ? parameter.fallback : fail(ERRORS.na)
      const value = step(argument, context)
      return typeof argument === 'boolean' && typeof value !== 'boolean' ? fail(ERRORS.value) : value
    }
  return {
    ...parameter,
    coerce: strictly(parameter.coerce ?? parameter.read),
    read: strictly(parameter.read),
  } as Parameter<T>
}

/** Within SUMPRODUCT and its like, such a parameter lets OFFSET and INDIRECT make an array of references. */
export const passesArraysOn = ({ takes, conversion }: Parameter): boolean =>
  conversion === 'keep' && (takes === 'area' || takes === 'item')

/** Defines the function that Excel 97-2003 knows by this number. */
export const builtIn = (id: number): Define => definer('builtIn', id)
/** Defines a function of macro sheets, which can be read and written but is never run. */
export const macro = (id: number): Define => definer('macro', id)
/** Defines a function of the Analysis ToolPak. */
export const addIn: Define = definer('addIn')
/** Defines a function of Excel 2007 or later, which a file calls by a name that starts with _xlfn. */
export const future: Define = definer('future')

/** The parameter that a call's argument stands for. */
export function parameterAt({ parameters, repeats }: FunctionDefinition, index: number): Parameter | undefined {
  const first = parameters.length - repeats
  return parameters[index < first || repeats === 0 ? index : first + ((index - first) % repeats)]
}

/** Ends the function under way with #NUM!, or another error, unless the condition holds. */
export function need(condition: boolean, error: CellError = ERRORS.num): asserts condition {
  if (!condition) fail(error)
}
