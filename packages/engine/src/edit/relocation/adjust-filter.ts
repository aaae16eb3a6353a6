import { filterRange } from '../../formula/filter-range.ts'
import type { PlacedDrawing } from '../../model/drawing.ts'
import { FILTER_DATABASE } from '../../model/links.ts'
import { type CellRange, sameRange, widthOf } from '../../model/range.ts'
import { type Relocation, relocateWithin } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { setBuiltInRanges } from '../book/names.ts'
import { buttonColumn, hideRows, newButton, removeFilter } from '../filter/apply.ts'
import { offsetAnchor, withAnchor } from '../objects/anchors.ts'

/** How an edit moves a filter's buttons. They go with the filter's range, not with the cells under them. */
export interface ButtonPlan {
  owns(placed: PlacedDrawing): boolean
  adjust(placed: PlacedDrawing): PlacedDrawing | undefined
  readonly added: readonly PlacedDrawing[]
}

const NO_BUTTONS: ButtonPlan = { owns: () => false, adjust: (placed) => placed, added: [] }

/** Adjusts the criteria before the cells move. The filter's range is a defined name, and is adjusted with the others. */
export function adjustFilter(sheet: SheetModel, change: Relocation): ButtonPlan {
  const old = filterRange(sheet)
  if (!old) return NO_BUTTONS
  const adjust = (part: Partial<CellRange>): CellRange | undefined =>
    relocateWithin(sheet.index, { ...old, ...part }, change)
  const range = adjust({})
  if (!range || (change.kind === 'delete' && !adjust({ bottom: old.top }))) {
    removeFilter(sheet)
    if (change.kind === 'move') setBuiltInRanges(sheet, FILTER_DATABASE, [])
    return NO_BUTTONS
  }
  const owns = (placed: PlacedDrawing): boolean => buttonColumn(placed, old) !== undefined
  if (sameRange(range, old)) return { ...NO_BUTTONS, owns }

  const newColumn = (col: number): number | undefined => {
    const moved = adjust({ left: col, right: col })?.left
    return moved !== undefined && moved >= range.left && moved <= range.right ? moved : undefined
  }
  // Hidden rows cannot go along with cells that are cut and pasted elsewhere.
  const leavesRows = change.kind === 'move' && range.top !== old.top
  const criteria = sheet.parts.filter?.columns ?? []
  const remaining = criteria.filter(({ offset }) => !leavesRows && newColumn(old.left + offset) !== undefined)
  if (remaining.length < criteria.length) hideRows(sheet, old, remaining)
  const columns = remaining.map((column) => ({
    ...column,
    offset: (newColumn(old.left + column.offset) ?? 0) - range.left,
  }))
  sheet.update({ filter: { columns } })

  const columnsOf = (some: CellRange): number[] =>
    Array.from({ length: widthOf(some) }, (_, offset) => some.left + offset)
  const carried = new Set(columnsOf(old).map(newColumn))
  return {
    owns,
    adjust(placed) {
      const col = buttonColumn(placed, old) ?? old.left
      const to = newColumn(col)
      if (to === undefined) return undefined
      const moved = withAnchor(placed, offsetAnchor(placed.anchor, range.top - old.top, to - col))
      return leavesRows && moved.role === 'filterButton' ? { ...moved, active: false } : moved
    },
    added: columnsOf(range).flatMap((col) => (carried.has(col) ? [] : newButton(range.top, col))),
  }
}
