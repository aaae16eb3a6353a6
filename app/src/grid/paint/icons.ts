import type { IconSet } from '@keepsheet/engine'
import type { ShownCell } from '../../protocol/grid-data.ts'
import { type Attributes, boxPath, svgElement } from './svg.ts'

const [RED, YELLOW, GREEN, GREY, BLACK, PINK, BLUE, PALE] = [
  '#D6453A',
  '#E9B23C',
  '#3F9E6B',
  '#85898C',
  '#3B3F42',
  '#EFA9A3',
  '#4A7DBA',
  '#C9CDD0',
]
const SIZE = 14

const DISC = 'M7 1a6 6 0 1 0 .01 0z'
const ARROW = 'M1 5h6V1.5L13 7l-6 5.5V9H1z'
const SIGNS = ['M7 .5 13.5 7 7 13.5.5 7z', 'M7 1l6.5 12H.5z', DISC]
const SYMBOLS = ['M4.5 4.5l5 5m0-5-5 5', 'M7 3.5v4.5m0 1v1.7', 'M4 7.3 6.2 9.5 10 4.8']
const QUARTERS = ['', 'M7 7V1a6 6 0 0 1 6 6z', 'M7 1a6 6 0 0 1 0 12z', 'M7 7V1a6 6 0 1 1-6 6z', DISC]

const shape = (d: string, fill: string | undefined, more: Attributes = {}): SVGElement =>
  svgElement('path', { d, fill: fill ?? GREY, ...more })
const stroke = (d: string | undefined, color: string | undefined, width: number): SVGElement =>
  shape(d ?? '', 'none', { stroke: color ?? GREY, 'stroke-width': width })

type Painter = (index: number) => SVGElement[]

const light = (index: number): string | undefined => [RED, YELLOW, GREEN][index]
const discs =
  (colors: readonly (string | undefined)[]): Painter =>
  (index) => [shape(DISC, colors[index])]

/** `turns` are the arrows' directions, in degrees clockwise from pointing right. */
function arrows(turns: readonly number[], coloured: boolean): Painter {
  return (index) => {
    const color = index === 0 ? RED : index === turns.length - 1 ? GREEN : YELLOW
    return [shape(ARROW, coloured ? color : GREY, { transform: `rotate(${turns[index] ?? 0} 7 7)` })]
  }
}

function rating(filledAtLeast: number): Painter {
  return (index) =>
    [0, 1, 2, 3].map((bar) =>
      shape(boxPath(bar * 3.5, 10 - bar * 3, 2.5, 3 + bar * 3), bar < index + filledAtLeast ? BLUE : PALE),
    )
}

const PAINTERS: Record<IconSet, Painter> = {
  '3Arrows': arrows([90, 0, -90], true),
  '3ArrowsGray': arrows([90, 0, -90], false),
  '3Flags': (index) => [shape('M3 1l10 4-10 4z', light(index)), stroke('M2.5 1v12', BLACK, 1)],
  '3TrafficLights': discs([RED, YELLOW, GREEN]),
  '3TrafficLightsRimmed': (index) => [
    shape(boxPath(0.5, 0.5, 13, 13), BLACK),
    shape('M7 2.5a4.5 4.5 0 1 0 .01 0z', light(index)),
  ],
  '3Signs': (index) => [shape(SIGNS[index] ?? DISC, light(index))],
  '3Symbols': (index) => [shape(DISC, light(index)), stroke(SYMBOLS[index], '#fff', 1.6)],
  '3SymbolsPlain': (index) => [stroke(SYMBOLS[index], light(index), 2.4)],
  '4Arrows': arrows([90, 45, -45, -90], true),
  '4ArrowsGray': arrows([90, 45, -45, -90], false),
  '4RedToBlack': discs([BLACK, GREY, PINK, RED]),
  '4Rating': rating(1),
  '4TrafficLights': discs([BLACK, RED, YELLOW, GREEN]),
  '5Arrows': arrows([90, 45, 0, -45, -90], true),
  '5ArrowsGray': arrows([90, 45, 0, -45, -90], false),
  '5Rating': rating(0),
  '5Quarters': (index) => [shape(QUARTERS[index] ?? '', BLACK), stroke(DISC, BLACK, 1)],
}

/** The icon of a conditional format. */
export function iconElement({ set, index }: NonNullable<ShownCell['icon']>, scale: number): SVGElement {
  const size = SIZE * scale
  const frame = { class: 'cell-icon', width: size, height: size, viewBox: `0 0 ${SIZE} ${SIZE}` }
  const label = { role: 'img', 'aria-label': `Level ${index + 1} of ${set.charAt(0)}` }
  return svgElement('svg', { ...frame, ...label }, ...PAINTERS[set](index))
}
