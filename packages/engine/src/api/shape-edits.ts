import { Art, type ArtNode, descendants, reviseArt } from '../biff/drawing/art.ts'
import { Property, withoutLaterCopy, withProperty } from '../biff/drawing/art-properties.ts'
import { placeShape, shapeOf } from '../biff/drawing/placed.ts'
import { withAlignment, withFill, withFont, withLine } from '../biff/drawing/shape-format.ts'
import { withText } from '../biff/drawing/shape-text.ts'
import { readTextObject, textObjectOf } from '../biff/drawing/text-object.ts'
import { checkProperties } from '../biff/formats/checks.ts'
import { editedRuns } from '../edit/entry/runs.ts'
import { findDrawing, replaceDrawing, userDrawings, wholeDrawing } from '../edit/objects/drawings.ts'
import { type Anchor, holdsText, type ShapePatch, withMembers } from '../model/drawing.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { MAX_TEXT_LENGTH } from '../model/value.ts'
import { WorkbookError } from '../model/workbook-error.ts'

// Edits that change a drawing's records. They stand here because they join `biff` and `edit`.

/** The shape of a drawing, which may be inside a group, with its present formulas. */
export function findShape(sheet: SheetModel, id: number): ArtNode {
  const { placed, index } = findDrawing(sheet, id)
  return descendants(shapeOf(placed), Art.shape)[index] as ArtNode
}

/** Patches the shape of a drawing, and reads the drawing and its formulas from it anew. */
export function reviseShape(sheet: SheetModel, id: number, revise: (shape: ArtNode) => ArtNode): void {
  const { placed } = findDrawing(sheet, id)
  const old = findShape(sheet, id)
  const revised = revise(old)
  if (revised === old) return
  const shape = reviseArt(shapeOf(placed), Art.shape, (one) => (one === old ? revised : one))
  const ids = withMembers(placed.drawing).map((drawing) => drawing.id)
  const next = placeShape(shape, placed.anchor, sheet.book, () => ids.shift() as number)
  replaceDrawing(sheet, placed, { ...next, source: placed.source })
}

/** Puts a shape in front of the sheet's drawings, named like 'Picture 3' after `stem`, and gives its id. */
export function addShape(sheet: SheetModel, shape: ArtNode, anchor: Anchor, stem?: string): number {
  const { drawings } = sheet.parts
  let { lastDrawingId } = sheet.parts
  const named =
    stem === undefined ? shape : withProperty(shape, Property.name, freeName(sheet, stem, lastDrawingId + 1))
  const placed = placeShape(named, anchor, sheet.book, () => ++lastDrawingId)
  sheet.update({ drawings: [...drawings, placed], lastDrawingId })
  return placed.drawing.id
}

function freeName(sheet: SheetModel, stem: string, from: number): string {
  const taken = new Set(userDrawings(sheet).flatMap(({ drawing }) => withMembers(drawing).map(({ name }) => name)))
  let number = from
  while (taken.has(`${stem}${number}`)) number++
  return `${stem}${number}`
}

/** Macros know drawings by name, so the copy and its members get names of their own. */
export function copyDrawing(sheet: SheetModel, id: number, to: SheetModel, anchor: Anchor): number {
  const placed = wholeDrawing(sheet, id)
  const copy = addShape(to, shapeOf(placed), anchor)
  const originals = withMembers(placed.drawing)
  for (const [index, { id, name, content }] of withMembers(findDrawing(to, copy).drawing).entries()) {
    if (name)
      reviseShape(to, id, (shape) => withProperty(shape, Property.name, freeName(to, name.replace(/\d+$/, ''), id)))
    const value = sheet.parts.controlValues.get(originals[index]?.id ?? 0)
    // The copy of an option button joins a group, in which only one can be chosen.
    const isOption =
      content.kind === 'control' &&
      (content.control === 'optionButton' || content.caption.startsWith('Forms.OptionButton'))
    const own = isOption && to === sheet ? false : value
    if (own !== undefined) to.update({ controlValues: new Map(to.parts.controlValues).set(id, own) })
  }
  return copy
}

function checkedText(typed: string, what: string): string {
  if (typeof typed !== 'string') throw new WorkbookError('invalid-argument', `${what} is a string.`)
  const text = typed.replace(/\r\n?/g, '\n').replaceAll('\0', '')
  if (text.length > MAX_TEXT_LENGTH) throw new WorkbookError('limit-exceeded', `${what} has at most 32,767 characters.`)
  return text
}

export function setDescription(sheet: SheetModel, id: number, typed: string): void {
  const text = checkedText(typed, 'Alternative text')
  if (text !== findDrawing(sheet, id).drawing.description)
    reviseShape(sheet, id, (shape) => withProperty(shape, Property.description, text))
}

export function setShapeText(sheet: SheetModel, id: number, typed: string): void {
  const text = checkedText(typed, "A shape's text")
  const { content } = findDrawing(sheet, id).drawing
  if (!holdsText(content))
    throw new WorkbookError('invalid-argument', 'Only shapes, WordArt and controls with a caption hold text.')
  reviseShape(sheet, id, (shape) => {
    if (content.kind === 'wordArt') {
      if (text === '') throw new WorkbookError('invalid-argument', 'WordArt needs some text.')
      return text === content.caption ? shape : withoutLaterCopy(withProperty(shape, Property.wordArtText, text))
    }
    const record = textObjectOf(shape)
    const old = record ? readTextObject(record) : { text: '', runs: [{ start: 0, font: 0 }] }
    return record && text === old.text ? shape : withText(shape, { text, runs: editedRuns(old, text) })
  })
}

const SHAPE_PROPERTIES = { font: 0, horizontalAlignment: 0, verticalAlignment: 0, fill: 0, line: 0 }

export function setShapeFormat(sheet: SheetModel, id: number, patch: ShapePatch): void {
  checkProperties(patch, SHAPE_PROPERTIES, "A shape's format")
  const { font, fill, line } = patch
  if (line) checkProperties(line, { color: 0, width: 0, style: 0 }, "A shape's line")
  const { content } = findDrawing(sheet, id).drawing
  if (content.kind !== 'shape')
    throw new WorkbookError('invalid-argument', 'Only text boxes and other shapes can be formatted.')
  reviseShape(sheet, id, (old) => {
    let shape = withAlignment(old, patch)
    if (font) shape = withFont(shape, font, sheet.book.formats)
    if (fill !== undefined && !content.isLine) shape = withFill(shape, fill)
    return line === undefined ? shape : withLine(shape, line)
  })
}
