interface PartsChange<Parts> {
  readonly keys: (keyof Parts)[]
  readonly before: Partial<Parts>
  readonly after: Partial<Parts>
}

/** Which of `changes` differ from `current`, by identity. Undefined when none does. */
export function changeParts<Parts extends object>(
  current: Parts,
  changes: Partial<Parts>,
): PartsChange<Parts> | undefined {
  const keys = (Object.keys(changes) as (keyof Parts)[]).filter((key) => changes[key] !== current[key])
  const pick = (from: Partial<Parts>): Partial<Parts> =>
    Object.fromEntries(keys.map((key) => [key, from[key]])) as Partial<Parts>
  return keys.length > 0 ? { keys, before: pick(current), after: pick(changes) } : undefined
}

/** About how many bytes some parts hold. Only lists count, as if half their items were their own. */
export function sizeOfParts(parts: object): number {
  return Object.values(parts).reduce((size: number, part) => size + (Array.isArray(part) ? part.length * 64 : 0), 0)
}

/**
 * Maps a list, dropping the items mapped to undefined. Gives the very same list if no item changed, and a part that
 * keeps its identity is saved from its original bytes.
 */
export function reviseList<T>(items: readonly T[], revise: (item: T, index: number) => T | undefined): readonly T[] {
  const revised = items.map(revise)
  return revised.every((item, index) => item === items[index]) ? items : revised.filter((item) => item !== undefined)
}
