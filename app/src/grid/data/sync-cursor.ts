import { onDocumentChange } from '../../core/document/document.ts'
import { engine, onProvisionalChange, promptEngine } from '../../core/document/engine.ts'
import { currentLocale, useLocale } from '../../core/document/locale.ts'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { useViewport } from '../../core/sheet/viewport.ts'
import type { SheetId } from '../../protocol/document.ts'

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
export function syncCursor(sheet: SheetId): () => void {
  const isHere = (): boolean => useSelection.getState().sheet === sheet
  const readActiveCell = coalesced(async () => {
    if (!isHere()) return
    const cell = await promptEngine.grid.activeCell(sheet, useSelection.getState().active, currentLocale())
    if (isHere()) useActiveCell.setState({ cell })
  })
  readActiveCell()
  const stops = [
    onDocumentChange(readActiveCell),
    onProvisionalChange(readActiveCell),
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
