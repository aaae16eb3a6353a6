import type { Chart, ExcelFont, Locale } from '@keepsheet/engine'
import { fontFamilies, fontPixels } from '../../grid/paint/fonts.ts'
import { textWidth } from '../../grid/paint/measure.ts'
import { svgElement } from '../../grid/paint/svg.ts'
import type { Size } from '../drawings/index.ts'
import { type ChartDrawing, drawChart, type SvgNode } from './draw/index.ts'

let drawingCount = 0

/** Cells round their fonts to whole pixels. Charts do not. */
const exactWidth = (text: string, font: ExcelFont): number =>
  (textWidth(text, font) * font.height) / 15 / fontPixels(font)

/** Draws a chart with the page's fonts. */
export function renderChart(chart: Chart, size: Size, locale: Locale): ChartDrawing {
  return drawChart(chart, { ...size, id: `chart-${drawingCount++}`, locale, textWidth: exactWidth, fontFamilies })
}

export function toElement({ tag, attributes, children }: SvgNode): SVGElement {
  const element = svgElement(tag, {})
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value))
  for (const child of children) element.append(typeof child === 'string' ? child : toElement(child))
  return element
}
