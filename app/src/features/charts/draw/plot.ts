import type { ChartAxis, Edges } from '@keepsheet/engine'
import type { Canvas } from './canvas.ts'
import type { Layer } from './plot-data.ts'
import { axisOf, crossingOn, type Ruler, rulerFor } from './rulers.ts'
import { heightOf, moved, type Point, widthOf } from './shapes.ts'

/** A pair of axes, and the layers that are plotted against them. */
export class Plot {
  readonly box: Edges
  readonly x: Ruler
  readonly y: Ruler
  readonly layers: readonly Layer[]
  /** The pair's own axes. Where one of them was deleted, its ruler is that of the primary pair. */
  readonly axes: Readonly<Record<'x' | 'y', ChartAxis>>
  /** From the front of a 3-D plot to its back. */
  readonly depth: Point

  constructor(
    box: Edges,
    rulers: Record<'x' | 'y', Ruler>,
    axes: Plot['axes'],
    layers: readonly Layer[],
    depth: Point,
  ) {
    this.box = box
    this.x = rulers.x
    this.y = rulers.y
    this.axes = axes
    this.layers = layers
    this.depth = depth
  }

  /** The value that bars and areas grow from. */
  get baseline(): number {
    return crossingOn(this.y, this.axes.x.isShown ? this.axes.y : { ...this.axes.y, crossedAt: undefined })
  }

  pixel(ruler: Ruler, value: number): number {
    const { box } = this
    const share = ruler.share(value)
    return ruler.isHorizontal ? box.left + share * widthOf(box) : box.bottom - share * heightOf(box)
  }

  /** `z` runs from 0 at the front to 1 at the back. */
  point(x: number, y: number, z = 0): Point {
    const [along, up] = [this.pixel(this.x, x), this.pixel(this.y, y)]
    const flat: Point = this.x.isHorizontal ? [along, up] : [up, along]
    return z ? moved(flat, this.depth, z) : flat
  }

  /** The way that values grow on the page. */
  get rising(): Point {
    const sign = this.y.axis.isReversed ? -1 : 1
    return this.y.isHorizontal ? [sign, 0] : [0, -sign]
  }
}

/** The primary pair of axes, and the secondary pair if anything is plotted against it. */
export function plotsIn(canvas: Canvas, box: Edges, layers: readonly Layer[], depth: Point): Plot[] {
  const pairs = [false, true].flatMap((isSecondary) => {
    const own = layers.filter(({ group }) => group.isSecondary === isSecondary)
    if (own.length === 0) return []
    const axes = { x: axisOf(canvas, 'x', isSecondary, own), y: axisOf(canvas, 'y', isSecondary, own) }
    return { own, axes, liesOnSide: own.some(({ group }) => group.type === 'bar') }
  })
  const [first, second] = pairs
  const isOfValues = ({ scale }: ChartAxis): boolean => scale === 'linear' || scale === 'logarithmic'
  const borrows = (dimension: 'x' | 'y'): boolean => {
    if (!first || !second || second.axes[dimension].isShown) return false
    return (
      second.liesOnSide === first.liesOnSide && isOfValues(second.axes[dimension]) === isOfValues(first.axes[dimension])
    )
  }
  const plots: Plot[] = []
  for (const { own, axes, liesOnSide } of pairs) {
    const ruler = (dimension: 'x' | 'y'): Ruler => {
      const isHorizontal = (dimension === 'x') !== liesOnSide
      const length = isHorizontal ? widthOf(box) : heightOf(box)
      if (!borrows(dimension)) return rulerFor(canvas, axes[dimension], own, length, isHorizontal)
      return plots[0]?.[dimension] ?? rulerFor(canvas, axes[dimension], layers, length, isHorizontal)
    }
    plots.push(new Plot(box, { x: ruler('x'), y: ruler('y') }, axes, own, depth))
  }
  return plots
}
