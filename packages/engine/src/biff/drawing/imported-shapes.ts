// The shapes of drawings that come from a file of another format.
import { u32 } from '../../binary/bytes.ts'
import type { ImportedDrawing, ImportedShape } from '../../model/conversion/object-maker.ts'
import type { Edges } from '../../model/drawing.ts'
import { Art, type ArtNode, doubleWords, reviseArt } from './art.ts'
import { Flags, Property, withFlag, withProperty } from './art-properties.ts'
import { newAutoShape, newPictureShape, TEXT_BOX } from './new-shapes.ts'
import { withAlignment, withFill, withLine } from './shape-format.ts'
import { withText } from './shape-text.ts'

const Flip = { horizontal: 0x40, vertical: 0x80 } as const

type Setting = readonly [id: number, value: number | string | undefined]

const fixed = (value: number): number | undefined => Math.round(value * 0x10000) || undefined

const withSettings = (shape: ArtNode, settings: readonly Setting[]): ArtNode =>
  settings.reduce((done, [id, value]) => (value === undefined ? done : withProperty(done, id, value)), shape)

export function croppedPicture(picture: number, { top, bottom, left, right }: Edges): ArtNode {
  return withSettings(
    newPictureShape(picture),
    [top, bottom, left, right].map((share, at) => [Property.crop + at, fixed(share)]),
  )
}

export function paintedShape({ type, fill, line, text }: ImportedShape): ArtNode {
  const painted = withFill(
    withLine(newAutoShape(type), line ? { color: line.color, width: line.width } : null),
    fill ?? null,
  )
  const shape = withSettings(painted, [
    [Property.lineStartArrow, line?.arrows[0] ? 1 : undefined],
    [Property.lineEndArrow, line?.arrows[1] ? 1 : undefined],
  ])
  return text.text === '' && type !== TEXT_BOX ? shape : withAlignment(withText(shape, text), text)
}

/** The shape with its name and alternative text, turned and hidden as the drawing is. */
export function withIdentity(shape: ArtNode, drawing: ImportedDrawing): ArtNode {
  const { name, description, rotation, hidden, flippedHorizontally, flippedVertically } = drawing
  // The older format turns a shape before it flips it.
  const turn = flippedHorizontally === flippedVertically ? rotation : -rotation
  const named = withSettings(shape, [
    [Property.name, name],
    [Property.description, description],
    [Property.rotation, fixed(turn)],
  ])
  const flips = (flippedHorizontally ? Flip.horizontal : 0) | (flippedVertically ? Flip.vertical : 0)
  const flipped = reviseArt(named, Art.shapeId, (node) => ({
    ...node,
    body: doubleWords(0, u32(node.body, 4) | flips),
  }))
  return hidden ? reviseArt(flipped, Art.properties, (table) => withFlag(table, Flags.hidden, true)) : flipped
}
