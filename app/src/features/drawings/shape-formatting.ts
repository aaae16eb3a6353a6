import { type Drawing, type ShapePatch, withMembers } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import type { AdjustmentName } from '../../protocol/formatting/adjustments.ts'
import { textBoxAdded } from './new-text-box.ts'
import { selectedDrawings, useTextEditing } from './selection.ts'

/** The selected shapes, those in groups too, or else the one whose text is being typed. */
export function shapesToFormat(): Drawing[] {
  const { id: edited } = useTextEditing.getState()
  return selectedDrawings()
    .flatMap(withMembers)
    .filter(({ id, content }) => content.kind === 'shape' && (edited === undefined || id === edited))
}

export const canFormatShapes = (): boolean =>
  useSelectedDrawings.getState().isAdding === true || shapesToFormat().length > 0

export const canFormatShapeText = (): boolean =>
  useSelectedDrawings.getState().isAdding === true ||
  (useTextEditing.getState().id !== undefined && canFormatShapes()) ||
  shapesToFormat().some(({ content }) => content.kind === 'shape' && content.text)

export async function formatShapes(label: string, change: ShapePatch | AdjustmentName): Promise<void> {
  if (useSelectedDrawings.getState().isAdding) await textBoxAdded()
  const ids = shapesToFormat().map(({ id }) => id)
  if (ids.length > 0) await engine.drawings.format(activeSheetId(), ids, label, change)
}
