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

export interface SheetRange {
  readonly sheet: SheetModel
  readonly range: CellRange
}

/** What a formula may depend on besides cells, as bits. */
export const Trigger = { anyEdit: 1, layout: 2, hiddenRows: 4 } as const

/**
 * All that a formula could read, whichever branches it takes. Listing too much costs only a needless calculation;
 * listing too little would leave a wrong number standing.
 */
export class Precedents {
  readonly areas: SheetRange[] = []
  triggers = 0
  /** The names and sheet spans that it goes through, by index. */
  names: Map<number, readonly SheetRange[]> | undefined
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

  private addCall({ definition, operands }: Call, floating: boolean): void {
    const { dependsOn, volatile } = definition
    if (dependsOn === 'layout' || dependsOn === 'hiddenRows') this.triggers |= Trigger[dependsOn]
    else if (volatile) this.triggers |= Trigger.anyEdit
    if (dependsOn !== 'resizedRange' && dependsOn !== 'criteria') {
      for (const operand of operands) this.add(operand, floating)
      return
    }
    const [tested = [], , summed = []] = operands.map((operand) => {
      const start = this.areas.length
      this.add(operand, floating)
      return this.areas.slice(start)
    })
    if (dependsOn === 'criteria') {
      // A formula among the criteria may look at cells beside each record.
      for (const { sheet, range } of tested) this.areas.push({ sheet, range: rowsRange(range.top, range.bottom) })
      return
    }
    const height = tested.reduce((most, { range }) => Math.max(most, heightOf(range)), 1)
    const width = tested.reduce((most, { range }) => Math.max(most, widthOf(range)), 1)
    for (const { sheet, range } of summed) {
      // What INDEX gives may start anywhere in its range.
      const [row, col] = operands[2]?.kind === 'reference' ? [range.top, range.left] : [range.bottom, range.right]
      const reach = intersection({ ...range, bottom: row + height - 1, right: col + width - 1 }, WHOLE_SHEET)
      if (reach) this.areas.push({ sheet, range: reach })
    }
  }
}

function boundsBySheet(areas: readonly SheetRange[]): SheetRange[] {
  const bounds = new Map<SheetModel, CellRange>()
  for (const { sheet, range } of areas) bounds.set(sheet, boundingRange(bounds.get(sheet) ?? range, range))
  return [...bounds].map(([sheet, range]) => ({ sheet, range }))
}
