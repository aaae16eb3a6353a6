import { KIND_MASK, Kind } from '../../model/cell-store.ts'
import { WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** A hash of each cell's content, by column and then by row. An empty cell has 0. */
export interface Fingerprint {
  readonly columns: readonly (Int32Array | undefined)[]
  readonly rowCount: number
}

const number = new Float64Array(1)
const halves = new Int32Array(number.buffer)

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1)
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) ^ (product >>> 13)
}

export function hashOf(content: string | Uint8Array): number {
  let hash = content.length + 1
  if (typeof content !== 'string') return content.reduce(mix, hash)
  for (let at = 0; at < content.length; at++) hash = mix(hash, content.charCodeAt(at))
  return hash
}

export function fingerprintOf({ cells, book }: SheetModel): Fingerprint {
  const rowCount = (cells.bounds(WHOLE_SHEET, true)?.bottom ?? -1) + 1
  const columns: (Int32Array | undefined)[] = []
  // By shared string. One whose index lies past the end is hashed each time.
  const textHashes = new Int32Array(Math.min(rowCount * 16, 2 ** 20))
  cells.forEach(WHOLE_SHEET, (row, col, tile, slot) => {
    const kind = (tile.tags[slot] as number) & KIND_MASK
    const formula = tile.formulas?.[slot]
    if (kind === Kind.blank && !formula) return
    number[0] = tile.numbers[slot] as number
    let hash: number
    // Moving a formula changes its references, and an edit elsewhere its result, so only its size says which it is.
    if (formula) hash = mix(1, formula.kind === 'table' ? 0 : formula.code.tokens.length)
    else if (kind !== Kind.sharedText) hash = mix(mix(kind, halves[0] as number), halves[1] as number)
    else {
      const index = number[0]
      hash = textHashes[index] || hashOf(book.strings.text(index))
      textHashes[index] = hash
    }
    const column = columns[col] ?? new Int32Array(rowCount)
    columns[col] = column
    column[row] = hash || 1
  })
  return { columns, rowCount }
}

/** How often each hash occurs. With a `stride`, only for one in so many hashes, the same ones in every column. */
export function countHashes(columns: Fingerprint['columns'], stride = 1): Map<number, number> {
  const counts = new Map<number, number>()
  for (const column of columns)
    for (const hash of column ?? [])
      if (hash !== 0 && hash % stride === 0) counts.set(hash, (counts.get(hash) ?? 0) + 1)
  return counts
}

export function countInCommon(a: ReadonlyMap<number, number>, b: ReadonlyMap<number, number>): number {
  let common = 0
  for (const [hash, count] of a) common += Math.min(count, b.get(hash) ?? 0)
  return common
}
