import type { DefinedName } from '../../model/links.ts'
import {
  boundingRange,
  type CellRange,
  heightOf,
  intersection,
  rowsRange,
  WHOLE_SHEET,
  widthOf,
} from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type Call, type Expression, MAX_DEPTH } from '../evaluation/expression.ts'
import { type FormulaPlace, ownName, rangeSeenFrom, sheetsOfSpan } from '../evaluation/linked.ts'
import type { Workspace } from '../evaluation/workspace.ts'
import { type Parameter, parameterAt } from '../functions/index.ts'
import { Matrix } from '../values/operand.ts'
import { type MatchGuard, matchGuard, type SheetRange } from './match-guard.ts'

const isCriterion = (parameter: Parameter): boolean => parameter.isCriterion === true

interface Precedent extends SheetRange {
  readonly guard?: MatchGuard | undefined
}

/**
 * What a formula may depend on besides cells, as bits. `unlistedCells` are those that OFFSET and INDIRECT find. With
 * `otherInputs`, it depends on what other formulas would give for inputs that they do not have, as a data table does.
 */
export const Trigger = {
  anyEdit: 1,
  layout: 2,
  hiddenRows: 4,
  day: 8,
  time: 16,
  unlistedCells: 32,
  otherInputs: 64,
} as const

/**
 * All that a formula could read, whichever branches it takes. Listing too much costs only a needless calculation;
 * listing too little would leave a wrong number standing.
 */
export class Precedents {
  readonly areas: Precedent[] = []
  triggers = 0
  /** The names and sheet spans that it goes through, by index. */
  names: Map<number, readonly Precedent[]> | undefined
  spans: number[] | undefined
  private readonly workspace: Workspace
  private readonly place: FormulaPlace
  private depth = 0

  constructor(workspace: Workspace, place: FormulaPlace) {
    this.workspace = workspace
    this.place = place
  }

  add(expression: Expression, floating: boolean): void {
    switch (expression.kind) {
      case 'reference': {
        const range = rangeSeenFrom(this.place, expression, floating)
        if (expression.span === undefined) this.areas.push({ sheet: this.place.sheet, range })
        else this.addSpan(expression.span, range)
        break
      }
      case 'name':
        this.addName(expression.index, ownName(this.workspace.book, expression))
        break
      case 'unary':
        this.add(expression.operand, floating)
        break
      case 'binary': {
        const start = this.areas.length
        this.add(expression.left, floating)
        this.add(expression.right, floating)
        // A1:INDEX(…) covers cells that neither side mentions.
        if (expression.operator === ':') this.areas.push(...boundsBySheet(this.areas.splice(start)))
        break
      }
      case 'call':
        this.addCall(expression, floating)
        break
      case 'opaque':
        this.triggers |= Trigger.anyEdit
        break
      case 'unknown':
        for (const operand of expression.operands) this.add(operand, floating)
    }
  }

  private addSpan(span: number, range: CellRange): void {
    this.spans ??= []
    this.spans.push(span)
    for (const sheet of sheetsOfSpan(this.workspace.book, span)) this.areas.push({ sheet, range })
  }

  private addName(index: number, name: DefinedName | undefined): void {
    if (!name) return
    this.names ??= new Map()
    const known = this.names.get(index)
    if (known) {
      for (const area of known) this.areas.push(area)
      return
    }
    this.names.set(index, [])
    const { root, depth } = this.workspace.programOf(name.code)
    if (this.depth + depth > MAX_DEPTH) {
      this.triggers |= Trigger.anyEdit
      return
    }
    const start = this.areas.length
    this.depth += depth + 1
    this.add(root, true)
    this.depth -= depth + 1
    // Names that use one another many times over must not multiply their areas.
    const areas = [...new Set(this.areas.splice(start))]
    this.names.set(index, areas)
    for (const area of areas) this.areas.push(area)
  }

  private addCall(call: Call, floating: boolean): void {
    const { definition, operands } = call
    const { dependsOn, volatile, returns, parameters } = definition
    if (dependsOn in Trigger) this.triggers |= Trigger[dependsOn as keyof typeof Trigger]
    else if (volatile) this.triggers |= Trigger.anyEdit | (returns === 'reference' ? Trigger.unlistedCells : 0)
    const criterionAt = parameters.findIndex(isCriterion)
    if (criterionAt < 0 && dependsOn !== 'criteria') {
      for (const operand of operands) this.add(operand, floating)
      return
    }
    const lists = operands.map((operand) => {
      const start = this.areas.length
      this.add(operand, floating)
      return this.areas.splice(start)
    })
    const [tested = [], , summed = []] = lists
    if (dependsOn === 'resizedRange' && summed.length > 0)
      lists[2] = stretched(summed, tested, this.isReference(operands[2]))
    if (criterionAt > 0) this.guard(call, lists, criterionAt)
    for (const list of lists) for (const area of list) this.areas.push(area)
    // A formula among a database's criteria may look at cells beside each record.
    if (dependsOn !== 'criteria') return
    this.triggers |= Trigger.otherInputs
    for (const { sheet, range } of tested) this.areas.push({ sheet, range: rowsRange(range.top, range.bottom) })
  }

  /** Whether it is a plain reference, or a name for one. */
  private isReference(expression: Expression | undefined): boolean {
    const name = expression?.kind === 'name' ? ownName(this.workspace.book, expression) : undefined
    return (name ? this.workspace.programOf(name.code).root : expression)?.kind === 'reference'
  }

  /** Files a call's first condition with its ranges, if it can be tested without computing anything. */
  private guard({ definition, operands }: Call, lists: Precedent[][], criterionAt: number): void {
    const [tested, cell] = [criterionAt - 1, criterionAt].map((index) => this.soleArea(operands[index], lists[index]))
    const criterion = operands[criterionAt]
    const constant =
      criterion?.kind === 'constant' && !(criterion.value instanceof Matrix) ? criterion.value : undefined
    if (!tested || (!cell && constant === undefined)) return
    lists.forEach((list, index) => {
      const area = this.soleArea(operands[index], list)
      const parameter = parameterAt(definition, index)
      if (!area || parameter?.isCriterion) return
      const isSummed = !parameterAt(definition, index + 1)?.isCriterion
      lists[index] = [
        { sheet: area.sheet, range: area.range, guard: matchGuard(tested, cell, constant ?? null, isSummed) },
      ]
    })
  }

  private soleArea(expression: Expression | undefined, list: readonly Precedent[] | undefined): Precedent | undefined {
    return list?.length === 1 && this.isReference(expression) ? list[0] : undefined
  }
}

/** SUMIF's summed cells take the size of the tested ones. What INDEX gives may start anywhere in its range. */
function stretched(summed: readonly SheetRange[], tested: readonly SheetRange[], isReference: boolean): SheetRange[] {
  const height = tested.reduce((most, { range }) => Math.max(most, heightOf(range)), 1)
  const width = tested.reduce((most, { range }) => Math.max(most, widthOf(range)), 1)
  return summed.map(({ sheet, range }) => {
    const [row, col] = isReference ? [range.top, range.left] : [range.bottom, range.right]
    const reach = intersection({ ...range, bottom: row + height - 1, right: col + width - 1 }, WHOLE_SHEET) ?? range
    return { sheet, range: boundingRange(range, reach) }
  })
}

function boundsBySheet(areas: readonly SheetRange[]): SheetRange[] {
  const bounds = new Map<SheetModel, CellRange>()
  for (const { sheet, range } of areas) bounds.set(sheet, boundingRange(bounds.get(sheet) ?? range, range))
  return [...bounds].map(([sheet, range]) => ({ sheet, range }))
}
