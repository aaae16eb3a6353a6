import type { CellRange } from '../../model/range.ts'
import { describeChange } from './describe.ts'
import type { Difference } from './difference.ts'

/** One of the things that a workbook holds lists of, such as a note or a name. */
export interface Item extends Pick<Difference, 'kind' | 'subject'> {
  /** What makes it the same item in both workbooks. */
  readonly key: string
  readonly range?: CellRange | undefined
  readonly text: string
  /** All else that counts, as plain data. */
  readonly details?: object
}

/** Takes out of both lists the items that have a partner by `keyOf`, and gives those as pairs. */
function takePairs(earlier: Set<Item>, later: Set<Item>, keyOf: (item: Item) => string): [Item, Item][] {
  const waiting = new Map<string, Item[]>()
  for (const item of [...earlier].reverse()) {
    const key = keyOf(item)
    if (!waiting.get(key)?.push(item)) waiting.set(key, [item])
  }
  return [...later].flatMap((item) => {
    const partner = waiting.get(keyOf(item))?.pop()
    return partner && earlier.delete(partner) && later.delete(item) ? [[partner, item]] : []
  })
}

/** The items that were changed, added or removed. */
export function itemDifferences(
  earlierItems: readonly Item[],
  laterItems: readonly Item[],
  sheet?: string,
): Difference[] {
  const [earlier, later] = [new Set(earlierItems), new Set(laterItems)]
  takePairs(earlier, later, ({ subject, range, text, details }) => JSON.stringify([subject, range, text, details]))
  const difference = ({ kind, subject, range }: Item, before: string | null, after: string | null): Difference => ({
    kind,
    subject,
    sheet,
    range,
    before,
    after,
  })
  const changed = takePairs(earlier, later, ({ kind, key }) => `${kind} ${key}`).flatMap(
    ([old, item]): Difference[] => {
      if (old.text !== item.text) return [difference(item, old.text, item.text)]
      const change =
        describeChange({ place: old.range }, { place: item.range }) ?? describeChange(old.details, item.details)
      return change
        ? [{ ...difference(item, null, null), ...change, subject: `${item.subject}: ${change.subject.toLowerCase()}` }]
        : []
    },
  )
  return [
    ...changed,
    ...[...later].map((item) => difference(item, null, item.text)),
    ...[...earlier].map((item) => difference(item, item.text, null)),
  ]
}
