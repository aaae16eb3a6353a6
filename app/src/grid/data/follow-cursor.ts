import { useActiveCell } from '../../state/active-cell.ts'
import { onDocumentChange } from '../../state/document.ts'
import { currentLocale, useLocale } from '../../state/locale.ts'
import { useSelection } from '../../state/selection.ts'
import { useSheetLayout } from '../../state/sheet-layout.ts'
import { useViewport } from '../../state/viewport.ts'
import { engine } from '../../worker/engine.ts'
import type { SheetId } from '../../worker/protocol.ts'

/** Runs `task` now, or once more after the run under way, however often it is asked meanwhile. */
function coalesced(task: () => Promise<void>): () => void {
  let [running, again] = [false, false]
  const run = (): void => {
    again = running
    if (running) return
    running = true
    void task().finally(() => {
      running = false
      if (again) run()
    })
  }
  return run
}

/** Keeps the active cell's content current, and tells the worker where the user is, so that it is saved. */
export function followCursor(sheet: SheetId): () => void {
  const isHere = (): boolean => useSelection.getState().sheet === sheet
  const readActiveCell = coalesced(async () => {
    if (!isHere()) return
    const cell = await engine.grid.activeCell(sheet, useSelection.getState().active, currentLocale())
    if (isHere()) useActiveCell.setState({ cell })
  })
  readActiveCell()
  const stops = [
    onDocumentChange(readActiveCell),
    useLocale.subscribe(readActiveCell),
    useSelection.subscribe(({ active, ranges }, before) => {
      if (!isHere()) return
      void engine.grid.setCursor(sheet, { activeCell: active, selection: ranges })
      if (active !== before.active) readActiveCell()
    }),
    useViewport.subscribe(({ visible: { top, left } }, before) => {
      if (top !== before.visible.top || left !== before.visible.left) {
        void engine.grid.setCursor(sheet, { scroll: { row: top, col: left } })
      }
    }),
    useSheetLayout.subscribe(({ zoom }, before) => {
      if (zoom !== before.zoom) void engine.grid.setCursor(sheet, { zoom })
    }),
  ]
  return () => {
    for (const stop of stops) stop()
  }
}
