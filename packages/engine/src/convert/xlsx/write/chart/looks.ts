// The pieces that all parts of a chart share (ECMA-376 part 1, 21.2.2).

import type { ChartLine, ChartPaint, ChartPlace, ChartText, ChartTextStyle } from '../../../../model/chart.ts'
import type { Edges } from '../../../../model/drawing.ts'
import type { ExcelFont } from '../../../../model/format.ts'
import { DASH_TERMS } from '../../vocabulary/drawings.ts'
import { type Attributes, element, setting, wrap, xstring } from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'
import { DEGREE, fillElement, lineElement, textBody } from '../drawing/paint.ts'
import { textReference } from './data.ts'

/** What a chart needs of its workbook. */
export interface ChartHost {
  /** A reference of the chart's, as the file spells it. Undefined if it cannot. */
  formula(reference: string | undefined): string | undefined
  readonly context: BookContext
  /** Tells the user where something was left out. */
  readonly place: string
}

const stroke = (line: ChartLine | undefined): string => lineElement(line, line && DASH_TERMS.write(line.dash))

export const paintElement = ({ fill, line }: ChartPaint): string => wrap('c:spPr', fillElement(fill), stroke(line))
export const strokeElement = (line: ChartLine | undefined): string => wrap('c:spPr', stroke(line))

/** Gridlines, drop lines and their like. Nothing if there is no line. */
export const linesElement = (name: string, line: ChartLine | undefined): string =>
  line ? wrap(name, strokeElement(line)) : ''

export const numberFormat = (text: string, sourceLinked: boolean): string =>
  element('c:numFmt', { formatCode: xstring(text), sourceLinked })

function direction(rotation: ChartTextStyle['rotation'] | undefined): Attributes {
  if (rotation === undefined) return {}
  return rotation === 'stacked' ? { rot: 0, vert: 'wordArtVert' } : { rot: -rotation * DEGREE, vert: 'horz' }
}

export const textStyle = (font: ExcelFont, rotation?: ChartTextStyle['rotation']): string =>
  wrap('c:txPr', textBody({ text: '', font }, direction(rotation)))

export const richElement = (
  text: Pick<ChartText, 'text' | 'font' | 'rotation'> & Partial<Pick<ChartText, 'runs'>>,
): string => wrap('c:tx', wrap('c:rich', textBody(text, direction(text.rotation))))

const share = (value: number): number => Math.round(Math.max(0, Math.min(1, value)) * 1e6) / 1e6

/** A text has only a corner, and takes the room that it needs. */
export function layoutElement({ frame, isPlacedByHand }: ChartPlace, of: 'text' | 'box' | 'plot'): string {
  if (!frame || !isPlacedByHand) return '<c:layout/>'
  const { top, left, bottom, right }: Edges = frame
  const numbers = { x: left, y: top, ...(of !== 'text' && { w: right - left, h: bottom - top }) }
  return wrap(
    'c:layout',
    wrap(
      'c:manualLayout',
      of === 'plot' && setting('c:layoutTarget', 'inner'),
      setting('c:xMode', 'edge'),
      setting('c:yMode', 'edge'),
      Object.entries(numbers).map(([name, value]) => setting(`c:${name}`, share(value))),
    ),
  )
}

export function titleElement(title: ChartText | undefined, host: ChartHost): string {
  if (!title) return ''
  const formula = host.formula(title.reference)
  return wrap(
    'c:title',
    formula ? wrap('c:tx', textReference(formula, title.text)) : richElement(title),
    layoutElement(title, 'text'),
    setting('c:overlay', false),
    paintElement(title),
    formula && textStyle(title.font, title.rotation),
  )
}
