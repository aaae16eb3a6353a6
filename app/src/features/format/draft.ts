import { type CellFormat, type FormatPatch, formatStringProblem, mendFormatString } from '@keepsheet/engine'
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

/** A typed format code as it will be saved. One that is refused stays as it is, and is shown as General. */
export const asSaved = (formatString: string): string =>
  formatStringProblem(formatString) ? formatString : mendFormatString(formatString)
