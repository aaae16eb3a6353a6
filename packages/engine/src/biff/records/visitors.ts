/** Runs a walk with a visitor that changes nothing, and lists what was visited. */
export function collectVisited<T>(walk: (visit: (item: T) => T) => unknown): T[] {
  const items: T[] = []
  walk((item) => {
    items.push(item)
    return item
  })
  return items
}

/** A visitor that returns these items one after another. */
export function replayInOrder<T>(items: readonly T[]): (item: T) => T {
  let next = 0
  return (item) => items[next++] ?? item
}
