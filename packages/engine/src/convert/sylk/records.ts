import type { Decode } from '../../model/conversion/code-pages.ts'

/** A line of a SYLK file: its type, such as C for a cell, and its fields by their first letter. */
export interface SylkRecord {
  readonly type: string
  readonly fields: Readonly<Record<string, string | undefined>>
}

/** Some writers leave line breaks in their strings, so a line begins a record only if it looks like one. */
const RECORD_START = /[\r\n](?=[A-Z]{1,2};|E\s*$)/
const ESC = '\x1b'
const FIELD = new RegExp(`(?:[^;${ESC}]+|;;|${ESC}(?:[ -/][0-?]|N;;?)?)+`, 'g')
/** A doubled semicolon, a byte as its two halves, or a byte by its name. */
const ESCAPE = new RegExp(`;;|${ESC}([ -/])([0-?])|${ESC}N([ABCDHJK][A-Za-z ]|;;?|.)`, 'g')

// After ESC N comes a character of ISO 6937's upper half, less 128: an accent with its letter, or one of these.
const ACCENTS = new Map(
  Object.entries({ A: '\u0300', B: '\u0301', C: '\u0302', D: '\u0303', H: '\u0308', J: '\u030a', K: '\u0327' }),
)
const SPACED_ACCENTS = new Map(Object.entries({ 'B ': '´', 'H ': '¨', 'J ': '°' }))
const SPECIAL_CODES = `*&)9P!"#(%'Sc+R0123567Qk;<=>?abil{qsy|jz`
const SPECIAL_BYTES = `"#''-¡¢£¤¥§©ª«®°±²³µ¶·¹º»¼½¾¿ÆÐØÞßæðøþ\x8c\x9c`

/** The byte that the characters after ESC N stand for. They name it as the Western letter that it would be. */
function namedByte(code: string): number {
  const accent = ACCENTS.get(code.charAt(0))
  const letter =
    SPACED_ACCENTS.get(code) ??
    (accent ? (code.charAt(1) + accent).normalize() : SPECIAL_BYTES[SPECIAL_CODES.indexOf(code.charAt(0))])
  const byte = (letter ?? '?').charCodeAt(0)
  return byte < 256 ? byte : code.charCodeAt(1)
}

function unescapeField(field: string, decode: Decode): string {
  return field.replace(ESCAPE, (_, high?: string, low?: string, code?: string) => {
    if (high && low) return decode(Uint8Array.of(((high.charCodeAt(0) & 15) << 4) | (low.charCodeAt(0) & 15)))
    return code ? decode(Uint8Array.of(namedByte(code))) : ';'
  })
}

/** `decode` reads the bytes that escapes stand for. */
export function* sylkRecords(text: string, decode: Decode): Generator<SylkRecord> {
  for (const line of text.trimEnd().split(RECORD_START)) {
    const [type = '', ...parts] = line.trimEnd().match(FIELD) ?? []
    const fields: Record<string, string | undefined> = {}
    for (let at = 0; at < parts.length; at++) {
      let part = parts[at] as string
      // Not every writer doubles the semicolons in a string.
      if (part.startsWith('K"'))
        for (let last = part.slice(2); !last.trimEnd().endsWith('"') && at + 1 < parts.length; part += `;${last}`)
          last = parts[++at] as string
      const letter = part.charAt(0)
      // Styles may come in several fields.
      fields[letter] = (letter === 'S' ? (fields.S ?? '') : '') + unescapeField(part.slice(1), decode)
    }
    yield { type: type.trim(), fields }
  }
}
