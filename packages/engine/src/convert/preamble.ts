import { u16 } from '../binary/bytes.ts'

/** A warning as PHP prints it, with or without its tags. */
export const SERVER_MESSAGE: RegExp =
  /\b(?:Warning|Notice|Deprecated|Strict Standards|Fatal error)(?:<\/b>)?: .{1,1000}? in .{1,500}?(?:\.php|on line)/

const LONGEST_PREAMBLE = 2 ** 22

/** The text from its first line that is neither blank nor a server's message. */
export function withoutServerMessages(text: string): string {
  let start = 0
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    start = index
    if (!/^\s*(?:<br ?\/?>\s*)?$/i.test(line) && !SERVER_MESSAGE.test(line)) break
  }
  return text.slice(start).trimStart()
}

const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 0x1b)

/** The `dt` of a BOF record that can begin a file: globals, a worksheet, or a workbook of Excel 4. */
const FIRST_SUBSTREAMS = [0x05, 0x10, 0x100]

function isBinaryStart(bytes: Uint8Array, at: number): boolean {
  const [first, second] = [u16(bytes, at), u16(bytes, at + 2)]
  const isCompoundFile = first === 0xcfd0 && second === 0xe011
  const isZip = first === 0x4b50 && second === 0x0403
  const isBof =
    [0x009, 0x209, 0x409, 0x809].includes(first) &&
    second >= 4 &&
    second <= 20 &&
    FIRST_SUBSTREAMS.includes(u16(bytes, at + 6))
  return isCompoundFile || isZip || isBof
}

/**
 * How many bytes stand before a binary file or UTF-16 text. A script that sends a download often prints a line end, a
 * byte-order mark, a warning or a whole page first. All that is text, so the content begins by the first control byte.
 */
export function preambleLength(bytes: Uint8Array): number {
  const head = bytes.subarray(0, LONGEST_PREAMBLE)
  let control = Math.max(0, head.findIndex(Boolean))
  while (control < head.length && !isControl(head[control] as number)) control++
  for (let at = Math.max(0, control - 3); at <= control && control < head.length; at++) {
    const isUtf16Mark = u16(bytes, at) === 0xfeff || u16(bytes, at) === 0xfffe
    if (isBinaryStart(bytes, at)) return at
    if (isUtf16Mark && !isBinaryStart(bytes, at + 2) && bytes[control] === 0) return at
  }
  return 0
}
