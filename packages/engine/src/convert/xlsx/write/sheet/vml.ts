// Notes' boxes, form controls and the pictures of headers are drawn in VML, as Excel 2007 wrote them and later ones read them.
import type { Anchor, Edges } from '../../../../model/drawing.ts'
import type { HeaderPicture } from '../../../../model/picture.ts'
import { EMU } from '../../vocabulary/sizes.ts'
import type { Part } from '../base/package.ts'
import { element, type Markup, wrap } from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'
import type { SheetGeometry } from '../drawing/geometry.ts'

const BLOCK_SIZE = 1024
const POINTS_PER_PIXEL = 0.75
const NAMESPACES = {
  'xmlns:v': 'urn:schemas-microsoft-com:vml',
  'xmlns:o': 'urn:schemas-microsoft-com:office:office',
  'xmlns:x': 'urn:schemas-microsoft-com:office:excel',
}

/** By MSOSPT: a picture, a control and a text box. */
export const ShapeType = { picture: 75, control: 201, note: 202 } as const

/** Draws a shape, given its id. */
export interface VmlShape {
  readonly type: number
  markup(id: string, part: Part): string
}

function shapeType(type: number): string {
  const isControl = type === ShapeType.control
  return element(
    'v:shapetype',
    {
      id: `_x0000_t${type}`,
      coordsize: '21600,21600',
      'o:spt': type,
      path: 'm,l,21600r21600,l21600,xe',
      ...(type === ShapeType.picture && { filled: 'f', stroked: 'f' }),
    },
    '<v:stroke joinstyle="miter"/>',
    element('v:path', {
      ...(isControl ? { shadowok: 'f', strokeok: 'f', fillok: 'f' } : { gradientshapeok: 't' }),
      'o:connecttype': 'rect',
    }),
    isControl && '<o:lock v:ext="edit" shapetype="t"/>',
  )
}

/** Adds a VML part, and gives the sheet's element that leads to it. Nothing if there are no shapes. */
export function addVml(owner: Part, name: string, shapes: readonly VmlShape[], context: BookContext): string {
  if (shapes.length === 0) return ''
  const blocks = Array.from({ length: Math.floor(shapes.length / BLOCK_SIZE) + 1 }, () => ++context.vmlBlocks)
  const firstId = (blocks[0] as number) * BLOCK_SIZE + 1
  const id = owner.add('vmlDrawing', (part) =>
    element(
      'xml',
      NAMESPACES,
      element('o:shapelayout', { 'v:ext': 'edit' }, element('o:idmap', { 'v:ext': 'edit', data: blocks.join() })),
      [...new Set(shapes.map(({ type }) => type))].map(shapeType),
      shapes.map((shape, index) => shape.markup(`_x0000_s${firstId + index}`, part)),
    ),
  )
  return element(name, { 'r:id': id })
}

export function placeStyle(edges: Edges, geometry: SheetGeometry, isVisible: boolean): string {
  const { top, left, bottom, right } = geometry.frameOf(edges)
  const lengths = { 'margin-left': left, 'margin-top': top, width: right - left, height: bottom - top }
  const rules = Object.entries(lengths).map(([name, emu]) => `${name}:${Math.round((100 * emu) / EMU.point) / 100}pt`)
  return `position:absolute;${rules.join(';')};visibility:${isVisible ? 'visible' : 'hidden'}`
}

/** The two flags mean the opposite of their names. */
export function clientData(type: string, anchor: Anchor, geometry: SheetGeometry, ...children: Markup[]): string {
  const corners = geometry
    .cornersOf(anchor)
    .flatMap(({ col, colOff, row, rowOff }) => [col, colOff / EMU.pixel, row, rowOff / EMU.pixel])
  return element(
    'x:ClientData',
    { ObjectType: type },
    anchor.follows === 'nothing' && '<x:MoveWithCells/>',
    anchor.follows !== 'moveAndSize' && '<x:SizeWithCells/>',
    wrap('x:Anchor', corners.map(Math.round).join(', ')),
    children,
  )
}

/** A shape's name says where it goes: 'LH' is the left of the header. */
export function headerShape({ part, section, width, height, image }: HeaderPicture): VmlShape {
  const id = `${section.charAt(0)}${part.charAt(0)}`.toUpperCase()
  const style = `position:absolute;margin-left:0;margin-top:0;width:${width * POINTS_PER_PIXEL}pt;height:${height * POINTS_PER_PIXEL}pt`
  return {
    type: ShapeType.picture,
    markup: (spid, vml) =>
      element(
        'v:shape',
        { id, 'o:spid': spid, type: `#_x0000_t${ShapeType.picture}`, style },
        element('v:imagedata', { 'o:relid': vml.addImage(image), 'o:title': '' }),
        '<o:lock v:ext="edit" rotation="t"/>',
      ),
  }
}
