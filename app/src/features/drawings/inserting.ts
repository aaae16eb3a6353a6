import { type Anchor, type CellAddress, cellRange } from '@keepsheet/engine'
import { flushSync } from 'react-dom'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { focusGrid, scrollToCell } from '../../core/sheet/grid-handle.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { type Image, readImage } from './images.ts'
import { reloadPictures } from './pictures.ts'
import { anchorAt, anchorRect, type Size } from './placement.ts'
import { selectDrawings, selectNewDrawings, useTextEditing } from './selection.ts'
import { useDrawings } from './sheet-drawings.ts'

/** How far a drawing is set off from one that it would otherwise hide. */
export const OFFSET = 12

/** An anchor at a cell, for a new drawing of this size at 100% zoom. */
export function placeForNew(
  size: Size,
  { row, col }: CellAddress = activeCell(),
  taken: readonly Anchor[] = [],
): Anchor {
  const geometry = useSheetLayout.getState().geometry as Geometry
  const others = [...useDrawings.getState().map(({ anchor }) => anchor), ...taken].map((anchor) =>
    anchorRect(anchor, geometry),
  )
  let { x, y } = geometry.rectOf(cellRange(row, col))
  while (others.some((other) => other.x === x && other.y === y)) [x, y] = [x + OFFSET, y + OFFSET]
  return anchorAt(
    { x, y, width: size.width * geometry.scale, height: size.height * geometry.scale },
    geometry,
    'moveAndSize',
  )
}

/** The size, made smaller if it does not fit the room. */
export function fitted({ width, height }: Size, room: Size): Size {
  const scale = Math.min(1, room.width / width, room.height / height)
  return { width: Math.max(1, width * scale), height: Math.max(1, height * scale) }
}

/** Inserts the images at their sizes, as one step. */
export async function insertImages(
  label: string,
  images: readonly Image[],
  description = '',
  at?: CellAddress,
): Promise<void> {
  const anchors: Anchor[] = []
  const pictures = images.map((image) => {
    const anchor: Anchor = { ...placeForNew(image, at, anchors), follows: 'move' }
    anchors.push(anchor)
    return { bytes: image.bytes, anchor, description }
  })
  const ids = await engine.drawings.addPictures(activeSheetId(), label, pictures)
  await selectNewDrawings(ids)
  await reloadPictures(useDrawings.getState().filter(({ id }) => ids.includes(id)))
}

const PICTURE_ROOM: Size = { width: 480, height: 360 }

/** If one file is refused, none is inserted. */
export async function insertImageFiles(files: readonly File[], at: CellAddress = activeCell()): Promise<void> {
  const before = useDocument.getState()
  const images = await withProgress('Reading the picture', Promise.all(files.map(readImage)))
  const now = useDocument.getState()
  if (images.length === 0 || now.summary?.id !== before.summary?.id || now.sheetId !== before.sheetId) return
  await insertImages(
    'Insert picture',
    images.map((image) => ({ ...image, ...fitted(image, PICTURE_ROOM) })),
    '',
    at,
  )
}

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
