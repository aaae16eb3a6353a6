import type { FormulaCode } from '../../model/cell-formula.ts'
import type { ControlFacts } from '../../model/control.ts'

/** A control as its records have it, before its cells are asked. */
export interface StoredControl extends ControlFacts {
  readonly cell: FormulaCode | undefined
  /** The cells that a list comes from. */
  readonly list: FormulaCode | undefined
  /** The items of a list that has no cells. */
  readonly lines?: readonly string[]
  /** The column of an ActiveX list whose text its cell gets, from 1. With 0 the cell gets the row's number. */
  readonly boundColumn?: number
  /** A form's option buttons are chained in a ring. ActiveX ones share a name. */
  readonly ring?: { readonly next: number; readonly isFirst: boolean }
  readonly groupName?: string
}
