import { type DirectoryEntry, ENTRY_TYPES, NO_ENTRY, UNUSED_ENTRY } from './directory-entry.ts'
import { type StorageNode, sortedChildren, type TreeNode } from './tree.ts'

export interface PlannedEntry extends DirectoryEntry {
  readonly node: TreeNode
}

/** The directory of a tree, the root first, complete but for where each stream starts. */
export function planDirectory(root: StorageNode): [PlannedEntry, ...PlannedEntry[]] {
  const entries: [PlannedEntry, ...PlannedEntry[]] = [{ ...entryFor(root), type: ENTRY_TYPES.root }]
  for (const entry of entries) {
    if (entry.node.type === 'stream') continue
    const first = entries.length
    for (const child of sortedChildren(entry.node)) entries.push(entryFor(child))
    const fullLevels = 31 - Math.clz32(entries.length - first + 1)
    entry.child = linkSiblings(entries, first, entries.length, fullLevels)
  }
  return entries
}

function entryFor(node: TreeNode): PlannedEntry {
  const size = node.type === 'stream' ? node.content.size : 0
  return {
    ...UNUSED_ENTRY,
    node,
    name: node.name,
    type: ENTRY_TYPES[node.type],
    black: true,
    metadata: node.metadata,
    size,
  }
}

/**
 * Links sorted siblings into a red-black tree, and gives its top. Halving fills every level but the last; with the
 * full levels black and the last red, every path has the same number of black nodes.
 */
function linkSiblings(entries: DirectoryEntry[], start: number, end: number, fullLevels: number): number {
  const middle = (start + end) >>> 1
  const entry = entries[middle]
  if (start === end || !entry) return NO_ENTRY
  entry.black = fullLevels > 0
  entry.left = linkSiblings(entries, start, middle, fullLevels - 1)
  entry.right = linkSiblings(entries, middle + 1, end, fullLevels - 1)
  return middle
}
