import { concatBytes, setU32, u32 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { Art, type ArtNode, atom, child, descendants, doubleWords, reviseArt } from './art.ts'

/** Shape ids are handed to drawings in clusters of this many ([MS-ODRAW] 2.2.46). The first cluster is never used. */
const CLUSTER_SIZE = 1024
const CLUSTERS_AT = 16
const MAX_DRAWING_ID = 0xffe

interface Cluster {
  drawing: number
  used: number
}

export const drawingIdOf = (drawing: ArtNode): number => child(drawing, Art.drawingIds)?.instance ?? 0

export function shapeIdsOf(drawing: ArtNode): number[] {
  return descendants(drawing, Art.shapeId).map(({ body }) => u32(body, 0))
}

function mapShapeIds(node: ArtNode, map: (id: number) => number): ArtNode {
  return reviseArt(node, Art.shapeId, (old) => ({
    ...old,
    body: doubleWords(map(u32(old.body, 0)), u32(old.body, 4)),
  }))
}

export const withoutShapeId = (shape: ArtNode): ArtNode => mapShapeIds(shape, () => 0)

/** Hands out drawing ids and shape ids, and keeps the drawing group's account of them. */
export class ShapeIds {
  private readonly clusters: Cluster[]
  private readonly taken: Set<number>
  private readonly drawingIds: Set<number>
  private open: number | undefined

  /** `settled` are the drawings that keep their ids, whatever the group says of them; `deleted` give theirs back. */
  constructor(group: ArtNode, settled: readonly ArtNode[], deleted: readonly ArtNode[]) {
    const body = child(group, Art.groupIds)?.body ?? NO_BYTES
    const live = settled.map(drawingIdOf)
    const gone = new Set(deleted.map(drawingIdOf).filter((id) => !live.includes(id)))
    this.clusters = Array.from({ length: Math.max(0, (body.length - CLUSTERS_AT) >> 3) }, (_, index) => {
      const [drawing, used] = [u32(body, CLUSTERS_AT + 8 * index), u32(body, CLUSTERS_AT + 8 * index + 4)]
      return gone.has(drawing) ? { drawing: 0, used: 0 } : { drawing, used }
    })
    this.taken = new Set(settled.flatMap(shapeIdsOf))
    this.drawingIds = new Set([...live, ...this.clusters.map(({ drawing }) => drawing)])
  }

  /** Numbers the shapes that have no id yet, or, for a drawing that is new to the file, all of them. */
  number(drawing: ArtNode, isNew: boolean): ArtNode {
    const drawingId = isNew ? this.nextDrawingId() : drawingIdOf(drawing)
    const own = this.clusters.findLastIndex((cluster) => cluster.drawing === drawingId)
    this.open = own < 0 ? undefined : own
    const renamed = new Map<number, number>()
    const numbered = mapShapeIds(drawing, (old) => {
      const id = isNew || old === 0 ? this.nextId(drawingId) : old
      if (old !== 0) renamed.set(old, id)
      return id
    })
    const ids = shapeIdsOf(numbered)
    const lastId = ids.reduce((last, id) => Math.max(last, id), 0)
    const counted = reviseArt(numbered, Art.drawingIds, () =>
      atom(Art.drawingIds, doubleWords(ids.length, lastId), drawingId),
    )
    return reviseArt(counted, Art.solver, (solver) => renumberSolverRules(solver, renamed))
  }

  /** The group with its account of all the file's drawings brought up to date. */
  account(group: ArtNode, drawings: readonly ArtNode[]): ArtNode {
    const ids = drawings.flatMap(shapeIdsOf)
    return reviseArt(group, Art.groupIds, (old) => {
      const nextFree = ids.reduce((next, id) => Math.max(next, id + 1), u32(old.body, 0))
      const head = doubleWords(nextFree, this.clusters.length + 1, ids.length, drawings.length)
      const clusters = this.clusters.map(({ drawing, used }) => doubleWords(drawing, used))
      return { ...old, body: concatBytes([head, ...clusters]) }
    })
  }

  private nextDrawingId(): number {
    let id = 1
    while (this.drawingIds.has(id)) id++
    if (id > MAX_DRAWING_ID)
      throw new WorkbookError(
        'limit-exceeded',
        `At most ${MAX_DRAWING_ID} sheets and charts can have notes or drawings.`,
      )
    this.drawingIds.add(id)
    return id
  }

  private nextId(drawing: number): number {
    for (;;) {
      const cluster = this.clusters[this.open ?? -1]
      if (this.open === undefined || !cluster || cluster.used >= CLUSTER_SIZE) {
        this.open = this.clusters.push({ drawing, used: 0 }) - 1
        continue
      }
      const id = (this.open + 1) * CLUSTER_SIZE + cluster.used++
      if (!this.taken.has(id)) return id
    }
  }
}

/** Rules tie connectors, arcs and callouts to shapes by id. A rule goes when the shape that it is about has gone. */
function renumberSolverRules(solver: ArtNode, ids: ReadonlyMap<number, number>): ArtNode {
  const children = solver.children.flatMap((rule) => {
    const [subject, ...ends] = rule.type === Art.connectorRule ? [12, 4, 8] : [4]
    if (!ids.has(u32(rule.body, subject))) return []
    const body = new Uint8Array(rule.body)
    for (const at of [subject, ...ends]) setU32(body, at, ids.get(u32(rule.body, at)) ?? 0)
    return { ...rule, body }
  })
  return { ...solver, instance: children.length, children }
}
