import type { FormulaCode } from './cell-formula.ts'
import type { Color } from './color.ts'
import type { ExcelFont, FontPatch } from './format.ts'
import type { LinkTarget } from './hyperlink.ts'
import { type Axis, EDGES } from './relocation.ts'

/** A rectangle's edges. What they are measured in depends on where it is used. */
export interface Edges {
  readonly top: number
  readonly left: number
  readonly bottom: number
  readonly right: number
}

/** Where an object lies, in rows and columns with fractions: a `top` of 2.5 is halfway down the third row. */
export interface Anchor extends Edges {
  /** What the object does when rows and columns are inserted, deleted or resized. */
  readonly follows: 'moveAndSize' | 'move' | 'nothing'
}

/** Into how many steps the file divides a row and a column. */
export const ANCHOR_STEPS = { rows: 256, columns: 1024 } as const

/** The nearest place on the sheet that the file can hold. */
export function storablePlace(place: number, axis: Axis): number {
  const steps = ANCHOR_STEPS[axis]
  return Math.min(Math.round(place * steps), (EDGES[axis].last + 1) * steps - 1) / steps
}

/** What a shape is filled with. */
export interface ShapeFill {
  readonly color: Color
  /** 0 to 1. */
  readonly opacity: number
  /** A shading runs at `angle`, in degrees clockwise from upwards, through these colours at equal distances. */
  readonly gradient?: { readonly angle: number; readonly colors: readonly Color[] }
  /** A picture stretched over the shape, for `SheetDrawings.picture`. */
  readonly picture?: number
}

/** A shape's outline, or a line. */
export interface ShapeLine {
  readonly color: Color
  /** In points. */
  readonly width: number
  /** Lengths of dashes and gaps, in line widths. Empty for a solid line. */
  readonly dashes: readonly number[]
  readonly startArrow: boolean
  readonly endArrow: boolean
}

/** The text in a shape. */
export interface ShapeText {
  readonly text: string
  /** Each font holds from the character at `start` until the next one. The first starts at 0. */
  readonly runs: readonly { readonly start: number; readonly font: ExcelFont }[]
  readonly horizontalAlignment: 'left' | 'center' | 'right' | 'justify'
  readonly verticalAlignment: 'top' | 'center' | 'bottom'
  readonly direction: 'across' | 'stacked' | 'up' | 'down'
  /** Lines break at the shape's edge, and not only where the text says so. */
  readonly wraps: boolean
  /** In points. */
  readonly margins: Edges
}

/** A change to how a shape looks. What it leaves out stays as it is. */
export interface ShapePatch {
  /** For all of its text. */
  readonly font?: FontPatch | undefined
  readonly horizontalAlignment?: ShapeText['horizontalAlignment'] | undefined
  readonly verticalAlignment?: ShapeText['verticalAlignment'] | undefined
  /** A solid colour, or null for no fill. 'auto' is white. */
  readonly fill?: Color | null | undefined
  /** Null for no line. `width` is in points, and the colour 'auto' is black. */
  readonly line?:
    | { readonly color?: Color; readonly width?: number; readonly style?: ShapeLineStyle }
    | null
    | undefined
}

/** The dashes that a shape's line can be given. */
export type ShapeLineStyle = 'solid' | 'dashed' | 'dotted' | 'dashDot' | 'dashDotDot'

/** A shape's form. A `path` is SVG path data in a square of side 1; `radius` is a share of the shorter side. */
export type ShapeOutline =
  | { readonly kind: 'rectangle'; readonly radius: number }
  | { readonly kind: 'path'; readonly path: string }
  | { readonly kind: 'unknown' }

/** The kinds of form control, and 'activeX' for all of those that are programs. */
export type ControlType =
  | 'button'
  | 'checkBox'
  | 'optionButton'
  | 'editBox'
  | 'label'
  | 'dialogFrame'
  | 'spinner'
  | 'scrollBar'
  | 'listBox'
  | 'groupBox'
  | 'dropDown'
  | 'activeX'

/** How a drawing shows a picture. */
export interface FramedPicture {
  /** For `SheetDrawings.picture`, or else for `SheetDrawings.metafile`. */
  readonly picture: number
  /** The share of the picture that is cut off at each edge. */
  readonly crop: Edges
  readonly line: ShapeLine | undefined
}

/** The letters of WordArt, which are stretched to fill it. */
export interface WordArtStyle {
  readonly fontName: string
  readonly bold: boolean
  readonly italic: boolean
  /** Each letter stands under the one before. */
  readonly stacked: boolean
  readonly fill: ShapeFill | undefined
  readonly line: ShapeLine | undefined
}

/** What a drawing shows. */
export type DrawingContent =
  | {
      readonly kind: 'picture'
      /** For `SheetDrawings.picture`. */
      readonly picture: number
      /** The share of the picture that is cut off at each edge. */
      readonly crop: Edges
      readonly line: ShapeLine | undefined
    }
  | {
      readonly kind: 'shape'
      readonly outline: ShapeOutline
      /** A line or a connector. */
      readonly isLine?: boolean
      readonly fill: ShapeFill | undefined
      readonly line: ShapeLine | undefined
      readonly text: ShapeText | undefined
    }
  | {
      readonly kind: 'group'
      /** Each frame is in shares of the group's width and height. */
      readonly members: readonly { readonly frame: Edges; readonly drawing: Drawing }[]
    }
  | {
      readonly kind: 'control'
      readonly control: ControlType
      readonly caption: string
      readonly checked: boolean
      /** What Excel last drew of an ActiveX control. */
      readonly preview?: FramedPicture
    }
  | {
      /** A 'metafile' is any picture that browsers cannot show by themselves. */
      readonly kind: 'chart' | 'embedded' | 'metafile' | 'wordArt'
      /** A chart's title, the program of an embedded object, or WordArt's text. May be empty. */
      readonly caption: string
      /** The metafile, or what Excel last drew of an embedded object. */
      readonly preview?: FramedPicture
      readonly wordArt?: WordArtStyle
    }

/** Something that floats above the cells. */
export interface Drawing {
  /** Tells it from the others on its sheet, those inside groups too, for as long as the workbook is open. */
  readonly id: number
  readonly content: DrawingContent
  readonly name: string
  /** The alternative text. */
  readonly description: string
  /** Where a click on it leads. */
  readonly link: LinkTarget | undefined
  readonly hidden: boolean
  readonly printed: boolean
  /** A user cannot move or change it while the sheet's objects are protected. */
  readonly locked: boolean
  /** Degrees clockwise, 0 to 360. Nearer to 90 or 270 than to 0 or 180, the anchor holds the turned shape. */
  readonly rotation: number
  readonly flippedHorizontally: boolean
  readonly flippedVertically: boolean
}

interface Placed {
  readonly anchor: Anchor
  /** Its place among the shapes in the file; undefined for a new one. */
  readonly source: number | undefined
  /** Its records, which only `biff` looks into. A new filter button has none yet. */
  readonly shape?: unknown
  /** A chart's series, a control's cells and the like, in the order of its records. Edits of cells adjust them here. */
  readonly formulas?: readonly FormulaCode[]
}

/** Excel stores the buttons that it puts on cells as drawings too: a filter's, and those of pivot tables and lists. */
export type PlacedDrawing =
  | (Placed & { readonly role: 'drawing'; readonly drawing: Drawing })
  | (Placed & { readonly role: 'filterButton'; readonly active: boolean })
  | (Placed & { readonly role: 'other' })

export type UserDrawing = Extract<PlacedDrawing, { role: 'drawing' }>

/** A drawing and, if it is a group, all that is in it. */
export function withMembers(drawing: Drawing): Drawing[] {
  const { content } = drawing
  return content.kind === 'group' ? [drawing, ...content.members.flatMap((m) => withMembers(m.drawing))] : [drawing]
}

const CAPTIONED: readonly ControlType[] = ['button', 'checkBox', 'optionButton', 'label', 'groupBox']

/** Whether a drawing's text can be set. Lines and connectors have no room for any. */
export function holdsText(content: DrawingContent): boolean {
  if (content.kind === 'control') return CAPTIONED.includes(content.control)
  return content.kind === 'wordArt' || (content.kind === 'shape' && !content.isLine)
}
