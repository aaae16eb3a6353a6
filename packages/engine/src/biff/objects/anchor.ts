import type { Anchor } from '../../model/drawing.ts'
import { COLUMN_COUNT, ROW_COUNT } from '../../model/range.ts'
import { i16, u16, words } from '../records/bytes.ts'
import { Art, type ArtNode, child, ownShape } from './art.ts'

const COLUMN_STEPS = 1024
const ROW_STEPS = 256
/** By the two lowest bits of an anchor ([MS-XLS] 2.5.193). Excel gives 1 to the buttons that it puts on cells. */
const FOLLOWS = ['moveAndSize', 'moveAndSize', 'move', 'nothing'] as const

export function readAnchor(node: ArtNode): Anchor {
  const body = child(ownShape(node), Art.clientAnchor)?.body ?? new Uint8Array(0)
  const edge = (at: number, steps: number, count: number): number =>
    Math.min(count, u16(body, at) + Math.max(0, Math.min(i16(body, at + 2), steps - 1)) / steps)
  const columns = [edge(2, COLUMN_STEPS, COLUMN_COUNT), edge(10, COLUMN_STEPS, COLUMN_COUNT)]
  const rows = [edge(6, ROW_STEPS, ROW_COUNT), edge(14, ROW_STEPS, ROW_COUNT)]
  return {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
    follows: FOLLOWS[u16(body, 0) & 3] ?? 'nothing',
  }
}

/** The shape or group at another anchor. It keeps its way of following cells. */
export function withAnchor(node: ArtNode, { top, left, bottom, right }: Anchor): ArtNode {
  const edge = (position: number, steps: number, count: number): number[] => {
    const step = Math.min(Math.round(position * steps), count * steps - 1)
    return [Math.floor(step / steps), step % steps]
  }
  const corner = (col: number, row: number): number[] => [
    ...edge(col, COLUMN_STEPS, COLUMN_COUNT),
    ...edge(row, ROW_STEPS, ROW_COUNT),
  ]
  const shape = ownShape(node)
  const children = shape.children.map((part) =>
    part.type === Art.clientAnchor
      ? { ...part, body: words(u16(part.body, 0), ...corner(left, top), ...corner(right, bottom)) }
      : part,
  )
  const moved = { ...shape, children }
  return shape === node ? moved : { ...node, children: node.children.with(node.children.indexOf(shape), moved) }
}
