import type { Anchor, AnchoredDrawing } from '@keepsheet/engine'

export interface SheetDrawing extends AnchoredDrawing {
  /** It is locked, and the sheet's objects are protected. */
  readonly isProtected: boolean
}

export interface DrawingMove {
  readonly id: number
  readonly anchor: Anchor
}

export interface NewPicture {
  /** A PNG or JPEG file. */
  readonly bytes: Uint8Array
  readonly anchor: Anchor
  readonly description: string
}
