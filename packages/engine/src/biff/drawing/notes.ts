import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter } from '../../binary/bytes.ts'
import { readText, writeText } from '../../binary/text.ts'
import { MAX_AUTHOR_LENGTH, type NoteModel } from '../../model/note.ts'
import { COLUMN_COUNT } from '../../model/range.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { readAnchor, withAnchor } from './anchor.ts'
import { Art, type ArtNode, reviseArt } from './art.ts'
import { Flags, withFlag } from './art-properties.ts'
import { newNoteShape } from './new-shapes.ts'
import { COMMON, ObjectType, objOf } from './obj.ts'
import { readTextObject, textObjectOf, writeTextObject } from './text-object.ts'

/** A Note record up to its author ([MS-XLS] 2.5.186). */
const NOTE_HEAD = bitLayout({
  row: [0, 0, 16],
  col: [2, 0, 16],
  visible: [4, 1, 1],
  rowHidden: [4, 7, 1],
  columnHidden: [4, 8, 1],
  objectId: [6, 0, 16],
})
const AUTHOR_AT = 8

export interface NoteSource {
  /** The note as it was read. */
  readonly note: NoteModel
  readonly shape: ArtNode
  /** The shape's place among those of its sheet. */
  readonly place: number
}

export const sourceOf = (note: NoteModel): NoteSource | undefined => note.source as NoteSource | undefined

/** Pairs Note records with the shapes that hold their text. */
export function readNotes(records: readonly BiffRecord[], shapes: readonly ArtNode[]): NoteModel[] {
  const placesById = new Map<number, number[]>()
  for (const [place, shape] of shapes.entries()) {
    const { type, id } = COMMON.read(objOf(shape))
    // Some writers give all notes one id, and rely on their order.
    if (type === ObjectType.note && !placesById.get(id)?.push(place)) placesById.set(id, [place])
  }
  return records.flatMap(({ data }) => {
    const { row, col, visible, objectId } = NOTE_HEAD.read(data)
    const place = placesById.get(objectId)?.shift() ?? -1
    const shape = shapes[place]
    if (!shape || col >= COLUMN_COUNT) return []
    const textObject = textObjectOf(shape)
    const { text, runs } = textObject ? readTextObject(textObject) : { text: '', runs: [] }
    const author = readText(data, AUTHOR_AT).text.trim()
    const note: NoteModel = { row, col, text, runs, author, visible: visible === 1, box: readAnchor(shape) }
    return { ...note, source: { note, shape, place } satisfies NoteSource }
  })
}

/** The note's shape, changed only where the note has changed. */
export function noteShape(note: NoteModel): ArtNode {
  const source = sourceOf(note)
  const old = source && textObjectOf(source.shape) ? source : undefined
  let shape = old?.shape ?? newNoteShape()
  if (note.box !== old?.note.box) shape = withAnchor(shape, note.box)
  if (note.visible !== old?.note.visible)
    shape = reviseArt(shape, Art.properties, (table) => withFlag(table, Flags.hidden, !note.visible))
  if (note.text !== old?.note.text || note.runs !== old.note.runs)
    shape = reviseArt(shape, Art.clientText, (node) => ({ ...node, hosted: [writeTextObject(note, node.hosted[0])] }))
  return shape
}

export function noteRecord(note: NoteModel, objectId: number, rowHidden: boolean, columnHidden: boolean): BiffRecord {
  const { row, col, visible, author } = note
  const head = NOTE_HEAD.write(AUTHOR_AT, { row, col, visible, rowHidden, columnHidden, objectId })
  // The author cannot be empty.
  const out = writeText(new ByteWriter().bytes(head), author.slice(0, MAX_AUTHOR_LENGTH) || ' ')
  return { id: Id.note, data: out.u8(0).finish() }
}
