import { f64, i16, i32, u16, u32 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { decoderFor, UTF_16LE } from '../../model/conversion/code-pages.ts'
import type { FurtherProperties } from '../../model/kept-details.ts'
import { type PropertySet, readPropertyStream, readSet } from './property-set.ts'
import { codePageOf, readText, readTime } from './summary.ts'

/** [MS-OSHARED] 2.3.3.2.2.1 */
const IDS = { dictionary: 0, category: 2, manager: 14, company: 15 } as const

/** By their types ([MS-OLEPS] 2.15). */
const PLAIN_VALUES: Readonly<Record<number, (value: Uint8Array) => number | boolean>> = {
  2: (value) => i16(value, 4),
  3: (value) => i32(value, 4),
  5: (value) => f64(value, 4),
  11: (value) => u16(value, 4) !== 0,
}

/** The dictionary gives each custom property its name ([MS-OLEPS] 2.17). */
function readCustom(properties: PropertySet): FurtherProperties['custom'] {
  const dictionary = properties.get(IDS.dictionary) ?? NO_BYTES
  const codePage = codePageOf(properties)
  const custom = new Map<string, string | number | boolean | Date>()
  for (let left = u32(dictionary, 0), at = 4; left > 0 && at + 8 < dictionary.length; left--) {
    const size = u32(dictionary, at + 4) * (codePage === UTF_16LE ? 2 : 1)
    const [name] = decoderFor(codePage)(dictionary.subarray(at + 8, at + 8 + size)).split('\0', 1)
    const bytes = properties.get(u32(dictionary, at))
    const value = bytes && (readText(bytes, codePage) ?? readTime(bytes) ?? PLAIN_VALUES[u16(bytes, 0)]?.(bytes))
    if (name && value !== undefined) custom.set(name, value)
    at += 8 + size + (codePage === UTF_16LE ? size & 2 : 0)
  }
  return custom
}

/** What a DocumentSummaryInformation stream says. A missing or unreadable one says nothing. */
export function readFurtherProperties(bytes: Uint8Array | undefined): FurtherProperties {
  const stream = bytes && readPropertyStream(bytes)
  const text = (id: number): string =>
    (stream && readText(stream.properties.get(id), codePageOf(stream.properties))) ?? ''
  return {
    category: text(IDS.category),
    manager: text(IDS.manager),
    company: text(IDS.company),
    custom: readCustom(readSet(stream?.otherSets[0]?.bytes ?? NO_BYTES)),
  }
}
