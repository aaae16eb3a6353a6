import colorNames from 'color-name'
import { type Color, rgbColor } from '../../model/color.ts'

const NAMED_COLORS = new Map(Object.entries(colorNames))

/** A CSS or HTML colour. Undefined for anything else, and for what is wholly transparent. */
export function parseColor(text: string | undefined): Color | undefined {
  const name = text?.trim().toLowerCase() ?? ''
  if (name === 'windowtext' || name === 'auto' || name === 'automatic') return 'auto'
  const hex = /^#?([\da-f]{6})$/.exec(name)?.[1]
  if (hex) return rgbColor(Number.parseInt(hex, 16))
  if (/^#[\da-f]{3}$/.test(name)) return parseColor(name.replace(/\w/g, '$&$&'))
  const named = NAMED_COLORS.get(name)
  const [red, green, blue, alpha] = named ?? (name.startsWith('rgb') ? (name.match(/[\d.]+/g) ?? []).map(Number) : [])
  if (blue === undefined || alpha === 0) return undefined
  return rgbColor(
    [red, green, blue].reduce<number>((rgb, level) => rgb * 256 + Math.min(255, Math.round(level || 0)), 0),
  )
}
