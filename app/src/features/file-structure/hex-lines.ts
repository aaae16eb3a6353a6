export interface HexLine {
  readonly offset: string
  readonly bytes: string
  readonly text: string
}

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0')

/** Bytes that begin at `offset`, as the lines of a hex dump. A short last line is padded to keep the columns. */
export function hexLines(bytes: Uint8Array, offset: number, perLine: number): HexLine[] {
  return Array.from({ length: Math.ceil(bytes.length / perLine) }, (_, index) => {
    const line = [...bytes.subarray(index * perLine, (index + 1) * perLine)]
    return {
      offset: hex(offset + index * perLine, 8),
      bytes: line
        .map((byte) => hex(byte, 2))
        .join(' ')
        .padEnd(perLine * 3 - 1),
      text: line.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·')).join(''),
    }
  })
}
