// The shapes of drawings that come from a file of another format.
import { u32 } from '../../binary/bytes.ts'
import { type Color, channelsOf } from '../../model/color.ts'
import type { ImportedDrawing, ImportedShape } from '../../model/conversion/object-maker.ts'
import type { Edges } from '../../model/drawing.ts'
import { Art, type ArtNode, doubleWords, reviseArt } from './art.ts'
import { Flags, Property, withFlag, withProperty } from './art-properties.ts'
import { newAutoShape, newPictureShape, TEXT_BOX } from './new-shapes.ts'
import { EMU_PER_POINT } from './shape-paint.ts'
import { withText } from './shape-text.ts'
import { TEXT_OBJECT } from './text-object.ts'

const Flip = { horizontal: 0x40, vertical: 0x80 } as const
const ALIGNMENTS = { left: 1, top: 1, center: 2, right: 3, bottom: 3, justify: 4 } as const

type Setting = readonly [id: number, value: number | string | undefined]

const fixed = (value: number): number | undefined => Math.round(value * 0x10000) || undefined
const colorValue = (color: Color): number => channelsOf(color).reduceRight((value, channel) => value * 256 + channel)

const withSettings = (shape: ArtNode, settings: readonly Setting[]): ArtNode =>
  settings.reduce((done, [id, value]) => (value === undefined ? done : withProperty(done, id, value)), shape)

export function croppedPicture(picture: number, { top, bottom, left, right }: Edges): ArtNode {
  return withSettings(
    newPictureShape(picture),
    [top, bottom, left, right].map((share, at) => [Property.crop + at, fixed(share)]),
  )
}

export function paintedShape({ type, fill, line, text }: ImportedShape): ArtNode {
  const painted = withSettings(newAutoShape(type), [
    [Property.fillColor, fill && colorValue(fill)],
    [Property.lineColor, line && colorValue(line.color)],
    [Property.lineWidth, line && Math.round(line.width * EMU_PER_POINT)],
    [Property.lineStartArrow, line?.arrows[0] ? 1 : undefined],
    [Property.lineEndArrow, line?.arrows[1] ? 1 : undefined],
  ])
  const shape = reviseArt(painted, Art.properties, (table) =>
    withFlag(withFlag(table, Flags.filled, fill !== undefined), Flags.stroked, line !== undefined),
  )
  if (text.text === '' && type !== TEXT_BOX) return shape
  const alignment = { horizontal: ALIGNMENTS[text.horizontalAlignment], vertical: ALIGNMENTS[text.verticalAlignment] }
  return reviseArt(withText(shape, text), Art.clientText, (node) => ({
    ...node,
    hosted: node.hosted.map((record) => ({ ...record, data: TEXT_OBJECT.write(record.data, alignment) })),
  }))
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
