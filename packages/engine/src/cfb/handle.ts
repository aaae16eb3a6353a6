import { CompoundFileError } from './error.ts'
import { quoted } from './names.ts'
import { inLineage, type TreeNode } from './tree.ts'

/** Checks, at every call, that a node is still there and may be changed. */
export class Handle<Node extends TreeNode> {
  readonly readOnly: boolean
  private readonly node: Node

  constructor(node: Node, readOnly: boolean) {
    this.node = node
    this.readOnly = readOnly
  }

  reading(): Node {
    if (inLineage(this.node, (node) => node.removed === true))
      throw new CompoundFileError('reverted', `${quoted(this.node.name)} was reverted, destroyed or moved away.`)
    return this.node
  }

  writing(): Node {
    const node = this.reading()
    if (this.readOnly) throw new CompoundFileError('access-denied', `${quoted(node.name)} is open for reading only.`)
    return node
  }
}
