import type { FieldType } from '@keepsheet/engine'

/** What Text to columns would do. */
export interface SplitPreview {
  /** The fields of the first few rows. */
  readonly rows: readonly (readonly string[])[]
  /** A type for each field: text where a number would lose leading zeros. */
  readonly suggestedTypes: readonly FieldType[]
  /** How many columns beside the text are empty in its rows. */
  readonly room: number
}
