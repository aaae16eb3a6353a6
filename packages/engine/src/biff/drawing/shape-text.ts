import { ByteWriter } from '../../binary/bytes.ts'
import { Art, type ArtNode, atom, child, reviseArt } from './art.ts'
import { Property, withoutLaterCopy, withProperty } from './art-properties.ts'
import { type RichText, TXO_FORMULA_AT, textObjectOf, writeTextObject } from './text-object.ts'

/** The shape with other text. Text that came from a cell no longer does. */
export function withText(shape: ArtNode, text: RichText): ArtNode {
  const old = textObjectOf(shape)
  const unlinked = old && { ...old, data: new ByteWriter().bytes(old.data.subarray(0, TXO_FORMULA_AT)).u16(0).finish() }
  const hosted = [writeTextObject(text, unlinked)]
  const afterObj = shape.children.findIndex(({ type }) => type === Art.clientData) + 1
  const withBox = child(shape, Art.clientText)
    ? shape
    : withProperty(
        { ...shape, children: shape.children.toSpliced(afterObj, 0, atom(Art.clientText)) },
        Property.textId,
        0,
      )
  return withoutLaterCopy(reviseArt(withBox, Art.clientText, (node) => ({ ...node, hosted })))
}
