import type { Control } from '@keepsheet/engine'

export interface SheetControl extends Control {
  /** What a screen reader calls it: its caption, or else the text that stands beside it. */
  readonly label: string
}
