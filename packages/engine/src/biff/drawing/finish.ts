import type { Metafile, Picture } from '../../model/picture.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { SaveDraft } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { MAX_RECORD_SIZE, makeRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { Art, type ArtNode, serializeArt } from './art.ts'
import { drawingRecords, reviseDrawings } from './drawing-records.ts'
import { HeaderFlag, readHeaderArt, writeHeaderArt } from './header-pictures.ts'
import { newDrawingGroup } from './new-shapes.ts'
import { pictureUses, readDrawingGroup, recountPictures, withNewPictures } from './picture-store.ts'
import { drawingIdOf, ShapeIds, shapeIdsOf } from './shape-ids.ts'

/** A drawing group in the globals, and the drawings in the sheets that it accounts for. */
interface Layer {
  readGroup(globals: RecordList): ArtNode | undefined
  writeGroup(globals: RecordList, group: ArtNode): void
  /** Calls `revise` for each of a sheet's drawings, and rewrites the ones that it changes. */
  reviseDrawings(sheet: RecordList, revise: (drawing: ArtNode) => ArtNode): void
}

const OVER_CELLS: Layer = {
  readGroup: (globals) => readDrawingGroup(globals.all(Id.msoDrawingGroup)),
  writeGroup(globals, group) {
    const bytes = serializeArt(group)
    const pieces = [bytes.subarray(0, MAX_RECORD_SIZE), bytes.subarray(MAX_RECORD_SIZE)]
    globals.replace(
      Id.msoDrawingGroup,
      pieces.filter((piece) => piece.length > 0).map((piece) => makeRecord(Id.msoDrawingGroup, piece)),
    )
  },
  reviseDrawings,
}

const IN_HEADERS: Layer = {
  readGroup: (globals) => readHeaderArt(globals, HeaderFlag.group),
  writeGroup: (globals, group) => writeHeaderArt(globals, HeaderFlag.group, group),
  reviseDrawings(sheet, revise) {
    const drawing = readHeaderArt(sheet, HeaderFlag.drawing)
    const revised = drawing?.type === Art.drawing ? revise(drawing) : drawing
    if (revised && revised !== drawing) writeHeaderArt(sheet, HeaderFlag.drawing, revised)
  },
}

function drawingsIn(layer: Layer, records: RecordList): ArtNode[] {
  const drawings: ArtNode[] = []
  layer.reviseDrawings(records, (drawing) => {
    drawings.push(drawing)
    return drawing
  })
  return drawings
}

const sameItems = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index])

function hasOtherShapes(draft: SaveDraft, sheet: SheetModel): boolean {
  const [before, after] = [draft.originalRecords(sheet), draft.sheet(sheet)]
  if (sameItems(drawingRecords(before.records), drawingRecords(after.records))) return false
  function idsIn(records: RecordList): number[] {
    const drawings = drawingsIn(OVER_CELLS, records)
    return [...drawings.flatMap(shapeIdsOf), ...pictureUses(drawings)]
  }
  return !sameItems(idsIn(before), idsIn(after))
}

/** Numbers the shapes of `reshaped` sheets and of new ones, and brings the group's counts up to date. */
function finishLayer(
  draft: SaveDraft,
  layer: Layer,
  reshaped: readonly SheetModel[],
  pictures: readonly (Picture | Metafile)[],
): void {
  const { book, globals, originalSheets } = draft
  const now = (sheets: readonly SheetModel[]): ArtNode[] => sheets.flatMap((one) => drawingsIn(layer, draft.sheet(one)))
  const added = book.sheets.filter((sheet) => !originalSheets.includes(sheet))
  const oldGroup = layer.readGroup(globals)
  const formerly = (sheets: readonly SheetModel[]): ArtNode[] =>
    oldGroup ? sheets.flatMap((sheet) => drawingsIn(layer, draft.originalRecords(sheet))) : []
  const deleted = originalSheets.filter((sheet) => !book.sheets.includes(sheet))
  if (reshaped.length === 0 && now(added).length === 0 && formerly(deleted).length === 0) return

  // Without a group, no sheet that is still unread can have a drawing.
  const sheets = book.sheets.filter((sheet) => oldGroup || sheet.isLoaded)
  const settled = now(sheets.filter((sheet) => !added.includes(sheet))).filter((drawing) => drawingIdOf(drawing) > 0)
  const group = oldGroup ?? newDrawingGroup()
  const ids = new ShapeIds(group, settled, formerly(deleted))
  for (const sheet of [...reshaped, ...added]) {
    const isAdded = added.includes(sheet)
    layer.reviseDrawings(draft.sheet(sheet), (drawing) => ids.number(drawing, isAdded || drawingIdOf(drawing) === 0))
  }
  const drawings = now(sheets)
  const uses = pictureUses(drawings)
  const recounted = recountPictures(withNewPictures(group, pictures, uses), pictureUses(formerly(originalSheets)), uses)
  layer.writeGroup(globals, ids.account(recounted, drawings))
}

/** Updates drawing ids, shape ids and the use counts of pictures after shapes or sheets were added or deleted. */
export function finishObjects(draft: SaveDraft, previews: readonly Metafile[]): void {
  const { book, originalSheets } = draft
  const reshaped = book.sheets.filter(
    (sheet) => sheet.isLoaded && originalSheets.includes(sheet) && hasOtherShapes(draft, sheet),
  )
  finishLayer(draft, OVER_CELLS, reshaped, [...book.parts.pictures.added, ...previews])
  finishLayer(draft, IN_HEADERS, [], [])
  // A custom view names its sheet by id, so a duplicate starts without one, like any new sheet.
  for (const sheet of book.sheets)
    if (!originalSheets.includes(sheet)) draft.sheet(sheet).replace(Id.customViewBegin, [])
}
