import { i16, u16, words } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { ANCHOR_STEPS, type Anchor, storablePlace } from '../../model/drawing.ts'
import type { Axis } from '../../model/relocation.ts'
import { Art, type ArtNode, child, ownShape, reviseArt, reviseOwnShape } from './art.ts'

/** By the two lowest bits of an anchor ([MS-XLS] 2.5.193). Excel gives 1 to the buttons that it puts on cells. */
const FOLLOWS = ['moveAndSize', 'moveAndSize', 'move', 'nothing'] as const

export function readAnchor(node: ArtNode): Anchor {
  const body = child(ownShape(node), Art.clientAnchor)?.body ?? NO_BYTES
  const edge = (at: number, axis: Axis): number => {
    const steps = ANCHOR_STEPS[axis]
    return storablePlace(u16(body, at) + Math.max(0, Math.min(i16(body, at + 2), steps - 1)) / steps, axis)
  }
  const columns = [edge(2, 'columns'), edge(10, 'columns')]
  const rows = [edge(6, 'rows'), edge(14, 'rows')]
  return {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
    follows: FOLLOWS[u16(body, 0) & 3] ?? 'nothing',
  }
}

function edgeWords(place: number, axis: Axis): number[] {
  const stored = storablePlace(place, axis)
  return [Math.floor(stored), (stored % 1) * ANCHOR_STEPS[axis]]
}

/** The shape or group at another anchor. It keeps its way of following cells, unless `follows` is given. */
export function withAnchor(node: ArtNode, { top, left, bottom, right }: Anchor, follows?: Anchor['follows']): ArtNode {
  const corner = (col: number, row: number): number[] => [...edgeWords(col, 'columns'), ...edgeWords(row, 'rows')]
  return reviseOwnShape(node, (shape) =>
    reviseArt(shape, Art.clientAnchor, (part) => {
      const old = u16(part.body, 0)
      const flags = !follows || FOLLOWS[old & 3] === follows ? old : (old & ~3) | FOLLOWS.indexOf(follows)
      return { ...part, body: words(flags, ...corner(left, top), ...corner(right, bottom)) }
    }),
  )
}
