import { DEFAULT_PALETTE } from '../../model/color.ts'
import type { Border, FontPatch, FormatPatch, HorizontalAlignment } from '../../model/format.ts'
import type { SylkRecord } from './records.ts'

const ALIGNMENTS: Readonly<Record<string, HorizontalAlignment>> = { L: 'left', C: 'center', R: 'right', X: 'fill' }
const THIN: Border = { style: 'thin', color: 'auto' }

/** The number format of Multiplan's letter and count of decimals, which count where a record names no format string. */
function letterFormat(letter: string, decimals: number): string | undefined {
  const digits = decimals > 0 ? `0.${'0'.repeat(Math.min(decimals, 15))}` : '0'
  const formats: Readonly<Record<string, string>> = {
    F: digits,
    I: '0',
    E: `${digits}E+00`,
    '%': `${digits}%`,
    $: `"$"#,##${digits}`,
  }
  return formats[letter]
}

/** The number formats and fonts that a file lists in its P records, and the cell formats that its F records make of them. */
export class SylkFormats {
  readonly fonts: FontPatch[] = []
  private readonly formatStrings: string[] = []

  add({ P: formatString, F, E, M, S: style = '', L }: SylkRecord['fields']): void {
    const name = F ?? E
    if (formatString !== undefined) this.formatStrings.push(formatString)
    if (formatString !== undefined || name === undefined) return
    const height = Math.round(Number(M))
    // Colours count from 1, and the first eight come again at the head of the palette.
    const color = DEFAULT_PALETTE[Number(L) - (Number(L) > 8 ? 9 : 1)]
    this.fonts.push({
      ...(name && { name: name.slice(0, 31) }),
      ...(height >= 20 && height <= 8180 && { height }),
      ...(color && { color }),
      weight: style.includes('B') ? 700 : 400,
      underline: style.includes('U') ? 'single' : 'none',
      options: { italic: style.includes('I'), struckOut: style.includes('S') },
    })
  }

  patchOf({ P, F, D, S = '' }: SylkRecord['fields']): FormatPatch {
    const [, letter = '', decimals, alignment = ''] = /^(.)\s*(\d+)\s*(.)/.exec(F ?? D ?? '') ?? []
    const formatString = this.formatStrings[Number(P)] || letterFormat(letter, Number(decimals))
    const has = (style: string): boolean => S.includes(style)
    const font: FontPatch = {
      ...this.fonts[Number(/M(\d+)/.exec(S)?.[1]) - 1],
      ...(has('D') && { weight: 700 }),
      ...(has('I') && { options: { italic: true } }),
    }
    return {
      font,
      borders: {
        ...(has('L') && { left: THIN }),
        ...(has('R') && { right: THIN }),
        ...(has('T') && { top: THIN }),
        ...(has('B') && { bottom: THIN }),
      },
      ...(formatString && { formatString }),
      ...(ALIGNMENTS[alignment] && { horizontalAlignment: ALIGNMENTS[alignment] }),
      ...(has('S') && { fill: { pattern: 'gray12' } }),
    }
  }
}
