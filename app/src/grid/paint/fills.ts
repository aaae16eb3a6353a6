import type { Fill, FillPattern } from '@keepsheet/engine'
import { boxPath, svgElement } from './svg.ts'

/** Each pattern is eight pixels wide. A pair of hex digits is a row, with a bit set for each pixel of ink. */
const PATTERNS: Record<Exclude<FillPattern, 'none' | 'solid'>, string> = {
  gray75: '77 dd',
  gray50: 'aa 55',
  gray25: '88 22',
  gray12: '88 00 22 00',
  gray6: '80 00 08 00',
  horizontal: 'ff ff 00 00',
  vertical: 'cc',
  diagonalDown: 'cc 66 33 99',
  diagonalUp: '33 66 cc 99',
  checker: 'cc cc 33 33',
  trellis: 'ff 66 ff 99',
  thinHorizontal: 'ff 00 00 00',
  thinVertical: '88',
  thinDiagonalDown: '88 44 22 11',
  thinDiagonalUp: '11 22 44 88',
  thinGrid: 'ff 88 88 88',
  thinTrellis: '88 55 22 55',
}

export const PAPER = '#FFFFFF'

let patternCount = 0

export const fillKey = ({ pattern, color, backgroundColor }: Fill): string =>
  pattern === 'solid' ? color : pattern + color + backgroundColor

/** The colour that a cell mostly has. */
export function backdropOf({ pattern, color, backgroundColor }: Fill): string {
  const backdrop = pattern === 'solid' ? color : backgroundColor
  return pattern === 'none' || backdrop === 'auto' ? PAPER : backdrop
}

/** The ink of a pattern, in a tile that is eight pixels wide. */
export function patternTile(pattern: keyof typeof PATTERNS): { path: string; height: number } {
  const rows = PATTERNS[pattern].split(' ').map((row) => Number.parseInt(row, 16))
  const dots = rows.flatMap((row, y) =>
    Array.from({ length: 8 }, (_, x) => (row & (0x80 >> x) ? boxPath(x, y, 1, 1) : '')),
  )
  return { path: dots.join(''), height: rows.length }
}

/** The SVG elements that fill a path. */
export function fillElements(fill: Fill, data: string): SVGElement[] {
  const backdrop = svgElement('path', { d: data, fill: backdropOf(fill) })
  if (fill.pattern === 'none' || fill.pattern === 'solid') return [backdrop]
  const { path, height } = patternTile(fill.pattern)
  const id = `fill-pattern-${patternCount++}`
  const ink = svgElement('path', { d: path, fill: fill.color === 'auto' ? '#000' : fill.color })
  return [
    svgElement('pattern', { id, width: 8, height, patternUnits: 'userSpaceOnUse' }, ink),
    backdrop,
    svgElement('path', { d: data, fill: `url(#${id})`, 'data-pattern': fill.pattern }),
  ]
}
