import { i16, i32, u16 } from '../../binary/bytes.ts'
import type { ShapeOutline } from '../../model/drawing.ts'
import { Property, type ShapeProperties } from './art-properties.ts'

/** The side of the square in which shapes are described. */
const SIDE = 21_600

/** Gives where the user dragged a shape's handle, as a share of its side. */
type Handle = (index: number, fallback: number) => number
type Preset = (handle: Handle) => ShapeOutline

const rounded = (value: number): number => Math.round(value * 1e4) / 1e4
const path = (...items: (string | number)[]): ShapeOutline => ({
  kind: 'path',
  path: items.map((item) => (typeof item === 'number' ? rounded(item) : item)).join(' '),
})
const polygon = (...points: number[]): ShapeOutline => path('M', ...points, 'Z')
const rectangle = (radius = 0): ShapeOutline => ({ kind: 'rectangle', radius })
const ellipse = (): ShapeOutline => path('M 0 .5 A .5 .5 0 0 1 1 .5 A .5 .5 0 0 1 0 .5 Z')
const diamond = (): ShapeOutline => polygon(0.5, 0, 1, 0.5, 0.5, 1, 0, 0.5)
const parallelogram = (a: number): ShapeOutline => polygon(a, 0, 1, 0, 1 - a, 1, 0, 1)
const trapezoid = (a: number): ShapeOutline => polygon(0, 0, 1, 0, 1 - a, 1, a, 1)
const hexagon = (a: number): ShapeOutline => polygon(a, 0, 1 - a, 0, 1, 0.5, 1 - a, 1, a, 1, 0, 0.5)
const swapped = (points: number[]): number[] => points.map((_, index) => points[index ^ 1] ?? 0)

/** A block arrow from `tail` to the other side, whose head begins at `neck`. */
function arrow(tail: 0 | 1, neck: number, edge: number): number[] {
  return [tail, edge, neck, edge, neck, 0, 1 - tail, 0.5, neck, 1, neck, 1 - edge, tail, 1 - edge]
}

function doubleArrow(neck: number, edge: number): number[] {
  return [...arrow(1, neck, edge).slice(2, -2).toReversed(), ...swapped(arrow(0, 1 - neck, edge).slice(2, -2))]
}

function star(points: number, inner: number): ShapeOutline {
  const corners = Array.from({ length: 2 * points }, (_, index) => {
    const [radius, angle] = [index % 2 ? inner : 0.5, (index * Math.PI) / points]
    return [0.5 + radius * Math.sin(angle), 0.5 - radius * Math.cos(angle)]
  })
  return polygon(...corners.flat())
}

function brace(back: 0 | 1, curl: number, tip: number): ShapeOutline {
  const upper = ['M', back, 0, 'Q', 0.5, 0, 0.5, curl, 'V', tip - curl, 'Q', 0.5, tip, 1 - back, tip]
  return path(...upper, 'Q', 0.5, tip, 0.5, tip + curl, 'V', 1 - curl, 'Q', 0.5, 1, back, 1)
}

function bracket(back: 0 | 1, curl: number): ShapeOutline {
  return path('M', back, 0, 'Q', 1 - back, 0, 1 - back, curl, 'V', 1 - curl, 'Q', 1 - back, 1, back, 1)
}

/** A box with a wedge that points from its nearest side to the first handle. */
function callout(handle: Handle): ShapeOutline {
  const [x, y] = [handle(0, 0.0625), handle(1, 1.2)]
  const sideways = Math.abs(x - 0.5) > Math.abs(y - 0.5)
  const [along, across] = sideways ? [y, x] : [x, y]
  const [side, base] = [across < 0.5 ? 0 : 1, along < 0.5 ? 0.17 : 0.58]
  const points = [0, side, base, side, along, across, base + 0.25, side, 1, side, 1, 1 - side, 0, 1 - side]
  return polygon(...(sideways ? swapped(points) : points))
}

/** By MSOSPT ([MS-ODRAW] 2.4.24). */
const PRESETS: Readonly<Record<number, Preset>> = {
  1: () => rectangle(),
  2: (handle) => rectangle(handle(0, 1 / 6)),
  3: ellipse,
  4: diamond,
  5: (handle) => polygon(handle(0, 0.5), 0, 1, 1, 0, 1),
  6: () => polygon(0, 0, 1, 1, 0, 1),
  7: (handle) => parallelogram(handle(0, 0.25)),
  8: (handle) => trapezoid(handle(0, 0.25)),
  9: (handle) => hexagon(handle(0, 0.25)),
  10: (handle) => {
    const a = handle(0, 0.29)
    return polygon(a, 0, 1 - a, 0, 1, a, 1, 1 - a, 1 - a, 1, a, 1, 0, 1 - a, 0, a)
  },
  11: (handle) => {
    const [a, b] = [handle(0, 0.25), 1 - handle(0, 0.25)]
    return polygon(a, 0, b, 0, b, a, 1, a, 1, b, b, b, b, 1, a, 1, a, b, 0, b, 0, a, a, a)
  },
  12: () => star(5, 0.19),
  13: (handle) => polygon(...arrow(0, handle(0, 0.75), handle(1, 0.25))),
  15: (handle) => polygon(0, 0, handle(0, 0.75), 0, 1, 0.5, handle(0, 0.75), 1, 0, 1),
  19: () => path('M 0 0 A 1 1 0 0 1 1 1'),
  20: () => path('M 0 0 1 1'),
  32: () => path('M 0 0 1 1'),
  33: () => path('M 0 0 1 0 1 1'),
  34: (handle) => path('M 0 0 H', handle(0, 0.5), 'V 1 H 1'),
  35: (handle) => path('M 0 0 H', handle(0, 0.5), 'V', handle(1, 0.5), 'H 1 V 1'),
  37: () => path('M 0 0 Q 1 0 1 1'),
  38: (handle) => path('M 0 0 C', handle(0, 0.5), 0, handle(0, 0.5), '1 1 1'),
  55: (handle) => polygon(0, 0, handle(0, 0.75), 0, 1, 0.5, handle(0, 0.75), 1, 0, 1, 1 - handle(0, 0.75), 0.5),
  56: () => polygon(0.5, 0, 1, 0.38, 0.81, 1, 0.19, 1, 0, 0.38),
  58: (handle) => star(8, 0.5 - handle(0, 0.12)),
  59: (handle) => star(16, 0.5 - handle(0, 0.12)),
  61: callout,
  62: callout,
  66: (handle) => polygon(...arrow(1, handle(0, 0.25), handle(1, 0.25))),
  67: (handle) => polygon(...swapped(arrow(0, handle(0, 0.75), handle(1, 0.25)))),
  68: (handle) => polygon(...swapped(arrow(1, handle(0, 0.25), handle(1, 0.25)))),
  69: (handle) => polygon(...swapped(doubleArrow(handle(0, 0.2), handle(1, 0.25)))),
  70: (handle) => polygon(...doubleArrow(handle(1, 0.2), handle(0, 0.25))),
  85: (handle) => bracket(1, handle(0, 1 / 12)),
  86: (handle) => bracket(0, handle(0, 1 / 12)),
  87: (handle) => brace(1, handle(0, 1 / 12), handle(1, 0.5)),
  88: (handle) => brace(0, handle(0, 1 / 12), handle(1, 0.5)),
  109: () => rectangle(),
  110: diamond,
  111: () => parallelogram(0.2),
  112: () => path('M 0 0 H 1 V 1 H 0 Z M .125 0 V 1 M .875 0 V 1'),
  114: () => path('M 0 0 H 1 V .8 C .5 .8 .5 1.1 0 .93 Z'),
  116: () => rectangle(0.5),
  117: () => hexagon(0.2),
  118: () => polygon(0, 0.2, 1, 0, 1, 1, 0, 1),
  119: () => trapezoid(0.2),
  120: ellipse,
  176: () => rectangle(1 / 6),
  177: () => polygon(0, 0, 1, 0, 1, 0.8, 0.5, 1, 0, 0.8),
  202: () => rectangle(),
}

export function readOutline(type: number, properties: ShapeProperties): ShapeOutline {
  const handle: Handle = (index, fallback) => properties.number(Property.adjustments + index, fallback * SIDE) / SIDE
  return PRESETS[type]?.(handle) ?? readFreeform(properties) ?? { kind: 'unknown' }
}

/** By the three highest bits of a segment ([MS-ODRAW] 2.4.30): the SVG command, and the points that one step takes. */
const STEPS: readonly (readonly [command: string, points: number])[] = [
  ['L', 1],
  ['C', 3],
  ['M', 1],
  ['Z', 0],
]
const ESCAPE = 5

/** Undefined if the path has arcs, or points that are computed. */
function readFreeform(properties: ShapeProperties): ShapeOutline | undefined {
  const [left = 0, top = 0, right = 0, bottom = 0] = [0, 0, SIDE, SIDE].map((fallback, index) =>
    properties.number(Property.geometry + index, fallback),
  )
  const vertices = properties
    .items(Property.vertices)
    .map((item): [number, number] => (item.length < 8 ? [i16(item, 0), i16(item, 2)] : [i32(item, 0), i32(item, 4)]))
  if (vertices.length < 2 || vertices.flat().some((value) => value >>> 16 === 0x8000)) return undefined
  const points = vertices.map(
    ([x, y]) => `${rounded((x - left) / (right - left || 1))} ${rounded((y - top) / (bottom - top || 1))}`,
  )
  const segments = properties.items(Property.segments).map((item) => u16(item, 0))
  if (segments.length === 0) return path('M', points.join(' '))
  const commands: string[] = []
  let next = 0
  for (const segment of segments) {
    if (segment >> 13 === ESCAPE && (segment & 0xff) > 0) return undefined
    const step = STEPS[segment >> 13]
    if (!step) continue
    const end = next + step[1] * Math.max(1, segment & 0x1fff)
    commands.push(`${step[0]} ${points.slice(next, end).join(' ')}`.trim())
    next = end
  }
  return path(commands.join(' '))
}
