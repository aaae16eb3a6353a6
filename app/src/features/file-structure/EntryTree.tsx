import './entry-tree.css'
import type { StorageEntry, StoragePath } from '@keepsheet/engine'
import { useVirtualizer } from '@tanstack/react-virtual'
import { ChevronDown, ChevronRight, File, Folder, Lock } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef, useState } from 'react'
import { keyOf, shortSize, shownName } from './labels.ts'

const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 36 : 26
const INDENT = 16
const PAGE_ROWS = 10

interface EntryTreeProps {
  /** Each storage before its children. */
  readonly entries: readonly StorageEntry[]
  readonly selected: StorageEntry
  readonly showsLocks: boolean
  readonly onSelect: (path: StoragePath) => void
  readonly onRename: () => void
  readonly onDelete: () => void
}

interface Row {
  readonly entry: StorageEntry
  readonly key: string
  /** Undefined if there is nothing in it. */
  readonly expanded: boolean | undefined
}

/** A storage stays open while the selection is in it, so that a new element is always in view. */
function visibleRows(entries: readonly StorageEntry[], collapsed: ReadonlySet<string>, selectedKey: string): Row[] {
  const rows: Row[] = []
  let hiddenBelow = Infinity
  for (const [index, entry] of entries.entries()) {
    const depth = entry.path.length
    if (depth > hiddenBelow) continue
    const key = keyOf(entry.path)
    const hasChildren = (entries[index + 1]?.path.length ?? 0) > depth
    const expanded = !collapsed.has(key) || selectedKey.startsWith(keyOf([...entry.path, '']))
    hiddenBelow = expanded ? Infinity : depth
    rows.push({ entry, key, expanded: hasChildren ? expanded : undefined })
  }
  return rows
}

export function EntryTree({ entries, selected, showsLocks, onSelect, onRename, onDelete }: EntryTreeProps): ReactNode {
  const id = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set())
  const selectedKey = keyOf(selected.path)
  const rows = useMemo(() => visibleRows(entries, collapsed, selectedKey), [entries, collapsed, selectedKey])
  const at = rows.findIndex(({ key }) => key === selectedKey)
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: 4,
    paddingEnd: 4,
    overscan: 8,
  })
  const items = list.getVirtualItems()
  useEffect(() => list.scrollToIndex(at), [list, at])
  useEffect(() => scroller.current?.focus(), [])

  function toggle({ entry, key, expanded }: Row): void {
    onSelect(entry.path)
    setCollapsed(new Set(expanded ? [...collapsed, key] : [...collapsed].filter((other) => other !== key)))
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[at]
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return
    const go = (index: number): void => onSelect(rows[Math.max(0, Math.min(rows.length - 1, index))]?.entry.path ?? [])
    const keys: Record<string, () => void> = {
      ArrowDown: () => go(at + 1),
      ArrowUp: () => go(at - 1),
      PageDown: () => go(at + PAGE_ROWS),
      PageUp: () => go(at - PAGE_ROWS),
      Home: () => go(0),
      End: () => go(Infinity),
      ArrowRight: () => (row.expanded === false ? toggle(row) : go(at + Number(row.expanded === true))),
      ArrowLeft: () => (row.expanded ? toggle(row) : onSelect(row.entry.path.slice(0, -1))),
      F2: onRename,
      Delete: onDelete,
      Backspace: onDelete,
    }
    if (!keys[event.key]) return
    event.preventDefault()
    event.stopPropagation()
    keys[event.key]?.()
  }

  return (
    <div
      ref={scroller}
      className="entry-tree"
      role="tree"
      aria-label="Streams and storages"
      aria-activedescendant={items.some(({ index }) => index === at) ? `${id}-${at}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div className="entry-tree-rows" style={{ height: list.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const row = rows[index]
          return (
            row && (
              <EntryRow
                key={row.key}
                id={`${id}-${index}`}
                row={row}
                top={start}
                selected={index === at}
                locked={showsLocks && row.entry.protected && index > 0}
                onSelect={() => onSelect(row.entry.path)}
                onToggle={() => toggle(row)}
              />
            )
          )
        })}
      </div>
    </div>
  )
}

interface EntryRowProps {
  readonly id: string
  readonly row: Row
  readonly top: number
  readonly selected: boolean
  readonly locked: boolean
  readonly onSelect: () => void
  readonly onToggle: () => void
}

function EntryRow({
  id,
  row: { entry, expanded },
  top,
  selected,
  locked,
  onSelect,
  onToggle,
}: EntryRowProps): ReactNode {
  const Icon = entry.type === 'stream' ? File : Folder
  const Chevron = expanded ? ChevronDown : ChevronRight
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, since rows come and go as it scrolls
    <div
      id={id}
      className="list-option entry-row"
      role="treeitem"
      aria-level={entry.path.length + 1}
      aria-selected={selected}
      aria-expanded={expanded}
      style={{ top, height: ROW_HEIGHT, paddingInlineStart: entry.path.length * INDENT }}
      onPointerUp={onSelect}
    >
      <span className="entry-row-toggle" onPointerUp={expanded === undefined ? undefined : onToggle}>
        {expanded !== undefined && <Chevron size={14} />}
      </span>
      <Icon size={15} className={`entry-row-${entry.type}`} />
      <span className="truncated">{shownName(entry.name)}</span>
      {locked && <Lock size={12} className="muted" role="img" aria-hidden={false} aria-label="protected" />}
      {entry.type === 'stream' && <span className="entry-row-size">{shortSize(entry.size)}</span>}
    </div>
  )
}
