import type { Border, CellFormat, Drawing, FormatPatch, ShapeLineStyle, ShapePatch } from '@keepsheet/engine'

// The commands for cells' formats serve shapes too. These two translate between them.

/** How a shape looks, as if it were a cell. `plain` gives all that a shape does not have. */
export function formatOfShape({ content }: Drawing, plain: CellFormat): CellFormat {
  if (content.kind !== 'shape') return plain
  const { text, fill } = content
  return {
    ...plain,
    font: text?.runs[0]?.font ?? plain.font,
    horizontalAlignment: text?.horizontalAlignment ?? 'left',
    verticalAlignment: text?.verticalAlignment ?? 'top',
    fill: { pattern: fill ? 'solid' : 'none', color: fill?.color ?? 'auto', backgroundColor: 'auto' },
  }
}

const DASHES: readonly (readonly [RegExp, ShapeLineStyle])[] = [
  [/dashDotDot/i, 'dashDotDot'],
  [/dashDot/i, 'dashDot'],
  [/dashed/i, 'dashed'],
  [/dotted/, 'dotted'],
]

function lineOf({ style = 'thin', color = 'auto' }: Partial<Border>): ShapePatch['line'] {
  if (style === 'none') return null
  const width = /thick|double/.test(style) ? 2.25 : /medium|slant/.test(style) ? 1.5 : style === 'hair' ? 0.25 : 0.75
  return { color, width, style: DASHES.find(([names]) => names.test(style))?.[1] ?? 'solid' }
}

export function shapePatchOf(
  { font, fill, horizontalAlignment: across, verticalAlignment: down }: FormatPatch,
  outline?: Partial<Border>,
): ShapePatch {
  return {
    font,
    horizontalAlignment: across && (across === 'center' || across === 'right' ? across : 'left'),
    verticalAlignment: down && (down === 'center' || down === 'bottom' ? down : 'top'),
    fill: fill?.pattern === 'none' ? null : fill?.color,
    line: outline && lineOf(outline),
  }
}
