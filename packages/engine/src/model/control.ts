import type { Color } from './color.ts'
import type { ControlType, ShapeText } from './drawing.ts'

/** What a control is to its user. 'activeX' is left for the ActiveX controls that are none of the others. */
export type ControlKind = ControlType | 'toggleButton'

/**
 * - A check box, option button or toggle button: true or false, or null if it is neither.
 * - A spinner or scroll bar: its number.
 * - A form's drop-down or list box: the number of the chosen item, from 1, or 0; an array of them if several can be.
 * - An ActiveX text box, drop-down or list box: its text.
 * - Anything else: null.
 */
export type ControlValue = boolean | number | string | readonly number[] | null

/** The numbers that a spinner or scroll bar can take, and its steps for an arrow and for a page. */
export interface ControlRange {
  readonly min: number
  readonly max: number
  readonly step: number
  readonly page: number
  readonly horizontal: boolean
}

/** What an ActiveX text box, or a drop-down that can be typed in, accepts. */
export interface ControlInput {
  readonly multiline: boolean
  /** Its characters are hidden. */
  readonly password: boolean
  readonly maxLength: number | undefined
}

export interface ControlLook {
  /** The fonts of the caption. The first is also that of a list or a text. */
  readonly runs: ShapeText['runs']
  readonly alignment: ShapeText['horizontalAlignment']
  /** Undefined if the cells show through. */
  readonly background: Color | undefined
  readonly border: Color | undefined
  /** The caption stands before the box. */
  readonly captionFirst: boolean
}

/** What the file says of a control. */
export interface ControlFacts {
  readonly type: ControlKind
  readonly activeX: boolean
  readonly caption: string
  readonly value: ControlValue
  /** False if its author has turned it off or made it read-only. That binds a user, not this library. */
  readonly enabled: boolean
  readonly range?: ControlRange
  readonly input?: ControlInput
  readonly look: ControlLook
}

export const isSwitch = (type: ControlKind): boolean =>
  type === 'checkBox' || type === 'optionButton' || type === 'toggleButton'

export const isList = (type: ControlKind): boolean => type === 'dropDown' || type === 'listBox'

export const sameValue = (a: ControlValue, b: ControlValue): boolean =>
  a === b || (Array.isArray(a) && Array.isArray(b) && a.join() === b.join())
