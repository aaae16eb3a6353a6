import type { Conversion } from '../../../model/conversion/conversion.ts'
import type { ObjectMaker } from '../../../model/conversion/object-maker.ts'
import type { SheetBuilder } from '../../../model/conversion/sheet-builder.ts'
import type { BookColors } from './colors.ts'
import type { Part } from './part.ts'
import type { BookStyles } from './styles.ts'
import type { FormulaTranslator } from './translate.ts'
import type { XmlElement } from './xml.ts'

/** What the readers of a sheet's settings and objects work with, once all cells and names are known. */
export interface SheetContext {
  readonly conversion: Conversion
  readonly builder: SheetBuilder
  readonly part: Part
  /** The sheet's XML without its cells. */
  readonly root: XmlElement
  readonly colors: BookColors
  readonly styles: BookStyles
  readonly translator: FormulaTranslator
  readonly maker: ObjectMaker
}
