import { u16 } from '../../binary/bytes.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { PlacedDrawing } from '../../model/drawing.ts'
import type { NoteModel } from '../../model/note.ts'
import { cellKey } from '../../model/range.ts'
import type { SheetParts } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'
import { readAnchor, withAnchor } from './anchor.ts'
import { Art, type ArtNode, child, container, descendants, isShapeOrGroup, ownShape } from './art.ts'
import { isChartSheet, readDrawing, writeDrawing } from './drawing-records.ts'
import { newDrawing, newFilterButton } from './new-shapes.ts'
import { noteRecord, noteShape, readNotes, sourceOf } from './notes.ts'
import { COMMON, filterButtonState, isOldObj, ObjectType, objOf, reviseObj, withFilterButtonState } from './obj.ts'
import { readShape } from './shape-content.ts'
import { withoutShapeId } from './shape-ids.ts'

const MAX_OBJECT_ID = 0xffff

/** The shapes and groups that lie on the sheet itself. The first child of the top group only describes that group. */
function topShapes(drawing: ArtNode | undefined): ArtNode[] {
  return child(drawing, Art.group)?.children.slice(1).filter(isShapeOrGroup) ?? []
}

function readPlaced(shape: ArtNode, source: number, book: BookModel): PlacedDrawing {
  const anchor = readAnchor(shape)
  const active = filterButtonState(shape)
  if (active !== undefined) return { role: 'filterButton', active, anchor, source }
  const { type, madeByExcel } = COMMON.read(objOf(shape))
  const isButton = madeByExcel && type === ObjectType.dropDown
  if (isButton || type === ObjectType.note || !child(ownShape(shape), Art.clientAnchor))
    return { role: 'other', anchor, source }
  return { role: 'drawing', drawing: readShape(shape, book), anchor, source }
}

interface Entry {
  readonly shape: ArtNode
  /** Its place among the shapes that this sheet was read with; undefined if it is new here. */
  readonly place: number | undefined
  readonly note?: NoteModel
}

function drawingEntries(parts: SheetParts, original: SheetParts, shapes: readonly ArtNode[]): Entry[] {
  const anchors = new Map(original.drawings.map(({ source, anchor }) => [source, anchor]))
  return parts.drawings.map((placed) => {
    let shape = shapes[placed.source ?? -1] ?? newFilterButton()
    if (placed.anchor !== anchors.get(placed.source)) shape = withAnchor(shape, placed.anchor)
    if (placed.role === 'filterButton') shape = withFilterButtonState(shape, placed.active)
    return { shape, place: placed.source }
  })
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
  const kept = entries.flatMap(({ shape, place }) => (place === undefined ? [] : descendants(shape, Art.shape)))
  const taken = new Set([...reserved, ...kept.map((shape) => COMMON.read(objOf(shape)).id)])
  let id = 0
  return entries.map((entry) => {
    if (entry.place !== undefined) return entry
    do id++
    while (taken.has(id))
    if (id > MAX_OBJECT_ID)
      throw new WorkbookError('limit-exceeded', `A sheet can hold only ${MAX_OBJECT_ID} notes and drawings.`)
    return { ...entry, shape: withoutShapeId(reviseObj(entry.shape, (obj) => COMMON.write(obj, { id }))) }
  })
}

function withShapes(drawing: ArtNode, shapes: readonly ArtNode[]): ArtNode {
  const top = child(drawing, Art.group)
  if (!top?.children[0]) return withShapes(newDrawing(), shapes)
  const group = container(Art.group, [top.children[0], ...shapes])
  return { ...drawing, children: drawing.children.with(drawing.children.indexOf(top), group) }
}

/** Notes and drawings are one codec, since each note is also a shape in the sheet's drawing. */
export const drawingsCodec: SheetCodec<'drawings' | 'notes'> = {
  read(records, book) {
    const shapes = isChartSheet(records) ? [] : topShapes(readDrawing(records.records))
    const notes = readNotes(records.all(Id.note), shapes)
    const ofNotes = new Set(notes.map((note) => sourceOf(note)?.place))
    const drawings = shapes.flatMap((shape, place) => (ofNotes.has(place) ? [] : readPlaced(shape, place, book)))
    return { drawings, notes }
  },

  write(records, sheet, original) {
    // Read again, since the formulas in charts and controls may have been rewritten by now.
    const drawing = readDrawing(records.records)
    const last = Number.MAX_SAFE_INTEGER
    const entries = identifyNew(
      [...drawingEntries(sheet.parts, original, topShapes(drawing)), ...noteEntries(sheet.parts, original)].sort(
        (a, b) => (a.place ?? last) - (b.place ?? last),
      ),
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
  },
}
