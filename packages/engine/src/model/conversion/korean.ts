const FIRST_SYLLABLE = 0xac00
const SYLLABLE_COUNT = 11_172
const FIRST_LEAD = 0x81
/** Lead bytes below this take every trail byte; the others only those that EUC-KR leaves free. */
const EUC_START = 0xa1

let extension: Map<number, string> | undefined

/**
 * Code page 949 adds to EUC-KR the 8,822 syllables that it lacks, in Unicode's order. So the table can be worked out
 * from the 2,350 that EUC-KR has, in its rows B0 to C8.
 */
function extensionOf(eucKr: InstanceType<typeof TextDecoder>): Map<number, string> {
  const pairs: number[] = []
  for (let lead = 0xb0; lead <= 0xc8; lead++)
    for (let trail = EUC_START; trail <= 0xfe; trail++) pairs.push(lead, trail)
  const present = new Set(eucKr.decode(Uint8Array.from(pairs)))
  const missing = Array.from({ length: SYLLABLE_COUNT }, (_, index) => String.fromCharCode(FIRST_SYLLABLE + index))
    .filter((syllable) => !present.has(syllable))
    .values()
  const table = new Map([
    [0xa2e6, '€'],
    [0xa2e7, '®'],
  ])
  for (let lead = FIRST_LEAD; lead <= 0xc6; lead++)
    for (let trail = 0x41; trail < (lead < EUC_START ? 0xff : EUC_START); trail++) {
      const isTrail = trail >= FIRST_LEAD || /[a-z]/i.test(String.fromCharCode(trail))
      const syllable = isTrail ? missing.next().value : undefined
      if (syllable) table.set((lead << 8) | trail, syllable)
    }
  return table
}

/** Decodes code page 949. Browsers know all of it under the name 'euc-kr', but Node knows only EUC-KR proper. */
export function decodeKorean(bytes: Uint8Array, eucKr: InstanceType<typeof TextDecoder>): string {
  extension ??= extensionOf(eucKr)
  let text = ''
  let start = 0
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at] as number
    if (lead < FIRST_LEAD) continue
    const character = extension.get((lead << 8) | (bytes[++at] ?? 0))
    if (!character) continue
    text += eucKr.decode(bytes.subarray(start, at - 1)) + character
    start = at + 1
  }
  return text + eucKr.decode(bytes.subarray(start))
}
