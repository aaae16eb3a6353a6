import { reviseList } from '../../model/parts.ts'
import { columnsRange, rowsRange } from '../../model/range.ts'
import { EDGES, type Relocation, relocateWithin } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** A page break goes with the row or column that begins the page, when whole ones are inserted or deleted. */
export function adjustPageBreaks(sheet: SheetModel, change: Relocation): void {
  if (change.kind === 'move' || change.sheet !== sheet.index) return
  const { axis } = change
  const { pageBreaks } = sheet.parts
  const breaks = reviseList(pageBreaks[axis], (index) => {
    const moved = relocateWithin(change.sheet, (axis === 'rows' ? rowsRange : columnsRange)(index, index), change)
    return moved?.[EDGES[axis].start] || undefined
  })
  if (breaks !== pageBreaks[axis]) sheet.update({ pageBreaks: { ...pageBreaks, [axis]: breaks } })
}
