import type { Border, LineStyle, RangeBorders } from '@keepsheet/engine'
import { createLucideIcon, type LucideIcon } from 'lucide-react'
import { create } from 'zustand'

export type Edge = keyof RangeBorders

export const OUTSIDE: readonly Edge[] = ['top', 'bottom', 'left', 'right']
export const INSIDE: readonly Edge[] = ['insideHorizontal', 'insideVertical']
export const DIAGONALS: readonly Edge[] = ['diagonalDown', 'diagonalUp']

export const LINE_NAMES: Readonly<Record<Exclude<LineStyle, 'none'>, string>> = {
  thin: 'Thin',
  medium: 'Medium',
  thick: 'Thick',
  double: 'Double',
  hair: 'Hairline',
  dotted: 'Dotted',
  dashed: 'Dashed',
  dashDot: 'Dash-dot',
  dashDotDot: 'Dash-dot-dot',
  mediumDashed: 'Medium dashed',
  mediumDashDot: 'Medium dash-dot',
  mediumDashDotDot: 'Medium dash-dot-dot',
  slantDashDot: 'Slanted dash-dot',
}

const EDGE_PATHS: Readonly<Record<Edge, string>> = {
  top: 'M3 3h18',
  bottom: 'M3 21h18',
  left: 'M3 3v18',
  right: 'M21 3v18',
  insideHorizontal: 'M3 12h18',
  insideVertical: 'M12 3v18',
  diagonalDown: 'M3 3l18 18',
  diagonalUp: 'M3 21L21 3',
}

/** The line that the next border is drawn with. */
export const usePen = create<Border>(() => ({ style: 'thin', color: 'auto' }))

export const along = (edges: readonly Edge[], line: Border): RangeBorders =>
  Object.fromEntries(edges.map((edge) => [edge, line]))

/** A dotted square with these edges drawn in. */
export function edgesIcon(edges: readonly Edge[]): LucideIcon {
  const pathOf = (drawn: readonly Edge[]): string => drawn.map((edge) => EDGE_PATHS[edge]).join('')
  return createLucideIcon('edges', [
    ['path', { key: 'guides', d: pathOf([...OUTSIDE, ...INSIDE]), strokeDasharray: '0.01 4.49', opacity: '0.55' }],
    ['path', { key: 'edges', d: pathOf(edges), strokeWidth: '2.25' }],
  ])
}
