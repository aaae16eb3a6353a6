import type { ControlValue } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'
import { commitEntry } from '../../core/sheet/entry.ts'
import type { SheetControl } from '../../protocol/controls.ts'
import type { SheetId } from '../../protocol/document.ts'

type Controls = ReadonlyMap<number, SheetControl>

const load = async (sheet: SheetId): Promise<Controls> =>
  new Map((await engine.controls.all(sheet)).map((control) => [control.id, control]))

export const useControls = createSheetStore<Controls>({ empty: new Map(), load, after: ['drawings', 'controlValues'] })

export async function reloadControls(): Promise<void> {
  const sheet = activeSheetId()
  const controls = await load(sheet)
  if (sheet === activeSheetId()) useControls.setState(controls, true)
}

interface Shown {
  readonly sheet: SheetId
  readonly value: ControlValue
}

/** Values that are shown before the worker has them, so that quick clicks build on each other. */
const useShown = createDocumentStore<Readonly<Record<number, Shown | undefined>>>(() => ({}))

export function useControl(id: number): SheetControl | undefined {
  const [control, shown] = [useControls((controls) => controls.get(id)), useShown((all) => all[id])]
  return control && shown?.sheet === activeSheetId() ? { ...control, value: shown.value } : control
}

/** Shows a value without making it an edit yet, as during a drag. Undefined shows the control's own again. */
export function showValue(id: number, value: ControlValue | undefined, sheet: SheetId = activeSheetId()): void {
  useShown.setState({ [id]: value === undefined ? undefined : { sheet, value } })
}

export async function setControl(id: number, value: ControlValue, sheet: SheetId = activeSheetId()): Promise<void> {
  showValue(id, value, sheet)
  const shown = useShown.getState()[id]
  // Calls run in their order, so the entry is in its cell before the control writes.
  void commitEntry()
  await engine.controls.set(sheet, id, value).then(reloadControls).catch(showError)
  if (useShown.getState()[id] === shown) showValue(id, undefined)
}
