import { useEffect } from 'react'
import { onDocumentChange } from '../../core/document/document.ts'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { reloadControls, useControls } from './sheet-controls.ts'

/** Keeps the controls up to date. Their cells and lists may be on any sheet, and names may move them. */
export function ControlsLayer(): null {
  useSheetStoreUpdates(useControls)
  useEffect(() => onDocumentChange(() => void (useControls.getState().size > 0 && reloadControls())), [])
  return null
}
