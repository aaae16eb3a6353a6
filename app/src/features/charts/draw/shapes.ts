import type { Edges } from '@keepsheet/engine'

/** An SVG element as plain data. Text from a workbook only ever becomes a text node. */
export interface SvgNode {
  readonly tag: string
  readonly attributes: Attributes
  readonly children: readonly (SvgNode | string)[]
}

export type Attributes = Readonly<Record<string, string | number | undefined>>

export const element = (tag: string, attributes: Attributes, children: SvgNode['children'] = []): SvgNode => ({
  tag,
  attributes,
  children,
})

/** Like every length in the drawing, in pixels at 100%. */
export type Point = readonly [x: number, y: number]

export const PIXELS_PER_POINT = 4 / 3

export const widthOf = ({ left, right }: Edges): number => right - left
export const heightOf = ({ top, bottom }: Edges): number => bottom - top
export const centerOf = ({ top, left, bottom, right }: Edges): Point => [(left + right) / 2, (top + bottom) / 2]

export const boxAround = ([x, y]: Point, width: number, height: number): Edges => ({
  left: x - width / 2,
  right: x + width / 2,
  top: y - height / 2,
  bottom: y + height / 2,
})

export const boxBetween = ([x1, y1]: Point, [x2, y2]: Point): Edges => ({
  left: Math.min(x1, x2),
  right: Math.max(x1, x2),
  top: Math.min(y1, y2),
  bottom: Math.max(y1, y2),
})

export const grown = (box: Edges, by: number): Edges =>
  boxAround(centerOf(box), widthOf(box) + 2 * by, heightOf(box) + 2 * by)

export const holds = ({ top, left, bottom, right }: Edges, [x, y]: Point): boolean =>
  x >= left && x <= right && y >= top && y <= bottom

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value))

export const moved = ([x, y]: Point, [dx, dy]: Point, times = 1): Point => [x + dx * times, y + dy * times]

/** The point at an angle, in radians clockwise from the top, on a circle that may be seen at a slant. */
export const onCircle = ([x, y]: Point, radius: number, angle: number, squash = 1): Point => [
  x + radius * Math.sin(angle),
  y - radius * squash * Math.cos(angle),
]

/** Browsers draw nothing of a path with a number that is far out of range. */
export const round = (value: number): number => Math.round(clamp(value || 0, -1e6, 1e6) * 100) / 100

export const pair = ([x, y]: Point): string => `${round(x)} ${round(y)}`
export const polyline = (points: readonly Point[]): string =>
  points.length > 1 ? `M${points.map(pair).join('L')}` : ''
export const polygon = (points: readonly Point[]): string => (points.length > 2 ? `${polyline(points)}Z` : '')

export const cornersOf = ({ top, left, bottom, right }: Edges): [Point, Point, Point, Point] => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
]

export const rectangle = (box: Edges): string => polygon(cornersOf(box))

export function circle([x, y]: Point, radius: number): string {
  const r = round(radius)
  return `M${pair([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`
}

/** A curve through the points. Like Excel's, it bends less where one neighbour is much nearer than the other. */
export function spline(points: readonly Point[]): string {
  const [first] = points
  if (!first || points.length < 3) return polyline(points)
  const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1])
  const handle = (before: Point, at: Point, after: Point): Point => {
    const chord = distance(before, after) || 1
    return moved(at, [after[0] - before[0], after[1] - before[1]], Math.min(1 / 6, distance(at, after) / chord / 2))
  }
  const curves = points.slice(1).map((to, index) => {
    const from = points[index] as Point
    const handles = [handle(points[index - 1] ?? from, from, to), handle(points[index + 2] ?? to, to, from)]
    return `C${[...handles, to].map(pair).join(' ')}`
  })
  return `M${pair(first)}${curves.join('')}`
}

/** Of each run of points in one half pixel of x, only the first, the highest, the lowest and the last can be seen. */
export function thinned(points: readonly Point[]): readonly Point[] {
  if (points.length < 1000) return points
  const kept: Point[] = []
  for (let start = 0, end = 0; start < points.length; start = end) {
    const column = Math.floor((points[start] as Point)[0] * 2)
    let [low, high] = [start, start]
    for (; end < points.length && Math.floor((points[end] as Point)[0] * 2) === column; end++) {
      const y = (points[end] as Point)[1]
      if (y < (points[low] as Point)[1]) low = end
      if (y > (points[high] as Point)[1]) high = end
    }
    end = Math.max(end, start + 1)
    for (const at of new Set([start, Math.min(low, high), Math.max(low, high), end - 1])) kept.push(points[at] as Point)
  }
  return kept
}
