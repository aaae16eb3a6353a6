import { COLUMN_COUNT, type Control, type ControlValue, cellRange, type Sheet, withMembers } from '@keepsheet/engine'
import type { SheetControl } from '../../protocol/controls.ts'
import type { SheetId } from '../../protocol/document.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

/** How many columns away a control's label may stand. */
const REACH = 6

/** Forms often give a box no caption, and write in the cells beside it instead: after a box, and before a field. */
function textBeside(sheet: Sheet, { type, place }: Control): string {
  const [row, col] = [Math.floor((place.top + place.bottom) / 2), Math.floor(place.left)]
  const side = (step: number): number[] => Array.from({ length: REACH + 1 }, (_, distance) => col + step * distance)
  const columns = type === 'checkBox' || type === 'optionButton' ? [...side(1), ...side(-1)] : [...side(-1), ...side(1)]
  const texts = columns.filter((at) => at >= 0 && at < COLUMN_COUNT).map((at) => sheet.cell(Math.max(0, row), at).value)
  return texts.find((text): text is string => typeof text === 'string' && text.trim() !== '') ?? ''
}

export function all(id: SheetId): SheetControl[] {
  const sheet = sheetById(id)
  const controls = sheet.controls.all()
  if (controls.length === 0) return []
  const descriptions = new Map(
    sheet.drawings
      .all()
      .flatMap(withMembers)
      .map(({ id, description }) => [id, description]),
  )
  return controls.map((control) => ({
    ...control,
    label: control.caption.trim() || descriptions.get(control.id) || textBeside(sheet, control) || control.name,
  }))
}

/** As in Excel, protection binds a control only through the cells that it writes. */
export function set(id: SheetId, control: number, value: ControlValue): void {
  editSheet(id, { label: 'Set control', needs: [] }, ({ controls }, book) => {
    const all = controls.all()
    const group = all.find((one) => one.id === control)?.group
    for (const { linkedCell } of all.filter((one) => one.id === control || (one.value && group?.includes(one.id))))
      if (linkedCell) book.sheet(linkedCell.sheet)?.protection.assertEditable(cellRange(linkedCell.row, linkedCell.col))
    controls.set(control, value)
  })
}
