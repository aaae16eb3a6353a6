import type { Border, LineStyle } from '@keepsheet/engine'
import { PAPER } from './fills.ts'
import { Paths, svgElement } from './svg.ts'

interface Stroke {
  readonly width: number
  readonly dashes?: string
}

/** From the weakest to the strongest, which wins where two cells disagree about the edge they share. */
const STROKES: Record<LineStyle, Stroke> = {
  none: { width: 0 },
  hair: { width: 1, dashes: '1 1' },
  dotted: { width: 1, dashes: '2 2' },
  dashDotDot: { width: 1, dashes: '9 3 3 3 3 3' },
  dashDot: { width: 1, dashes: '9 3 3 3' },
  dashed: { width: 1, dashes: '3 1' },
  thin: { width: 1 },
  mediumDashDotDot: { width: 2, dashes: '9 3 3 3 3 3' },
  slantDashDot: { width: 2, dashes: '11 1 5 1' },
  mediumDashDot: { width: 2, dashes: '9 3 3 3' },
  mediumDashed: { width: 2, dashes: '9 3' },
  medium: { width: 2 },
  thick: { width: 3 },
  double: { width: 3 },
}

const STRENGTH = new Map(Object.keys(STROKES).map((style, strength) => [style, strength]))
const strengthOf = ({ style }: Border): number => STRENGTH.get(style) ?? 0

export const NO_BORDER: Border = { style: 'none', color: 'auto' }

export function strongerBorder(a: Border, b: Border): Border {
  return a.style === b.style || strengthOf(a) > strengthOf(b) ? a : b
}

export const sameBorder = (a: Border, b: Border): boolean => a.style === b.style && a.color === b.color

/** Collects border lines and turns them into SVG. A cell's edge is the last pixel before the next cell. */
export class BorderPen {
  private readonly lines = new Paths<Border>()
  private readonly slants = new Paths<Border>()
  /** A double line is a thick one with its middle rubbed out, which also gives the right corners. */
  private middles = ''

  /** A line along the edge that ends at `at`, from one crossing edge to another. */
  edge(border: Border, direction: 'h' | 'v', at: number, from: number, to: number): void {
    const { width } = STROKES[border.style]
    if (width === 0) return
    const line = (middle: number, start: number, end: number): string =>
      direction === 'h' ? `M${start} ${middle}H${end}` : `M${middle} ${start}V${end}`
    const data = line(at - (width === 2 ? 1 : 0.5), from - Math.min(width, 2), to + (width === 3 ? 1 : 0))
    this.lines.add(border.style + border.color, border, data)
    if (border.style === 'double') this.middles += line(at - 0.5, from - 1, to)
  }

  slant(border: Border, x1: number, y1: number, x2: number, y2: number): void {
    if (border.style === 'none') return
    this.slants.add(border.style + border.color, border, `M${x1 - 0.5} ${y1 - 0.5}L${x2 - 0.5} ${y2 - 0.5}`)
  }

  elements(): SVGElement[] {
    const stroke = ({ look, data }: { look: Border; data: string }): SVGElement =>
      svgElement('path', {
        d: data,
        stroke: look.color === 'auto' ? '#000' : look.color,
        'stroke-width': STROKES[look.style].width,
        'stroke-dasharray': STROKES[look.style].dashes ?? 'none',
        'data-line': look.style,
      })
    const rubOut = (data: string): SVGElement[] => (data ? [svgElement('path', { d: data, stroke: PAPER })] : [])
    const slants = this.slants
      .list()
      .flatMap((path) => [stroke(path), ...rubOut(path.look.style === 'double' ? path.data : '')])
    const lines = this.lines.list().sort((a, b) => strengthOf(a.look) - strengthOf(b.look))
    const smooth = slants.length > 0 ? [svgElement('g', { 'shape-rendering': 'geometricPrecision' }, ...slants)] : []
    return [...smooth, ...lines.map(stroke), ...rubOut(this.middles)]
  }
}
