import type { CellFormat, ExcelFont, FontPatch, FormatPatch, HorizontalAlignment } from '@keepsheet/engine'
import { stepFontHeight } from './fonts.ts'

export const DEEPEST_INDENT = 15

/** A change of format that depends on the active cell. The worker works it out, so quick keys never see a stale one. */
interface Adjustment {
  readonly label: string
  readonly isOn?: (format: CellFormat) => boolean
  readonly patch: (format: CellFormat) => FormatPatch
  /** Each cell goes by its own format instead. */
  readonly perCell?: true
  /** It changes nothing but the font, and so can apply to part of a cell's text. */
  readonly isOfFont?: true
}

function toggle(label: string, isOn: (format: CellFormat) => boolean, set: (on: boolean) => FormatPatch): Adjustment {
  return { label, isOn, patch: (format) => set(!isOn(format)) }
}

const fontToggle = (
  label: string,
  isOn: (font: ExcelFont) => boolean,
  set: (on: boolean) => FontPatch,
): Adjustment => ({
  ...toggle(
    label,
    ({ font }) => isOn(font),
    (on) => ({ font: set(on) }),
  ),
  isOfFont: true,
})

const align = (label: string, to: HorizontalAlignment): Adjustment =>
  toggle(
    label,
    (format) => format.horizontalAlignment === to,
    (on) =>
      on && to !== 'center' ? { horizontalAlignment: to } : { horizontalAlignment: on ? to : 'general', indent: 0 },
  )

const resize = (label: string, step: 1 | -1): Adjustment => ({
  label,
  isOfFont: true,
  patch: ({ font }) => ({ font: { height: stepFontHeight(font.height, step) } }),
})

export const takesIndent = (alignment: HorizontalAlignment): boolean =>
  ['left', 'right', 'distributed'].includes(alignment)

const indent = (label: string, step: 1 | -1): Adjustment => ({
  label,
  perCell: true,
  patch: ({ indent, horizontalAlignment }) => ({
    indent: Math.max(0, Math.min(indent + step, DEEPEST_INDENT)),
    ...(step > 0 && !takesIndent(horizontalAlignment) && { horizontalAlignment: 'left' }),
  }),
})

export const ADJUSTMENTS = {
  bold: fontToggle(
    'Bold',
    ({ weight }) => weight >= 600,
    (on) => ({ weight: on ? 700 : 400 }),
  ),
  italic: fontToggle(
    'Italic',
    ({ options }) => options.italic,
    (italic) => ({ options: { italic } }),
  ),
  underline: fontToggle(
    'Underline',
    ({ underline }) => underline !== 'none',
    (on) => ({ underline: on ? 'single' : 'none' }),
  ),
  strike: fontToggle(
    'Strikethrough',
    ({ options }) => options.struckOut,
    (struckOut) => ({ options: { struckOut } }),
  ),
  larger: resize('Larger text', 1),
  smaller: resize('Smaller text', -1),
  left: align('Align left', 'left'),
  center: align('Align centre', 'center'),
  right: align('Align right', 'right'),
  wrap: toggle(
    'Wrap text',
    ({ wrap }) => wrap,
    (wrap) => ({ wrap }),
  ),
  indent: indent('Increase indent', 1),
  outdent: indent('Decrease indent', -1),
} satisfies Record<string, Adjustment>

export type AdjustmentName = keyof typeof ADJUSTMENTS
