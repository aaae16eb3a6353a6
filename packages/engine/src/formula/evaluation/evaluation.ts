import { type DefinedName, isDefined, lookUpName } from '../../model/links.ts'
import { type CellRange, cellRange, containsCell } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellError, type CellValue, ERRORS } from '../../model/value.ts'
import {
  type Argument,
  type CallContext,
  type Parameter,
  parameterAt,
  passesArraysOn,
} from '../functions/definition.ts'
import { parseReference } from '../syntax/parse-reference.ts'
import { isReferenceOperator } from '../syntax/precedence.ts'
import { printCellFormula } from '../syntax/print.ts'
import { unquote } from '../syntax/qualifier.ts'
import type { ReferenceToken } from '../tokens/index.ts'
import {
  Area,
  AreaMatrix,
  distinctHeightOf,
  firstValue,
  Matrix,
  type Operand,
  readCell,
  stretchedItem,
  Union,
} from '../values/operand.ts'
import { type Binary, type Call, type Expression, MAX_DEPTH, type Program } from './expression.ts'
import { caught, invoke, invokeForEach, spreads } from './invoke.ts'
import { type FormulaPlace, isExternal, ownName, rangeSeenFrom, sheetsOfSpan } from './linked.ts'
import { applyOperator, combineReferences } from './operators.ts'
import type { Workspace } from './workspace.ts'

/** How a formula is read. */
interface Mode {
  /** It has no cell of its own, so its relative references count from the cell being calculated. */
  readonly floating: boolean
  /** A range stands for all of its values, and not for the one in line with the formula. */
  readonly arrays: boolean
}

export const MODES = {
  single: { floating: false, arrays: false },
  shared: { floating: true, arrays: false },
  array: { floating: false, arrays: true },
  /** Also for conditional formats and validation. */
  name: { floating: true, arrays: true },
} as const satisfies Record<string, Mode>

/** The evaluation of one formula at one place. */
export class Evaluation implements CallContext, FormulaPlace {
  readonly sheet: SheetModel
  readonly cells: CellRange
  readonly row: number
  readonly col: number
  readonly rowShift: number
  readonly date1904: boolean
  wantsArray = false
  /** The result rests on something that cannot be computed here, and is not to be trusted. */
  gaveUp = false
  private readonly workspace: Workspace
  private mode: Mode = MODES.single
  private valueOfName: ((name: string) => CellValue) | undefined
  private names: Map<DefinedName, Operand> | undefined

  constructor(workspace: Workspace, sheet: SheetModel, cells: CellRange, rowShift = 0) {
    this.workspace = workspace
    this.sheet = sheet
    this.cells = cells
    this.row = cells.top
    this.col = cells.left
    this.rowShift = rowShift
    this.date1904 = workspace.book.parts.date1904
  }

  /** What a formula comes to, which may be a reference. */
  run({ root, depth }: Program, mode: Mode): Operand {
    const { workspace, mode: outerMode } = this
    if (workspace.depth + depth > 2 * MAX_DEPTH) return this.giveUp()
    workspace.depth += depth + 1
    this.mode = mode
    try {
      return this.evaluate(root, mode.arrays)
    } catch (error) {
      return caught(error)
    } finally {
      workspace.depth -= depth + 1
      this.mode = outerMode
    }
  }

  /** A formula's value, or its array of values. */
  result(program: Program, mode: Mode): CellValue | Matrix {
    const operand = this.run(program, mode)
    try {
      return this.dereference(operand, mode.arrays)
    } catch (error) {
      return caught(error)
    }
  }

  giveUp(): CellError {
    this.gaveUp = true
    return ERRORS.name
  }

  holdsSubtotal(sheet: SheetModel, row: number, col: number): boolean {
    return this.workspace.holdsSubtotal(sheet, row, col)
  }

  formulaText({ sheet, range: { top: row, left: col } }: Area): string | undefined {
    const formula = sheet.cells.formulaAt(row, col)
    return formula && printCellFormula(formula, { book: sheet.book, sheet, row, col })
  }

  referenceNamed(text: string, a1Style: boolean): Operand {
    const { book } = this.workspace
    const parsed = parseReference(text, this, a1Style ? 'A1' : 'R1C1')
    if (parsed?.book !== undefined) return this.giveUp()
    if (parsed) {
      const sheet = parsed.sheet === undefined ? this.sheet : book.sheetNamed(parsed.sheet)
      return sheet && parsed.lastSheet === undefined ? new Area(this.workspace, sheet, parsed.range) : ERRORS.ref
    }
    const bang = text.lastIndexOf('!')
    const scope = bang < 0 ? this.sheet : book.sheetNamed(unquote(text.slice(0, bang)))
    const name = scope && book.parts.names[lookUpName(book.parts.names, text.slice(bang + 1).trim(), scope.index)]
    const named = name ? this.named(name) : undefined
    return named instanceof Area || named instanceof Union ? named : ERRORS.ref
  }

  formulaMovedDown(cell: Area, rows: number, valueOfName: (name: string) => CellValue): CellValue {
    const { top, left } = cell.range
    const formula = cell.sheet.cells.formulaAt(top, left)
    if (!formula || formula.kind === 'table') return null

    const moved = new Evaluation(
      this.workspace,
      cell.sheet,
      cellRange(formula.kind === 'shared' ? top + rows : top, left),
      rows,
    )
    moved.valueOfName = valueOfName
    const result = moved.result(this.workspace.programOf(formula.code), MODES[formula.kind])
    this.gaveUp ||= moved.gaveUp
    return firstValue(result)
  }

  private evaluate(expression: Expression, arrays: boolean): Operand {
    switch (expression.kind) {
      case 'constant':
        return expression.value
      case 'missing':
        return null
      case 'reference':
        return this.reference(expression)
      case 'name': {
        const name = ownName(this.workspace.book, expression)
        return name ? this.named(name) : this.giveUp()
      }
      case 'unary': {
        if (expression.operator === '+') return this.value(expression.operand, arrays)
        const [operator, by] = expression.operator === '-' ? (['*', -1] as const) : (['/', 100] as const)
        return this.operate(operator, this.value(expression.operand, arrays), by, false)
      }
      case 'binary':
        return this.binary(expression, arrays)
      case 'call':
        return this.call(expression, arrays || expression.forcesArray)
      case 'opaque':
        return this.giveUp()
      case 'unknown':
        return expression.mayBeMisspelt && this.hasNoResult() ? ERRORS.name : this.giveUp()
    }
  }

  /** A function that the workbook knows nothing of is a mistake, unless it once gave a result. */
  private hasNoResult(): boolean {
    const stored = this.sheet.cells.valueAt(this.row, this.col)
    return stored === null || stored === ERRORS.name
  }

  private value(expression: Expression, arrays: boolean): CellValue | Matrix {
    if (expression.kind === 'reference' && !expression.last && expression.span === undefined) {
      const { top, left } = rangeSeenFrom(this, expression, this.mode.floating)
      return readCell(this.workspace, this.sheet, top, left)
    }
    return this.dereference(this.evaluate(expression, arrays), arrays || isArrayClass(expression))
  }

  private dereference(operand: Operand, arrays: boolean): CellValue | Matrix {
    if (typeof operand !== 'object') return operand
    if (operand instanceof Union) return ERRORS.value
    if (operand instanceof AreaMatrix) return operand.firstValues()
    if (!(operand instanceof Area)) return operand
    if (arrays && operand.height * operand.width > 1) return this.workspace.matrixOf(operand)
    // Implicit intersection: of a range, a formula takes the cell in its own row or column.
    const { range } = operand
    const row = operand.height === 1 ? range.top : this.row
    const col = operand.width === 1 ? range.left : this.col
    return containsCell(range, row, col) ? operand.at(row - range.top, col - range.left) : ERRORS.value
  }

  private reference(token: ReferenceToken): Operand {
    const { workspace } = this
    const range = rangeSeenFrom(this, token, this.mode.floating)
    if (token.span === undefined) return new Area(workspace, this.sheet, range)
    if (isExternal(workspace.book, token.span)) {
      this.giveUp()
      return ERRORS.ref
    }
    const areas = sheetsOfSpan(workspace.book, token.span).map((sheet) => new Area(workspace, sheet, range))
    return areas.length > 1 ? new Union(areas) : (areas[0] ?? ERRORS.ref)
  }

  private named(name: DefinedName): Operand {
    if (!isDefined(name)) return this.valueOfName ? this.valueOfName(name.name) : ERRORS.name
    this.names ??= new Map()
    if (!this.names.has(name)) {
      // A name that is defined in terms of itself finds this.
      this.names.set(name, ERRORS.name)
      this.names.set(name, this.run(this.workspace.programOf(name.code), MODES.name))
    }
    return this.names.get(name) ?? null
  }

  private binary({ operator, left, right, isLast }: Binary, arrays: boolean): Operand {
    if (isReferenceOperator(operator))
      return combineReferences(operator, this.evaluate(left, arrays), this.evaluate(right, arrays))
    return this.operate(operator, this.value(left, arrays), this.value(right, arrays), isLast)
  }

  private operate(
    operator: Parameters<typeof applyOperator>[0],
    left: CellValue | Matrix,
    right: CellValue | Matrix,
    isLast: boolean,
  ): Operand {
    if (!(left instanceof Matrix || right instanceof Matrix))
      return applyOperator(operator, left, right, isLast, this.date1904)
    const [a, b] = [left, right].map((side) => (side instanceof Matrix ? side : new Matrix(1, 1, [side]))) as [
      Matrix,
      Matrix,
    ]
    const height = Math.max(a.height, b.height)
    const valueAt = (row: number, col: number): CellValue =>
      applyOperator(operator, stretchedItem(a, row, col), stretchedItem(b, row, col), isLast, this.date1904)
    return this.workspace.derive(operator, [isLast, left, right], () =>
      Matrix.build(height, Math.max(a.width, b.width), valueAt, distinctHeightOf([a, b], height)),
    )
  }

  private call({ definition, operands }: Call, arrays: boolean): Operand {
    const given: Argument[] = []
    let isSpread = false
    let hasMatrix = false
    for (const operand of operands) {
      const parameter = parameterAt(definition, given.length) as Parameter
      const argument = this.argument(operand, parameter, arrays)
      if (argument instanceof AreaMatrix && parameter.takes === 'anything' && argument.hasRanges) {
        // What Excel makes of an array of ranges here is not documented, and their first cells would be a wrong answer.
        this.giveUp()
        return ERRORS.value
      }
      isSpread ||= spreads(argument, parameter)
      hasMatrix ||= argument instanceof Matrix
      given.push(argument)
    }
    this.wantsArray = arrays
    if (!isSpread && !hasMatrix) return invoke(definition, given, this)
    // IF over an array of conditions picks from both of its branches.
    const forced = given.map((argument) =>
      isSpread && typeof argument === 'function' ? this.dereference(argument(), true) : argument,
    )
    const compute = (): Operand => (isSpread ? invokeForEach : invoke)(definition, forced, this)
    if (definition.volatile || definition.dependsOn === 'criteria') return compute()
    return this.workspace.derive(definition, [arrays, ...forced], compute, () => !this.gaveUp)
  }

  private argument(expression: Expression, parameter: Parameter, outerArrays: boolean): Argument {
    if (expression.kind === 'missing') return undefined
    const { takes, conversion, operand } = parameter
    const inherits = conversion === 'inherit' || conversion === 'inheritArray'
    const arrays =
      conversion === 'array' ||
      (inherits ? outerArrays : this.mode.arrays || (outerArrays && passesArraysOn(parameter)))
    if (takes === 'lazy') return () => this.evaluate(expression, arrays)
    if (takes !== 'scalar' && operand !== 'value') return this.evaluate(expression, arrays)
    const value = this.value(expression, arrays)
    return conversion === 'value' && !arrays && !isItemwise(expression) ? firstValue(value) : value
  }
}

/** N and T hand their array on whole, which is what INDEX(A1:A9,N(IF(1,{1,3}))) relies on. */
const isItemwise = (expression: Expression): boolean =>
  expression.kind === 'call' && expression.definition.parameters[0]?.takes === 'item'

function isArrayClass(expression: Expression): boolean {
  if (expression.kind === 'call') return expression.forcesArray
  return (expression.kind === 'reference' || expression.kind === 'name') && expression.operand === 'array'
}
