import { concatBytes } from '../../binary/bytes.ts'

export const BODY_SPAN = 0x10000

/** Where an entry starts, as one number: the index of its SST or Continue body, and the offset in it. */
export const placeOf = (body: number, at: number): number => body * BODY_SPAN + at

/** The bodies of the SST and its Continue records, and where each entry starts. */
export interface PlacedEntries {
  readonly bodies: readonly Uint8Array[]
  readonly places: readonly number[]
}

const EMPTY_ENTRY = new Uint8Array(3)

/**
 * Puts an empty string in the place of each unused entry, so that all indexes stay valid. Nothing is decoded: bodies
 * only get shorter, and an entry that goes on in the next body is still cut where it was.
 */
export function emptyUnusedEntries(entries: PlacedEntries, used: Uint8Array): PlacedEntries {
  const { bodies: oldBodies, places: oldPlaces } = entries
  if (!used.subarray(0, oldPlaces.length).includes(0)) return entries
  const bodies: Uint8Array[] = []
  const places = oldPlaces.slice()
  let next = 0
  for (const [index, body] of oldBodies.entries()) {
    const base = placeOf(index, 0)
    const startOf = (entry: number): number => Math.min((oldPlaces[entry] ?? base + body.length) - base, body.length)
    const pieces: Uint8Array[] = []
    // The body may begin with the rest of an entry that was emptied.
    let from = next > 0 && !used[next - 1] ? startOf(next) : 0
    let shift = placeOf(bodies.length, -from) - base
    for (const end = base + body.length; next < oldPlaces.length && (oldPlaces[next] as number) < end; next++) {
      places[next] = (oldPlaces[next] as number) + shift
      if (used[next]) continue
      pieces.push(body.subarray(from, startOf(next)), EMPTY_ENTRY)
      from = startOf(next + 1)
      shift -= from - startOf(next) - EMPTY_ENTRY.length
    }
    const rest = body.subarray(from)
    if (pieces.length > 0) bodies.push(concatBytes([...pieces, rest]))
    else if (rest.length > 0) bodies.push(rest)
  }
  return { bodies, places }
}
