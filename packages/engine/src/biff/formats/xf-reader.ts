import type { Color } from '../../model/color.ts'
import {
  type Border,
  type CellFormat,
  FILL_PATTERNS,
  type FormatTable,
  HORIZONTAL_ALIGNMENTS,
  LINE_STYLES,
  READING_ORDERS,
  VERTICAL_ALIGNMENTS,
} from '../../model/format.ts'
import { STACKED, XF, type Xf } from './xf.ts'
import { Extended, extendedColor } from './xf-extension.ts'

const NO_BORDER: Border = Object.freeze({ style: 'none', color: 'auto' })

function rotationOf(stored: number): CellFormat['rotation'] {
  if (stored === STACKED) return 'stacked'
  if (stored > 180) return 0
  return stored > 90 ? 90 - stored : stored
}

export function readXf({ data, extension }: Xf, table: FormatTable): CellFormat {
  const bits = XF.read(data)

  const colorOf = (property: number, indexed: Color): Color => extendedColor(extension.get(property), table) ?? indexed

  function border(line: 'left' | 'right' | 'top' | 'bottom' | 'diagonal'): Border {
    const style = LINE_STYLES[bits[`${line}Style`]] ?? 'thin'
    if (style === 'none') return NO_BORDER
    return Object.freeze({ style, color: colorOf(Extended[line], table.color(bits[`${line}Color`])) })
  }

  const font = table.font(bits.font)
  return Object.freeze({
    font: Object.freeze({ ...font, color: colorOf(Extended.text, font.color) }),
    formatString: table.formatString(bits.formatId),
    horizontalAlignment: HORIZONTAL_ALIGNMENTS[bits.horizontal] ?? 'general',
    verticalAlignment: VERTICAL_ALIGNMENTS[bits.vertical] ?? 'bottom',
    wrap: bits.wrap === 1,
    rotation: rotationOf(bits.rotation),
    indent: bits.indent,
    shrinkToFit: bits.shrinkToFit === 1,
    readingOrder: READING_ORDERS[bits.readingOrder] ?? 'context',
    borders: Object.freeze({
      left: border('left'),
      right: border('right'),
      top: border('top'),
      bottom: border('bottom'),
      diagonalDown: bits.diagonalDown ? border('diagonal') : NO_BORDER,
      diagonalUp: bits.diagonalUp ? border('diagonal') : NO_BORDER,
    }),
    fill: Object.freeze({
      pattern: FILL_PATTERNS[bits.pattern] ?? 'none',
      color: colorOf(Extended.fill, table.color(bits.fillColor)),
      backgroundColor: colorOf(Extended.fillBackground, table.color(bits.fillBackgroundColor)),
    }),
    locked: bits.locked === 1,
    hidden: bits.hidden === 1,
    quotePrefix: bits.quotePrefix === 1,
  })
}
