import { backingOf, sourceOf } from '../biff/book-backing.ts'
import { liveControls } from '../biff/controls/live-controls.ts'
import { controlsStream } from '../biff/drawing/embedding.ts'
import { readHeaderPictures } from '../biff/drawing/header-pictures.ts'
import { storePicture } from '../biff/drawing/new-picture.ts'
import { newPictureShape, newTextBoxShape } from '../biff/drawing/new-shapes.ts'
import {
  anchorFor,
  type DrawingOrder,
  type DrawingPlace,
  moveDrawing,
  orderDrawing,
  replaceDrawing,
  userDrawings,
  wholeDrawing,
} from '../edit/objects/drawings.ts'
import type { Anchor, Drawing, ShapePatch } from '../model/drawing.ts'
import { type HeaderPicture, type Metafile, metafileAt, type Picture, pictureAt } from '../model/picture.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'
import { addShape, copyDrawing, setDescription, setShapeFormat, setShapeText } from './shape-edits.ts'

/** A drawing and where it lies on its sheet. */
export interface AnchoredDrawing extends Drawing {
  readonly anchor: Anchor
}

function withChecks(drawing: Drawing, checked: ReadonlySet<Drawing>): Drawing {
  const { content } = drawing
  if (content.kind === 'control') return { ...drawing, content: { ...content, checked: checked.has(drawing) } }
  if (content.kind !== 'group') return drawing
  const members = content.members.map((member) => ({ ...member, drawing: withChecks(member.drawing, checked) }))
  return { ...drawing, content: { ...content, members } }
}

/** What floats above a sheet's cells. Each call that edits is one step to undo. */
export class SheetDrawings {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Pictures, shapes, charts and controls, from back to front. Notes and filter buttons are not among them. */
  all(): AnchoredDrawing[] {
    const controls = liveControls(this.#sheet, controlsStream(this.#session.file.root))
    const checked = new Set(controls.filter(({ value }) => value === true).map(({ drawing }) => drawing))
    return userDrawings(this.#sheet).map(({ drawing, anchor }) => ({ ...withChecks(drawing, checked), anchor }))
  }

  /** A copy of the image file that a picture or a fill names. */
  picture(id: number): Picture | undefined {
    const picture = pictureAt(this.#sheet.book.parts.pictures, id)
    return picture && { type: picture.type, bytes: new Uint8Array(picture.bytes) }
  }

  /** The same for a picture that is an .emf or .wmf file. */
  metafile(id: number): Metafile | undefined {
    return metafileAt(this.#sheet.book.parts.pictures, id)
  }

  /** The pictures of the printed header and footer. */
  headerPictures(): HeaderPicture[] {
    return readHeaderPictures(sourceOf(this.#sheet).records, backingOf(this.#sheet.book).globals)
  }

  /** Stretches a PNG or JPEG file over a place, and gives the new drawing's id. It moves with its cells and keeps its size. */
  addPicture(bytes: Uint8Array, place: DrawingPlace): number {
    return this.#edit('Insert picture', (sheet) =>
      addShape(sheet, newPictureShape(storePicture(sheet.book, bytes)), anchorFor(place, 'move'), 'Picture '),
    )
  }

  /** Gives the new drawing's id. */
  addTextBox(text: string, place: DrawingPlace): number {
    return this.#edit('Insert text box', (sheet) => {
      const id = addShape(sheet, newTextBoxShape(), anchorFor(place, 'moveAndSize'), 'Text Box ')
      setShapeText(sheet, id, text)
      return id
    })
  }

  /** Moves and resizes. An Anchor also sets how the drawing follows its cells. */
  move(id: number, place: DrawingPlace): void {
    this.#edit('Move object', (sheet) => moveDrawing(sheet, id, place))
  }

  /** Puts a copy on this sheet, or on another of the same workbook, and gives its id there. */
  copy(id: number, place: DrawingPlace, to: { readonly drawings: SheetDrawings } = { drawings: this }): number {
    if (!(to?.drawings instanceof SheetDrawings) || to.drawings.#session !== this.#session)
      throw new WorkbookError('invalid-argument', 'A drawing can be copied only to a sheet of its own workbook.')
    return to.drawings.#edit('Copy object', (target) =>
      copyDrawing(this.#sheet, id, target, anchorFor(place, wholeDrawing(this.#sheet, id).anchor.follows)),
    )
  }

  /** What only this drawing used, such as its picture, leaves the file with it. */
  remove(id: number): void {
    this.#edit('Delete object', (sheet) => replaceDrawing(sheet, wholeDrawing(sheet, id)))
  }

  /** Changes which drawings cover which. */
  order(id: number, order: DrawingOrder): void {
    this.#edit('Order objects', (sheet) => orderDrawing(sheet, id, order))
  }

  /** Sets the alternative text, which screen readers speak. */
  setDescription(id: number, text: string): void {
    this.#edit('Alternative text', (sheet) => setDescription(sheet, id, text))
  }

  /** Sets the text of a shape or WordArt, or a form control's caption. Text that stays keeps its fonts. */
  setText(id: number, text: string): void {
    this.#edit('Edit text', (sheet) => setShapeText(sheet, id, text))
  }

  /** Changes a shape's fill and line, and the font and alignment of its text if it has any. */
  setFormat(id: number, patch: ShapePatch): void {
    this.#edit('Format shape', (sheet) => setShapeFormat(sheet, id, patch))
  }

  #edit<T>(label: string, action: (sheet: SheetModel) => T): T {
    return this.#session.editSheet(this.#sheet, label, () => action(this.#sheet))
  }
}
