import { u16, u32 } from '../../binary/bytes.ts'
import { type Color, tinted } from '../../model/color.ts'
import type { FormatTable } from '../../model/format.ts'
import { EMU_PER_POINT } from '../drawing/shape-paint.ts'
import { Id } from '../records/ids.ts'
import { type ChartNode, childrenOf } from './tree.ts'

/** What Excel 2007 and later show in place of the palette's nearest colours and the four old widths. */
export interface TrueColors {
  readonly fill: Color | undefined
  readonly line: Color | undefined
  readonly lineWidth: number | undefined
}

const XML_AT = 24
const THEME_SLOTS = ['bg1', 'tx1', 'bg2', 'tx2', 'accent1', 'accent2', 'accent3', 'accent4', 'accent5', 'accent6']

/** From a ShapePropsStream ([MS-XLS] 2.4.258). `context` tells which of a node's parts it is for. */
export function readTrueColors(node: ChartNode | undefined, formats: FormatTable, context = 0): TrueColors | null {
  const data = childrenOf(node, Id.chartShapeProps).find((child) => u16(child.data, 12) === context)?.data
  if (!data) return null
  const xml = new TextDecoder().decode(data.subarray(XML_AT, XML_AT + u32(data, XML_AT - 4)))
  const [area = '', line = ''] = (xml.split('<a:effectLst')[0] ?? '').split(/<a:ln\b/)
  const width = /^[^>]* w="(\d{1,7})"/.exec(line)?.[1]
  return {
    fill: solidColor(area, formats),
    line: solidColor(line, formats),
    lineWidth: width === undefined ? undefined : Number(width) / EMU_PER_POINT,
  }
}

function solidColor(xml: string, formats: FormatTable): Color | undefined {
  const [, kind, name = ''] = /<a:solidFill><a:(srgb|scheme)Clr val="(\w+)"/.exec(xml) ?? []
  const slot = THEME_SLOTS.indexOf(name)
  const isRgb = kind === 'srgb' && /^[\da-f]{6}$/i.test(name)
  const base: Color = isRgb ? `#${name.toUpperCase()}` : slot < 0 ? 'auto' : formats.themeColor(slot, 0)
  if (base === 'auto' || /<a:(?:tint|shade) /.test(xml)) return undefined
  const share = (change: string): number => Number(new RegExp(`<a:${change} val="(\\d{1,6})"`).exec(xml)?.[1]) / 100_000
  return tinted(base, Math.min(1, share('lumOff') || share('lumMod') - 1 || 0))
}
