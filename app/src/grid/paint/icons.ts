import type { ShownCell } from '../../worker/grid-data.ts'
import { svgElement } from './svg.ts'

export function iconElement(_icon: NonNullable<ShownCell['icon']>, scale: number): SVGElement {
  return svgElement('svg', { class: 'cell-icon', width: 14 * scale, height: 14 * scale })
}
