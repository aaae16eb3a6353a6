import { filterRange } from '../../formula/filter-range.ts'
import type { PlacedDrawing } from '../../model/drawing.ts'
import { FILTER_DATABASE } from '../../model/links.ts'
import { type CellRange, sameRange, widthOf } from '../../model/range.ts'
import { type Relocation, relocateWithin } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { setBuiltInRanges } from '../book/names.ts'
import { buttonColumn, hideRows, newButton, removeFilter } from '../filter/apply.ts'
import { offsetAnchor, withAnchor } from '../objects/anchors.ts'

/** How the buttons of a sheet's filter follow an edit, which is with the filter rather than each with its cell. */
export interface ButtonPlan {
  owns(placed: PlacedDrawing): boolean
  follow(placed: PlacedDrawing): PlacedDrawing | undefined
  readonly added: readonly PlacedDrawing[]
}

const NO_BUTTONS: ButtonPlan = { owns: () => false, follow: (placed) => placed, added: [] }

/** Has the criteria follow an edit that is yet to be made. The range follows later, with the names. */
export function followFilter(sheet: SheetModel, change: Relocation): ButtonPlan {
  const old = filterRange(sheet)
  if (!old) return NO_BUTTONS
  const follow = (part: Partial<CellRange>): CellRange | undefined =>
    relocateWithin(sheet.index, { ...old, ...part }, change)
  const range = follow({})
  if (!range || (change.kind === 'delete' && !follow({ bottom: old.top }))) {
    removeFilter(sheet)
    if (change.kind === 'move') setBuiltInRanges(sheet, FILTER_DATABASE, [])
    return NO_BUTTONS
  }
  const owns = (placed: PlacedDrawing): boolean => buttonColumn(placed, old) !== undefined
  if (sameRange(range, old)) return { ...NO_BUTTONS, owns }

  const newColumn = (col: number): number | undefined => {
    const moved = follow({ left: col, right: col })?.left
    return moved !== undefined && moved >= range.left && moved <= range.right ? moved : undefined
  }
  // Hidden rows cannot go along with cells that are cut and pasted elsewhere.
  const leavesRows = change.kind === 'move' && range.top !== old.top
  const criteria = sheet.parts.filter?.columns ?? []
  const kept = criteria.filter(({ offset }) => !leavesRows && newColumn(old.left + offset) !== undefined)
  if (kept.length < criteria.length) hideRows(sheet, old, kept)
  const columns = kept.map((column) => ({ ...column, offset: (newColumn(old.left + column.offset) ?? 0) - range.left }))
  sheet.update({ filter: { columns } })

  const columnsOf = (some: CellRange): number[] =>
    Array.from({ length: widthOf(some) }, (_, offset) => some.left + offset)
  const carried = new Set(columnsOf(old).map(newColumn))
  return {
    owns,
    follow(placed) {
      const col = buttonColumn(placed, old) ?? old.left
      const to = newColumn(col)
      if (to === undefined) return undefined
      const moved = withAnchor(placed, offsetAnchor(placed.anchor, range.top - old.top, to - col))
      return leavesRows && moved.role === 'filterButton' ? { ...moved, active: false } : moved
    },
    added: columnsOf(range).flatMap((col) => (carried.has(col) ? [] : newButton(range.top, col))),
  }
}
