import type { Anchor } from '@keepsheet/engine'
import { flushSync } from 'react-dom'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import { focusGrid, scrollToCell } from '../../core/sheet/grid-handle.ts'
import { useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import type { SheetId } from '../../protocol/document.ts'
import { placeForNew } from './inserting.ts'
import type { Size } from './placement.ts'
import { selectDrawings, selectNewDrawings, useTextEditing } from './selection.ts'

const TEXT_BOX: Size = { width: 200, height: 72 }

export function insertTextBox(): Promise<void> {
  const newBox = placeForNew(TEXT_BOX)
  selectDrawings([])
  scrollToCell(Math.floor(newBox.top), Math.floor(newBox.left))
  flushSync(() => useTextEditing.setState({ newBox }))
  return engine.drawings.assertMayAdd(activeSheetId()).catch((error: unknown) => {
    useTextEditing.setState({ newBox: undefined })
    focusGrid()
    throw error
  })
}

let adding: Promise<void> | undefined

/** Resolves once a box that is on its way to the worker is there, and selected. */
export const textBoxAdded = (): Promise<void> | undefined => adding

function markAdding(): void {
  const isAdding = adding !== undefined || useTextEditing.getState().newBox !== undefined
  if (isAdding !== Boolean(useSelectedDrawings.getState().isAdding)) useSelectedDrawings.setState({ isAdding })
}

export const watchNewTextBox = (): unknown => useTextEditing.subscribe(markAdding)

/** Ends the typing of a new box, which is added unless it is empty. */
export async function addTextBox(text: string, sheet: SheetId, anchor: Anchor): Promise<void> {
  const before = activeCell()
  if (text !== '')
    adding = engine.drawings
      .addTextBox(sheet, text, anchor)
      .then((id) => (before === activeCell() && sheet === activeSheetId() ? selectNewDrawings([id]) : undefined))
      .catch(showError)
      .finally(() => {
        adding = undefined
        markAdding()
      })
  if (document.activeElement?.closest('.is-editing')) focusGrid()
  useTextEditing.setState({ newBox: undefined })
  await adding
}
