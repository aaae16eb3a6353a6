import { Workspace } from '../../formula/evaluation/workspace.ts'
import { evaluateRule } from '../../formula/rules/evaluate-rule.ts'
import { Area } from '../../formula/values/operand.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { type ControlValue, isList, isSwitch } from '../../model/control.ts'
import { displayText } from '../../model/display/index.ts'
import { type CellAddress, rangeName } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellValue, isError } from '../../model/value.ts'
import { type FoundControl, findControls, optionGroups } from './sheet-controls.ts'

export interface LinkedCell extends CellAddress {
  readonly sheet: SheetModel
}

interface Items {
  /** Less the empty ones at the end. */
  readonly items: readonly string[]
  readonly size: number
  /** What the cell of an ActiveX list gets for each item. */
  readonly bound: readonly string[]
}

/** A control as it stands now. Its cell decides its value, as long as that holds something which the control can show. */
export interface LiveControl extends FoundControl, Items {
  readonly value: ControlValue
  readonly link: LinkedCell | undefined
  /** The option buttons of its group, itself among them. Empty for any other control. */
  readonly group: readonly FoundControl[]
}

function shownText(sheet: SheetModel, row: number, col: number): string {
  const { formats, parts } = sheet.book
  const value = sheet.cells.valueAt(row, col)
  return value === null ? '' : displayText(value, formats.get(sheet.xfAt(row, col)).formatString, parts.date1904)
}

function itemsIn({ sheet, range, usedHeight, height, width }: Area, boundColumn = 1): Items {
  const column = (offset: number, length: number): string[] =>
    Array.from({ length }, (_, row) => shownText(sheet, range.top + row, range.left + offset))
  const items = column(0, usedHeight)
  while (items.at(-1) === '') items.pop()
  if (boundColumn === 0) return { items, size: height, bound: items.map((_, row) => String(row)) }
  return {
    items,
    size: height,
    bound: boundColumn === 1 || boundColumn > width ? items : column(boundColumn - 1, items.length),
  }
}

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(Math.trunc(value), max))

/** Undefined if the cell holds something that leaves the control as it is. */
function valueFromCell(control: Omit<LiveControl, 'value'>, { sheet, row, col }: LinkedCell): ControlValue | undefined {
  const { stored, group, items, size, bound } = control
  if (typeof stored.value === 'string') {
    const text = shownText(sheet, row, col)
    return items[bound.indexOf(text)] ?? text
  }
  const cell = sheet.cells.valueAt(row, col)
  if (isError(cell)) return cell.code === '#N/A' && stored.type === 'checkBox' ? null : undefined
  if (typeof cell === 'string') return undefined
  const number = Number(cell)
  if (stored.ring) return group[Math.trunc(number) - 1]?.drawing === control.drawing
  if (isSwitch(stored.type)) return number !== 0
  if (stored.range) return clamp(number, stored.range.min, stored.range.max)
  return isList(stored.type) ? clamp(number, 0, size) : undefined
}

/** What a control puts in its cell for a value. */
export function valueForCell({ stored, group, items, bound, drawing }: LiveControl, value: ControlValue): CellValue {
  if (stored.ring) return value ? group.findIndex((button) => button.drawing === drawing) + 1 : 0
  if (typeof value === 'string') return (bound[items.indexOf(value)] ?? value) || null
  return value === null ? { code: '#N/A' } : (value as number | boolean)
}

/** `ctls` is the workbook's Ctls stream. */
export function liveControls(sheet: SheetModel, ctls: Uint8Array): LiveControl[] {
  const found = findControls(sheet, ctls)
  const groups = new Map(optionGroups(sheet, found).flatMap((group) => group.map((button) => [button, group] as const)))
  const workspace = new Workspace(sheet.book)
  function areaOf(code: FormulaCode | undefined): Area | undefined {
    const operand = evaluateRule(workspace, code, sheet, 0, 0)
    return operand instanceof Area ? operand : undefined
  }
  // The drop-downs of a form often share one long list.
  const lists = new Map<string, Items>()
  function itemsOf({ stored: { list, lines = [], boundColumn } }: FoundControl): Items {
    const area = areaOf(list)
    if (!area) return { items: lines, size: lines.length, bound: lines }
    const key = [area.sheet.index, rangeName(area.range), boundColumn].join()
    if (!lists.has(key)) lists.set(key, itemsIn(area, boundColumn))
    return lists.get(key) as Items
  }
  return found.map((control) => {
    const { stored, drawing } = control
    const group = groups.get(control) ?? []
    // A form's option buttons share one cell. A list that allows several choices makes no use of its cell.
    const source = stored.ring ? group.find((button) => button.stored.cell) : control
    const area = Array.isArray(stored.value) ? undefined : areaOf(source?.stored.cell)
    const link = area && { sheet: area.sheet, row: area.range.top, col: area.range.left }
    const live = { ...control, ...itemsOf(control), link, group }
    const values = [link && valueFromCell(live, link), sheet.parts.controlValues.get(drawing.id), stored.value]
    return { ...live, value: values.find((value) => value !== undefined) as ControlValue }
  })
}
