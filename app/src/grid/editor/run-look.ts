import type { ExcelFont } from '@keepsheet/engine'
import type { CSSProperties } from 'react'
import { ESCAPED_SIZE } from '../paint/measure.ts'

/** A font's emphasis, without its face, size and colour. `pixels` is the size of text that is not raised or lowered. */
export function emphasisOf({ weight, options, underline, escapement }: ExcelFont, pixels?: number): CSSProperties {
  const lines = `${underline === 'none' ? '' : 'underline'} ${options.struckOut ? 'line-through' : ''}`.trim()
  return {
    fontWeight: weight >= 600 ? 700 : 400,
    fontStyle: options.italic ? 'italic' : 'normal',
    textDecorationLine: lines || 'none',
    textDecorationStyle: underline.startsWith('double') ? 'double' : 'solid',
    fontSize: escapement === 'none' ? pixels : pixels ? pixels * ESCAPED_SIZE : `${ESCAPED_SIZE}em`,
    top: { none: 0, superscript: '-0.5em', subscript: '0.15em' }[escapement],
  }
}
