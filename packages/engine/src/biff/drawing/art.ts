import { ByteWriter, u16, u32 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { BiffRecord } from '../records/record.ts'

/** The types of OfficeArt records ([MS-ODRAW] 2.2). */
export const Art = {
  drawingGroup: 0xf000,
  pictureStore: 0xf001,
  drawing: 0xf002,
  group: 0xf003,
  shape: 0xf004,
  solver: 0xf005,
  groupIds: 0xf006,
  pictureEntry: 0xf007,
  drawingIds: 0xf008,
  groupSpace: 0xf009,
  shapeId: 0xf00a,
  properties: 0xf00b,
  clientText: 0xf00d,
  memberAnchor: 0xf00f,
  clientAnchor: 0xf010,
  clientData: 0xf011,
  connectorRule: 0xf012,
  menuColors: 0xf11e,
  laterProperties: 0xf122,
} as const

export const ART_HEADER_SIZE = 8
const CONTAINER = 0xf
const MAX_DEPTH = 64

/** An OfficeArt record: an atom with a body, or a container with children. */
export interface ArtNode {
  readonly type: number
  readonly version: number
  readonly instance: number
  readonly body: Uint8Array
  readonly children: readonly ArtNode[]
  /** Excel's own records for this atom, which interrupt the drawing just after it. */
  readonly hosted: readonly BiffRecord[]
}

export function atom(type: number, body: Uint8Array = NO_BYTES, instance = 0, version = 0): ArtNode {
  return { type, version, instance, body, children: [], hosted: [] }
}

export function container(type: number, children: readonly ArtNode[], instance = 0): ArtNode {
  return { ...atom(type, undefined, instance, CONTAINER), children }
}

export function child(node: ArtNode | undefined, type: number): ArtNode | undefined {
  return node?.children.find((candidate) => candidate.type === type)
}

export function descendants(node: ArtNode, type: number): ArtNode[] {
  return node.type === type ? [node] : node.children.flatMap((inner) => descendants(inner, type))
}

/** A copy of the tree in which every node of this type is revised. */
export function reviseArt(node: ArtNode, type: number, revise: (node: ArtNode) => ArtNode): ArtNode {
  if (node.type === type) return revise(node)
  if (node.children.length === 0) return node
  return { ...node, children: node.children.map((inner) => reviseArt(inner, type, revise)) }
}

/** The shape that carries a node's anchor and properties. For a group that is its first child. */
export function ownShape(node: ArtNode): ArtNode {
  return node.type === Art.group ? (child(node, Art.shape) ?? node) : node
}

/** A copy of a shape or group in which its own shape is revised, and its members are not. */
export function reviseOwnShape(node: ArtNode, revise: (shape: ArtNode) => ArtNode): ArtNode {
  const shape = ownShape(node)
  if (shape === node) return revise(shape)
  return { ...node, children: node.children.with(node.children.indexOf(shape), revise(shape)) }
}

/** The shapes and groups in a group. Its first child only describes the group itself. */
export function membersOf(node: ArtNode | undefined): ArtNode[] {
  return node?.type === Art.group ? node.children.slice(1).filter(isShapeOrGroup) : []
}

export const isShapeOrGroup = ({ type }: ArtNode): boolean => type === Art.shape || type === Art.group

export function startsLikeArt(bytes: Uint8Array): boolean {
  return bytes.length >= ART_HEADER_SIZE && u16(bytes, 2) >= Art.drawingGroup && u16(bytes, 2) < 0xf200
}

/** Gives the records that an atom hosts, knowing its type and where it ends. */
type HostFinder = (type: number, end: number) => readonly BiffRecord[]

/** Reads the records in `bytes`. A length that runs past its container is cut to fit. */
export function parseArt(bytes: Uint8Array, hostedAt: HostFinder = () => []): ArtNode[] {
  const parse = (start: number, limit: number, depth: number): ArtNode[] => {
    if (depth > MAX_DEPTH)
      throw new WorkbookError('limit-exceeded', `Shapes are grouped more than ${MAX_DEPTH} levels deep.`)
    const nodes: ArtNode[] = []
    for (let at = start; at + ART_HEADER_SIZE <= limit; ) {
      const [head, type, bodyAt] = [u16(bytes, at), u16(bytes, at + 2), at + ART_HEADER_SIZE]
      const end = Math.min(limit, bodyAt + u32(bytes, at + 4))
      // Some writers forget to mark a container as one.
      if (type >= Art.drawingGroup && type <= Art.solver)
        nodes.push(container(type, parse(bodyAt, end, depth + 1), head >> 4))
      else
        nodes.push({ ...atom(type, bytes.subarray(bodyAt, end), head >> 4, head & 0xf), hosted: hostedAt(type, end) })
      at = end
    }
    return nodes
  }
  return parse(0, bytes.length, 0)
}

/** The bytes of a tree. `onHost` hears of each atom that hosts records, and where it ends. */
export function serializeArt(root: ArtNode, onHost?: (node: ArtNode, end: number) => void): Uint8Array {
  const out = new ByteWriter()
  const write = (node: ArtNode): void => {
    out.u16(node.version | (node.instance << 4)).u16(node.type)
    const bodyAt = out.u32(0).length
    out.bytes(node.body)
    node.children.forEach(write)
    out.patchU32(bodyAt - 4, out.length - bodyAt)
    if (node.hosted.length > 0) onHost?.(node, out.length)
  }
  write(root)
  return out.finish()
}

export function doubleWords(...values: number[]): Uint8Array {
  return values.reduce((out, value) => out.u32(value), new ByteWriter(values.length * 4)).finish()
}
