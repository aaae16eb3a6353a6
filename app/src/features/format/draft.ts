import type { CellFormat, FormatPatch } from '@keepsheet/engine'
import type { FormatProperty } from '../../protocol/formatting/mixed.ts'

/** What each tab of the dialog is given. Only what goes through `change` is applied, so the rest may differ by cell. */
export interface DraftProps {
  readonly format: CellFormat
  readonly change: (patch: FormatPatch) => void
  /** Whether the cells differ in a property that the user has not set yet. */
  readonly isMixed: (property: FormatProperty) => boolean
}

export function setsProperty(patch: FormatPatch, property: FormatProperty): boolean {
  return property.split('.').reduce<object | undefined>((part, key) => part?.[key as keyof object], patch) !== undefined
}
