import { u16 } from '../../binary/bytes.ts'
import type { BookModel } from '../../model/book-model.ts'
import { type PlacedDrawing, withMembers } from '../../model/drawing.ts'
import type { NoteModel } from '../../model/note.ts'
import { cellKey } from '../../model/range.ts'
import type { SheetModel, SheetParts } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'
import { readAnchor } from './anchor.ts'
import { Art, type ArtNode, child, container, descendants, membersOf, ownShape, reviseArt } from './art.ts'
import { isChartSheet, readDrawing, writeDrawing } from './drawing-records.ts'
import { newDrawing } from './new-shapes.ts'
import { noteRecord, noteShape, readNotes, sourceOf } from './notes.ts'
import { COMMON, filterButtonState, isOldObj, ObjectType, objOf, reviseObj, withFilterButtonState } from './obj.ts'
import { formulasOf, shapeOf } from './placed.ts'
import { type IdSource, readShape } from './shape-content.ts'
import { withoutShapeId } from './shape-ids.ts'

const MAX_OBJECT_ID = 0xffff

/** The shapes and groups that lie on the sheet itself. */
const topShapes = (drawing: ArtNode | undefined): ArtNode[] => membersOf(child(drawing, Art.group))

const objectIdsIn = (node: ArtNode): number[] =>
  descendants(node, Art.shape).map((shape) => COMMON.field(objOf(shape), 'id'))

function readPlaced(shape: ArtNode, source: number, book: BookModel, nextId: IdSource): PlacedDrawing {
  const placed = { anchor: readAnchor(shape), source, shape, formulas: formulasOf(shape) }
  const active = filterButtonState(shape)
  if (active !== undefined) return { ...placed, role: 'filterButton', active }
  const { type, madeByExcel } = COMMON.read(objOf(shape))
  const isButton = madeByExcel && type === ObjectType.dropDown
  if (isButton || type === ObjectType.note || !child(ownShape(shape), Art.clientAnchor))
    return { ...placed, role: 'other' }
  return { ...placed, role: 'drawing', drawing: readShape(shape, book, nextId) }
}

interface Entry {
  readonly shape: ArtNode
  /** Its place among the shapes that this sheet was read with; undefined if it is new here. */
  readonly place: number | undefined
  readonly note?: NoteModel
  /** The object ids that a new shape and its members should get. */
  readonly ids?: readonly number[]
}

function drawingEntry(placed: PlacedDrawing): Entry {
  const [shape, place] = [shapeOf(placed), placed.source]
  if (placed.role === 'drawing') return { shape, place, ids: withMembers(placed.drawing).map(({ id }) => id) }
  return { shape: placed.role === 'filterButton' ? withFilterButtonState(shape, placed.active) : shape, place }
}

/** Notes keep their places among the shapes, and the drawings fill the other places from back to front. */
function stacked(drawings: readonly Entry[], notes: readonly Entry[]): Entry[] {
  const last = Number.MAX_SAFE_INTEGER
  let next = 0
  return [...drawings, ...notes]
    .sort((a, b) => (a.place ?? last) - (b.place ?? last))
    .map((entry) => (entry.note ? entry : (drawings[next++] as Entry)))
}

/** Of several copies of a note, the first keeps the ids; the others are new, as are notes from other sheets. */
function noteEntries(parts: SheetParts, original: SheetParts): Entry[] {
  const unclaimed = new Set(original.notes.map(sourceOf))
  return parts.notes.map((note) => {
    const source = sourceOf(note)
    return { note, shape: noteShape(note), place: unclaimed.delete(source) ? source?.place : undefined }
  })
}

/** The ids of Excel 5's objects, and those that Excel holds back for later filter buttons ([MS-XLS] 2.4.95). */
function reservedIds(records: RecordList): number[] {
  const heldBack = records
    .all(Id.dropDownObjIds)
    .flatMap(({ data }) => Array.from({ length: (data.length - 14) >> 1 }, (_, index) => u16(data, 14 + 2 * index)))
  return [...heldBack, ...records.all(isOldObj).map(({ data }) => COMMON.read(data).id)]
}

/** Gives each new shape an object id that no other has, and marks it as in need of a shape id. */
function identifyNew(entries: readonly Entry[], reserved: readonly number[]): Entry[] {
  const taken = new Set([
    ...reserved,
    ...entries.flatMap(({ shape, place }) => (place === undefined ? [] : objectIdsIn(shape))),
  ])
  const wanted = new Set(entries.flatMap(({ ids = [], place }) => (place === undefined ? ids : [])))
  let spare = 0
  function freeId(id: number | undefined): number {
    if (id !== undefined && id <= MAX_OBJECT_ID && !taken.has(id)) return id
    do spare++
    while (taken.has(spare) || wanted.has(spare))
    if (spare > MAX_OBJECT_ID)
      throw new WorkbookError('limit-exceeded', `A sheet can hold only ${MAX_OBJECT_ID} notes and drawings.`)
    return spare
  }
  return entries.map((entry) => {
    if (entry.place !== undefined) return entry
    let index = 0
    const shape = reviseArt(entry.shape, Art.shape, (one) => {
      const id = freeId(entry.ids?.[index++])
      return reviseObj(one, (obj) => COMMON.write(obj, { id }))
    })
    return { ...entry, shape: withoutShapeId(shape) }
  })
}

function withShapes(drawing: ArtNode, shapes: readonly ArtNode[]): ArtNode {
  const top = child(drawing, Art.group)
  if (!top?.children[0]) return withShapes(newDrawing(), shapes)
  const group = container(Art.group, [top.children[0], ...shapes])
  return { ...drawing, children: drawing.children.with(drawing.children.indexOf(top), group) }
}

/** Notes and drawings are one codec, since each note is also a shape in the sheet's drawing. */
export const drawingsCodec: SheetCodec<'drawings' | 'lastDrawingId' | 'notes'> = {
  read(records, book) {
    const shapes = isChartSheet(records) ? [] : topShapes(readDrawing(records.records))
    const notes = readNotes(records.all(Id.note), shapes)
    const ofNotes = new Set(notes.map((note) => sourceOf(note)?.place))
    let lastDrawingId = [...shapes.flatMap(objectIdsIn), ...reservedIds(records)].reduce((a, b) => Math.max(a, b), 0)
    // A drawing's id is that of its Obj record, unless a sloppy writer has used that twice.
    const taken = new Set([0])
    function nextId(objectId: number): number {
      const id = taken.has(objectId) ? ++lastDrawingId : objectId
      taken.add(id)
      return id
    }
    const drawings = shapes.flatMap((shape, place) =>
      ofNotes.has(place) ? [] : readPlaced(shape, place, book, nextId),
    )
    return { drawings, lastDrawingId, notes }
  },

  write: (records, sheet, original) => writeDrawings(records, sheet, original, sheet.parts.drawings),
}

/** Writes the sheet's notes, and these drawings in the place of those in the records. */
export function writeDrawings(
  records: RecordList,
  sheet: SheetModel,
  original: SheetParts,
  drawings: readonly PlacedDrawing[],
): void {
  const drawing = readDrawing(records.records)
  const entries = identifyNew(
    stacked(drawings.map(drawingEntry), noteEntries(sheet.parts, original)),
    reservedIds(records),
  )
  if (!drawing && entries.length === 0) return
  const shapes = entries.map(({ shape }) => shape)
  writeDrawing(records, withShapes(drawing ?? newDrawing(), shapes))
  const notes = entries
    .flatMap(({ note, shape }) => (note ? { note, id: COMMON.read(objOf(shape)).id } : []))
    .sort((a, b) => cellKey(a.note.row, a.note.col) - cellKey(b.note.row, b.note.col))
    .map(({ note, id }) => noteRecord(note, id, sheet.row(note.row).hidden, sheet.column(note.col).hidden))
  records.replace(Id.note, notes)
}
