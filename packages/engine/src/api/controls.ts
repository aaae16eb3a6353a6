import { withActiveXValue } from '../biff/controls/activex.ts'
import { type LiveControl, liveControls, valueForCell } from '../biff/controls/live-controls.ts'
import { controlsStream } from '../biff/drawing/embedding.ts'
import { setValue } from '../edit/cells/values.ts'
import { type ControlFacts, type ControlValue, isList, isSwitch, sameValue } from '../model/control.ts'
import type { Edges } from '../model/drawing.ts'
import type { CellAddress } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { controlLabel } from './control-labels.ts'
import type { Session } from './session.ts'

/** A form control or an ActiveX control, as it stands now. */
export interface Control extends ControlFacts {
  /** The id of its drawing. */
  readonly id: number
  readonly name: string
  /** Where it lies, measured like an Anchor. */
  readonly place: Edges
  /** The cell that it writes and follows. `sheet` is a name. */
  readonly linkedCell: (CellAddress & { readonly sheet: string }) | undefined
  /** What a drop-down or list box offers, as its cells show it. */
  readonly items?: readonly string[]
  /** The ids of an option button's group, in their order. */
  readonly group?: readonly number[]
}

function describe({ drawing: { id, name }, edges, stored, value, link, items, group }: LiveControl): Control {
  const { type, activeX, caption, enabled, range, input, look } = stored
  return {
    ...{ id, name, type, activeX, caption, value, enabled, look, place: edges },
    linkedCell: link && { sheet: link.sheet.name, row: link.row, col: link.col },
    ...(range && { range }),
    ...(input && { input }),
    ...(isList(type) && { items }),
    ...(group.length > 0 && { group: group.map(({ drawing }) => drawing.id) }),
  }
}

const refusal = (message: string): WorkbookError => new WorkbookError('invalid-argument', message)

function wholeNumber(value: unknown, min: number, max: number): number {
  if (typeof value !== 'number' || !Number.isInteger(value))
    throw refusal(`This control takes a whole number, not ${JSON.stringify(value)}.`)
  if (value >= min && value <= max) return value
  throw new WorkbookError('out-of-range', `This control takes a number from ${min} to ${max}, not ${value}.`)
}

/** An item is named by its number or by its text. */
function itemNumber({ items, size }: LiveControl, item: unknown, least: number): number {
  if (typeof item !== 'string') return wholeNumber(item, least, size)
  const number = items.indexOf(item) + 1
  if (number === 0 && (item !== '' || least > 0)) throw refusal(`The list has no item "${item}".`)
  return number
}

function checkedText(control: LiveControl, value: ControlValue): string {
  const { stored, items } = control
  if (isList(stored.type) && (typeof value !== 'string' || !stored.input))
    return items[itemNumber(control, value, 0) - 1] ?? ''
  if (typeof value !== 'string') throw refusal(`This control takes text, not ${JSON.stringify(value)}.`)
  const text = value.replace(/\r\n?|\n/g, stored.input?.multiline ? '\n' : ' ')
  const { maxLength = Number.POSITIVE_INFINITY } = stored.input ?? {}
  if (text.length > maxLength)
    throw new WorkbookError('limit-exceeded', `This control takes at most ${maxLength} characters.`)
  return text
}

function checkedValue(control: LiveControl, value: ControlValue | readonly string[]): ControlValue {
  const { type, range, value: old } = control.stored
  if (isSwitch(type)) {
    if (typeof value === 'boolean' || (value === null && type === 'checkBox' && !control.morphData)) return value
    throw refusal(`This control takes true or false, not ${JSON.stringify(value)}.`)
  }
  if (range) return wholeNumber(value, range.min, range.max)
  if (typeof old === 'string') return checkedText(control, value as ControlValue)
  if (!isList(type)) throw refusal(`A control of the type '${type}' has no value to set.`)
  if (!Array.isArray(old)) return itemNumber(control, value, 0)
  return [...new Set([value].flat().map((item) => itemNumber(control, item, 1)))].sort((a, b) => a - b)
}

/** The check boxes, option buttons, lists and other controls on a sheet. No macro is ever run. */
export class SheetControls {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Every control, those inside groups too, from back to front. */
  all(): Control[] {
    return this.#live().map(describe)
  }

  /** What a person calls each control, by id: its caption, its alternative text, the text beside it, or else its name. */
  labels(): Map<number, string> {
    return new Map(this.#live().map((control) => [control.drawing.id, controlLabel(this.#sheet, control)]))
  }

  /**
   * Sets a control's value and writes its linked cell, as one step. Choosing an option button clears the others in
   * its group. A list takes an item's number or its text.
   */
  set(id: number, value: ControlValue | readonly string[]): void {
    const sheet = this.#sheet
    this.#session.editSheet(sheet, 'Set control', () => {
      const controls = this.#live()
      const control = controls.find(({ drawing }) => drawing.id === id)
      if (!control) throw refusal(`The sheet "${sheet.name}" has no control with the id ${String(id)}.`)
      const checked = checkedValue(control, value)
      // Refuses now what could not be saved later.
      if (control.morphData) withActiveXValue(control.morphData, checked)
      if (control.stored.ring && !checked && !control.value) return
      const others = checked
        ? controls.filter((other) => other !== control && other.group === control.group && other.value)
        : []
      const controlValues = new Map(sheet.parts.controlValues)
      for (const each of [...others, control]) {
        const next = each === control ? checked : false
        const [{ link }, cell] = [each, valueForCell(each, next)]
        const isSet = sameValue(each.value, next) && (!link || link.sheet.cells.valueAt(link.row, link.col) === cell)
        if (isSet) continue
        sheet.update({ controlValues: new Map(controlValues.set(each.drawing.id, next)) })
        if (link) setValue(link.sheet, link.row, link.col, cell)
      }
    })
  }

  #live(): LiveControl[] {
    return liveControls(this.#sheet, controlsStream(this.#session.file.root))
  }
}
