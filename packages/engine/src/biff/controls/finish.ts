import { ByteWriter } from '../../binary/bytes.ts'
import type { Storage } from '../../cfb/index.ts'
import type { CellStore } from '../../model/cell-store.ts'
import { sameValue } from '../../model/control.ts'
import type { PlacedDrawing } from '../../model/drawing.ts'
import type { Metafile } from '../../model/picture.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { SaveDraft, SheetCodec } from '../codec.ts'
import { Art, type ArtNode, descendants, reviseArt } from '../drawing/art.ts'
import { Property, withProperty } from '../drawing/art-properties.ts'
import { writeDrawings } from '../drawing/drawings.ts'
import {
  CONTROLS_STREAM,
  controlsStream,
  type Embedding,
  embeddingOf,
  storageName,
  withEmbedding,
} from '../drawing/embedding.ts'
import { controlFormulas } from '../drawing/formulas.ts'
import { isOldObj, objOf, reviseObj } from '../drawing/obj.ts'
import { shapeOf } from '../drawing/placed.ts'
import { Id } from '../records/ids.ts'
import { withActiveXValue } from './activex.ts'
import { withFormValue, withRing } from './form-control.ts'
import { type LiveControl, liveControls } from './live-controls.ts'
import { drawPreview } from './preview.ts'
import { openedRings } from './sheet-controls.ts'

/** Values are written by `finishControls`, together with those that come from cells. */
export const controlValuesCodec: SheetCodec<'controlValues'> = {
  read: () => ({ controlValues: new Map() }),
  write() {},
}

/** Leaves room in a control's data for its caption. Only a cell can give a longer text. */
const LONGEST_TEXT = 15_000

/** Brings the records, data and previews of controls up to date, and gives copied objects data of their own. */
class ControlWriter {
  readonly previews: Metafile[] = []
  private readonly draft: SaveDraft
  private readonly root: Storage
  private readonly ctls: Uint8Array
  private newCtls: ByteWriter | undefined
  private readonly openedCells = new Map<SheetModel, CellStore>()

  constructor(draft: SaveDraft, root: Storage) {
    this.draft = draft
    this.root = root
    this.ctls = controlsStream(root)
  }

  writeSheet(sheet: SheetModel): void {
    const controls = liveControls(sheet, this.ctls)
    const patched = new Map(controls.map((control) => [control.shape, this.withValue(control, sheet)]))
    this.rechain(sheet, controls, patched)
    const drawings = sheet.parts.drawings.map((placed) => this.withPatches(placed, patched))
    if (drawings.some((placed, index) => placed !== sheet.parts.drawings[index]))
      writeDrawings(this.draft.sheet(sheet), sheet, sheet.source.loadParts(sheet.book).parts, drawings)
  }

  finish(): void {
    if (this.newCtls) this.root.createStream(CONTROLS_STREAM, { replace: true }).adopt(this.newCtls.finish())
  }

  /** A file may disagree with itself. That is left as it is while neither the drawings nor the cell have changed. */
  private cameThatWay({ link }: LiveControl, sheet: SheetModel): boolean {
    const { drawings, controlValues } = sheet.parts
    if (!link || controlValues.size > 0 || drawings !== sheet.source.loadParts(sheet.book).parts.drawings) return false
    if (link.sheet.cellVersion === 0) return true
    const cells = this.openedCells.get(link.sheet) ?? link.sheet.source.loadCells().cells
    this.openedCells.set(link.sheet, cells)
    return cells.valueAt(link.row, link.col) === link.sheet.cells.valueAt(link.row, link.col)
  }

  private withValue(control: LiveControl, sheet: SheetModel): ArtNode {
    const { shape, stored, morphData, items, size, placed } = control
    if (sameValue(control.value, stored.value) || this.cameThatWay(control, sheet)) return shape
    if (!morphData) return withFormValue(shape, stored.type, control.value, size)
    const value =
      control.link && typeof control.value === 'string' ? control.value.slice(0, LONGEST_TEXT) : control.value
    const old = placed.source === undefined ? undefined : embeddingOf(objOf(shape))
    const embedding = this.store(withActiveXValue(morphData, value), old)
    const { stored: inFile, added } = sheet.book.parts.pictures
    const picture =
      inFile.count() +
      added.length +
      this.previews.push(drawPreview({ ...stored, value }, items, morphData.pairs.size ?? []))
    return withProperty(
      reviseObj(shape, (obj) => withEmbedding(obj, embedding)),
      Property.picture,
      picture,
    )
  }

  /** Closes the rings of option buttons that have gained or lost one. */
  private rechain(sheet: SheetModel, controls: readonly LiveControl[], patched: Map<ArtNode, ArtNode>): void {
    const groups = new Set(controls.filter(({ stored }) => stored.ring).map(({ group }) => group))
    const rings = groups.size > 0 ? openedRings(sheet) : []
    const ringOf = new Map(rings.flatMap((ids) => ids.map((id) => [id, ids] as const)))
    for (const group of groups) {
      const ids = group.map(({ drawing }) => drawing.id)
      const hasLost = ringOf.get(ids[0] ?? 0)?.some((id) => !ids.includes(id))
      if (!hasLost && group.every(({ placed }) => placed.source !== undefined)) continue
      for (const [index, { shape }] of group.entries())
        patched.set(shape, withRing(patched.get(shape) ?? shape, ids[(index + 1) % ids.length] as number, index === 0))
    }
  }

  private withPatches(placed: PlacedDrawing, patched: ReadonlyMap<ArtNode, ArtNode>): PlacedDrawing {
    if (placed.role !== 'drawing') return placed
    const whole = shapeOf(placed)
    const revised = new Map<ArtNode, ArtNode>()
    for (const shape of descendants(whole, Art.shape)) {
      const patch = patched.get(shape) ?? shape
      const next = patch === shape && placed.source === undefined ? this.withOwnData(shape) : patch
      if (next !== shape) revised.set(shape, next)
    }
    return revised.size === 0
      ? placed
      : { ...placed, shape: reviseArt(whole, Art.shape, (shape) => revised.get(shape) ?? shape) }
  }

  private withOwnData(shape: ArtNode): ArtNode {
    const old = embeddingOf(objOf(shape))
    if (!old) return shape
    const embedding =
      old.size === undefined
        ? this.copyStorage(old)
        : this.store(this.ctls.subarray(old.place, old.place + old.size), undefined)
    return reviseObj(shape, (obj) => withEmbedding(obj, embedding))
  }

  private copyStorage(old: Embedding): Embedding {
    const { root } = this
    if (!root.find(storageName(old.place))) return old
    let { place } = old
    while (root.find(storageName(place))) place = (place + 1) >>> 0
    root.copy(storageName(old.place), root, { name: storageName(place) })
    return { place, size: undefined }
  }

  /** Data takes the place of the old if it fits, and else goes to the end. So the other controls keep their offsets. */
  private store(bytes: Uint8Array, old: Embedding | undefined): Embedding {
    this.newCtls ??= new ByteWriter().bytes(this.ctls)
    const room = this.newCtls
      .finish()
      .subarray(old?.place ?? 0)
      .subarray(0, old?.size ?? 0)
      .fill(0)
    if (!old || bytes.length > room.length)
      return { place: this.newCtls.bytes(bytes).length - bytes.length, size: bytes.length }
    room.set(bytes)
    return { place: old.place, size: bytes.length }
  }
}

/** Writes the present values of all controls. Gives their new previews, which are numbered after the added pictures. */
export function finishControls(draft: SaveDraft, root: Storage): Metafile[] {
  const { book } = draft
  if (book.journal.revision === 0) return []
  const writer = new ControlWriter(draft, root)
  for (const sheet of book.sheets.filter(({ kind }) => kind === 'worksheet')) {
    // A sheet that nobody has looked at may still have controls whose cells are on another.
    const objects = draft.sheet(sheet).all((record) => record.id === Id.obj && !isOldObj(record))
    if (objects.some(({ data }) => sheet.isLoaded || controlFormulas(data).cell)) writer.writeSheet(sheet)
  }
  writer.finish()
  return writer.previews
}
