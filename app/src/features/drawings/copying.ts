import { cellRange } from '@keepsheet/engine'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import type { Rect } from '../../core/sheet/geometry.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import type { SheetId } from '../../protocol/document.ts'
import type { SheetDrawing } from '../../protocol/drawings.ts'
import { toast } from '../../ui/toast.ts'
import type { CopiedObjects } from '../clipboard/index.ts'
import { OFFSET } from './inserting.ts'
import { anchorAt, anchorRect } from './placement.ts'
import { selectedDrawings, selectNewDrawings } from './selection.ts'

interface Clip {
  readonly sheet: SheetId
  /** Each rectangle is at 100% zoom, and counts from the corner of them all. */
  readonly items: readonly { readonly drawing: SheetDrawing; readonly rect: Rect }[]
}

const scaled = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x * by,
  y: y * by,
  width: width * by,
  height: height * by,
})

function cornerOf(rects: readonly Rect[]): { x: number; y: number } {
  return { x: Math.min(...rects.map(({ x }) => x)), y: Math.min(...rects.map(({ y }) => y)) }
}

function selectionClip(): Clip | undefined {
  const [{ geometry }, drawings] = [useSheetLayout.getState(), selectedDrawings()]
  if (!geometry || drawings.length === 0) return undefined
  const placed = drawings.map((drawing) => ({ drawing, rect: anchorRect(drawing.anchor, geometry) }))
  const { x, y } = cornerOf(placed.map(({ rect }) => rect))
  const items = placed.map(({ drawing, rect }) => ({
    drawing,
    rect: scaled({ ...rect, x: rect.x - x, y: rect.y - y }, 1 / geometry.scale),
  }))
  return { sheet: activeSheetId(), items }
}

/** Pastes just beside the selected drawings, or else at the active cell. Gives the pasted drawings as a clip. */
async function pasteClip({ sheet, items }: Clip, cut: boolean): Promise<Clip | undefined> {
  const [{ geometry }, { row, col }, to] = [useSheetLayout.getState(), activeCell(), activeSheetId()]
  if (!geometry) return undefined
  const selected = selectedDrawings().map(({ anchor }) => anchorRect(anchor, geometry))
  const beside = cornerOf(selected)
  const { x, y } =
    selected.length > 0 ? { x: beside.x + OFFSET, y: beside.y + OFFSET } : geometry.rectOf(cellRange(row, col))
  const moves = items.map(({ drawing: { id, anchor }, rect }) => {
    const box = scaled(rect, geometry.scale)
    return { id, anchor: anchorAt({ ...box, x: x + box.x, y: y + box.y }, geometry, anchor.follows) }
  })
  await selectNewDrawings(await engine.drawings.paste(sheet, to, moves, cut))
  return selectionClip()
}

async function stillExists({ sheet, items }: Clip): Promise<boolean> {
  if (!useDocument.getState().summary?.sheets.some(({ id }) => id === sheet)) return false
  const ids = new Set((await engine.drawings.all(sheet)).map(({ id }) => id))
  return items.every(({ drawing }) => ids.has(drawing.id))
}

/** Like cut cells, cut drawings stay until they are pasted, so nothing is lost if they never are. */
export function copyDrawings(isCut: boolean): CopiedObjects | undefined {
  const first = selectionClip()
  if (!first) return undefined
  const book = useDocument.getState().summary?.id
  let [clip, cut] = [first, isCut]
  if (cut) toast('Select a cell and paste to move it there.')
  const words = ({ content, description, name }: SheetDrawing): string =>
    (content.kind === 'shape' && content.text?.text) || description || name || 'Object'
  return {
    text: first.items.map(({ drawing }) => words(drawing)).join('\n'),
    async paste() {
      if (book !== useDocument.getState().summary?.id || !(await stillExists(clip)))
        return toast('What you copied is no longer in this workbook.', { tone: 'error' })
      const pasted = await pasteClip(clip, cut)
      if (cut && pasted) clip = pasted
      cut = false
    },
  }
}

export async function duplicateDrawings(): Promise<void> {
  const clip = selectionClip()
  if (clip) await pasteClip(clip, false)
}
