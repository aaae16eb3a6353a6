import { Content } from './content.ts'
import { compareKeys, nameKey } from './names.ts'

/** Times are kept as the file has them, in ticks of 100 ns, which a Date would round. */
export interface Metadata {
  readonly classId: Uint8Array
  readonly stateBits: number
  readonly created: bigint
  readonly modified: bigint
}

export const NO_METADATA: Metadata = { classId: new Uint8Array(16), stateBits: 0, created: 0n, modified: 0n }

interface BaseNode {
  name: string
  metadata: Metadata
  /** What this node lives and dies with: its parent or, for a transaction's working copy, the storage it commits to. */
  owner?: StorageNode
  removed?: boolean
}

export interface StreamNode extends BaseNode {
  readonly type: 'stream'
  content: Content
}

export interface StorageNode extends BaseNode {
  readonly type: 'storage'
  /** By `nameKey`. */
  readonly children: Map<string, TreeNode>
}

export type TreeNode = StreamNode | StorageNode

export function streamNode(name: string, metadata = NO_METADATA, content = new Content()): StreamNode {
  return { type: 'stream', name, metadata, content }
}

export function storageNode(name: string, metadata = NO_METADATA): StorageNode {
  return { type: 'storage', name, metadata, children: new Map() }
}

export function childNamed(parent: StorageNode, name: string): TreeNode | undefined {
  return parent.children.get(nameKey(name))
}

export function sortedChildren(parent: StorageNode): TreeNode[] {
  return [...parent.children].sort(([a], [b]) => compareKeys(a, b)).map(([, child]) => child)
}

/** Puts a node in a storage, in the place of any that has its name. */
export function attach<Node extends TreeNode>(parent: StorageNode, node: Node): Node {
  detach(parent, node.name)
  parent.children.set(nameKey(node.name), node)
  node.owner = parent
  return node
}

export function detach(parent: StorageNode, name: string): void {
  const child = childNamed(parent, name)
  if (child) child.removed = true
  parent.children.delete(nameKey(name))
}

export function renameChild(parent: StorageNode, child: TreeNode, name: string): void {
  parent.children.delete(nameKey(child.name))
  child.name = name
  attach(parent, child)
}

export function makeEmpty(node: TreeNode): void {
  if (node.type === 'stream') node.content = new Content()
  else for (const child of node.children.values()) detach(node, child.name)
}

/** Whether `test` holds for the node or for any above it. */
export function inLineage(node: TreeNode, test: (ancestor: TreeNode) => boolean): boolean {
  for (let at: TreeNode | undefined = node; at; at = at.owner) if (test(at)) return true
  return false
}

/**
 * Copies all of `source` over `target`. What only `target` has stays when merging and goes when mirroring.
 * Nodes that are on both sides keep their identity, so that handles on them stay good.
 */
export function copyInto(target: StorageNode, source: StorageNode, how: 'merge' | 'mirror'): void {
  const pairs: [StorageNode, StorageNode][] = [[target, source]]
  for (const [to, from] of pairs) {
    const { classId, stateBits } = from.metadata
    to.metadata = how === 'mirror' ? from.metadata : { ...to.metadata, classId, stateBits }
    if (how === 'mirror') for (const [key, child] of to.children) if (!from.children.has(key)) detach(to, child.name)
    for (const [key, child] of from.children) {
      const present = to.children.get(key)
      const copy = present?.type === child.type ? present : attach(to, blankLike(child))
      copy.name = child.name
      if (copy.type === 'storage' && child.type === 'storage') pairs.push([copy, child])
      else if (copy.type === 'stream' && child.type === 'stream') Object.assign(copy, cloneStream(child))
    }
  }
}

export function cloneStorage(source: StorageNode): StorageNode {
  const copy = storageNode(source.name)
  copyInto(copy, source, 'mirror')
  return copy
}

export function cloneStream(source: StreamNode): StreamNode {
  return streamNode(source.name, source.metadata, new Content(source.content.share()))
}

function blankLike({ type, name, metadata }: TreeNode): TreeNode {
  return type === 'stream' ? streamNode(name, metadata) : storageNode(name, metadata)
}
