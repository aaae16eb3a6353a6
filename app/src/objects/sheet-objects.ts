import { type AnchoredDrawing, type CellAddress, containsCell, type Hyperlink, type Note } from '@keepsheet/engine'
import { create } from 'zustand'
import { onDocumentChange } from '../state/document.ts'
import { showError } from '../ui/toast.ts'
import type { FilterState } from '../worker/api/objects.ts'
import { engine } from '../worker/engine.ts'
import type { SheetId } from '../worker/protocol.ts'

interface SheetObjects {
  readonly drawings: readonly AnchoredDrawing[]
  readonly notes: readonly Note[]
  readonly hyperlinks: readonly Hyperlink[]
  readonly filter: FilterState | undefined
}

type Part = keyof SheetObjects

const NOTHING: SheetObjects = { drawings: [], notes: [], hyperlinks: [], filter: undefined }
const PARTS = Object.keys(NOTHING) as Part[]

/** What floats above the sheet on screen, or hangs on its cells. */
export const useObjects = create<SheetObjects>(() => NOTHING)

/** Keeps the store up to date with a sheet, asking again only for what an edit changed. */
export function followSheetObjects(sheet: SheetId): () => void {
  let isFollowing = true
  const load = (part: Part): void => {
    engine.objects[part](sheet).then((value) => isFollowing && useObjects.setState({ [part]: value }), showError)
  }
  PARTS.forEach(load)
  const unsubscribe = onDocumentChange(({ book, sheets }) => {
    const changed = new Set<string>(sheets.flatMap((change) => (change.sheet === sheet ? change.kinds : [])))
    // A filter's range is a defined name.
    if (book.includes('names')) changed.add('filter')
    PARTS.filter((part) => changed.has(part)).forEach(load)
  })
  return () => {
    isFollowing = false
    unsubscribe()
    useObjects.setState(NOTHING)
  }
}

export function noteAt({ row, col }: CellAddress, { notes }: SheetObjects = useObjects.getState()): Note | undefined {
  return notes.find((note) => note.row === row && note.col === col)
}

export function storedLinkAt({ row, col }: CellAddress): Hyperlink | undefined {
  return useObjects.getState().hyperlinks.findLast(({ range }) => containsCell(range, row, col))
}
