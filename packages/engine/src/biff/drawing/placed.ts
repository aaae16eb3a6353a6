import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { Anchor, PlacedDrawing, UserDrawing } from '../../model/drawing.ts'
import { replayInOrder } from '../records/visitors.ts'
import { readAnchor, withAnchor } from './anchor.ts'
import type { ArtNode } from './art.ts'
import { type FormulaVisitor, formulasIn, reviseRecordFormulas } from './formulas.ts'
import { newFilterButton } from './new-shapes.ts'
import { readShape } from './shape-content.ts'

// A drawing in the model holds its shape as it was read or last revised. Its anchor and its formulas stand beside the
// shape, where edits of cells can adjust them, and are put back in whenever the shape is needed.

export function formulasOf(node: ArtNode): FormulaCode[] {
  return [...formulasIn(node.hosted), ...node.children.flatMap(formulasOf)]
}

function reviseFormulas(node: ArtNode, visit: FormulaVisitor): ArtNode {
  const hosted = reviseRecordFormulas(node.hosted, visit)
  const children = node.children.map((inner) => reviseFormulas(inner, visit))
  const isSame = hosted === node.hosted && children.every((inner, index) => inner === node.children[index])
  return isSame ? node : { ...node, hosted, children }
}

const shapes = new WeakMap<PlacedDrawing, ArtNode>()

/** A drawing's shape, with its present anchor and formulas. */
export function shapeOf(placed: PlacedDrawing): ArtNode {
  const known = shapes.get(placed)
  if (known) return known
  const { anchor, formulas = [] } = placed
  let shape = (placed.shape as ArtNode | undefined) ?? newFilterButton()
  if (formulas.length > 0) shape = reviseFormulas(shape, replayInOrder(formulas))
  const hasMoved = Object.entries(readAnchor(shape)).some(([key, value]) => anchor[key as keyof Anchor] !== value)
  if (hasMoved) shape = withAnchor(shape, anchor, anchor.follows)
  shapes.set(placed, shape)
  return shape
}

/** The drawing that a shape makes. `nextId` gives its id, and then those of its members. */
export function placeShape(shape: ArtNode, anchor: Anchor, book: BookModel, nextId: () => number): UserDrawing {
  const drawing = readShape(shape, book, nextId)
  return { role: 'drawing', drawing, anchor, source: undefined, shape, formulas: formulasOf(shape) }
}
