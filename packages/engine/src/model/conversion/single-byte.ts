import { decoderFor } from './code-pages.ts'

/** The text with one byte for each character, or undefined if the code page has no such byte for one of them. */
export function encodeSingleBytes(text: string, codePage: number): Uint8Array | undefined {
  const decode = decoderFor(codePage)
  const characters = Array.from({ length: 256 }, (_, byte) => decode(Uint8Array.of(byte)))
  const bytes = Array.from(text, (character) => (character === '\ufffd' ? -1 : characters.indexOf(character)))
  return bytes.includes(-1) ? undefined : Uint8Array.from(bytes)
}
