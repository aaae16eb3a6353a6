export type { FilterChoice } from '../edit/filter/choices.ts'
export type { NewHyperlink } from '../edit/hyperlinks.ts'
export type { NoteOptions } from '../edit/notes.ts'
export type { AnchoredDrawing, SheetDrawings } from '../facets/drawings.ts'
export type { SheetFilter } from '../facets/filter.ts'
export type { SheetHyperlinks } from '../facets/hyperlinks.ts'
export type { Note, SheetNotes } from '../facets/notes.ts'
export type {
  Anchor,
  ControlType,
  Drawing,
  DrawingContent,
  Edges,
  Picture,
  ShapeFill,
  ShapeLine,
  ShapeOutline,
  ShapeText,
} from '../model/drawing.ts'
export type { FilterCondition, FilterCriterion } from '../model/filter.ts'
export type { Hyperlink, LinkTarget } from '../model/hyperlink.ts'
