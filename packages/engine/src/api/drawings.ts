import type { Anchor, Drawing, Picture } from '../model/drawing.ts'
import type { SheetModel } from '../model/sheet-model.ts'

/** A drawing and where it lies on its sheet. */
export interface AnchoredDrawing extends Drawing {
  readonly anchor: Anchor
}

/** What floats above a sheet's cells. Drawings are read, kept and moved with their cells, but not edited. */
export class SheetDrawings {
  readonly #sheet: SheetModel

  /** @internal */
  constructor(sheet: SheetModel) {
    this.#sheet = sheet
  }

  /** Pictures, shapes, charts and controls, from back to front. Notes and filter buttons are not among them. */
  all(): AnchoredDrawing[] {
    return this.#sheet.parts.drawings.flatMap((placed) =>
      placed.role === 'drawing' ? { ...placed.drawing, anchor: placed.anchor } : [],
    )
  }

  /** A copy of the image file that a picture or a fill names. */
  picture(id: number): Picture | undefined {
    const picture = this.#sheet.book.parts.pictureAt(id)
    return picture && { type: picture.type, bytes: new Uint8Array(picture.bytes) }
  }
}
