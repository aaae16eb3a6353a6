import { type ControlValue, cellRange } from '@keepsheet/engine'
import type { SheetControl } from '../../protocol/controls.ts'
import type { SheetId } from '../../protocol/document.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

export function all(id: SheetId): SheetControl[] {
  const { controls } = sheetById(id)
  const labels = controls.labels()
  return controls.all().map((control) => ({ ...control, label: labels.get(control.id) ?? '' }))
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
