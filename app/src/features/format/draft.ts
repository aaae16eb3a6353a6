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

/** `base` with `patch` laid over it, at any depth. */
export function patched<T extends object>(base: T, patch: object): T {
  const entries = Object.entries(patch).map(([key, value]) => [
    key,
    typeof value === 'object' ? patched((base as Record<string, object>)[key] ?? {}, value) : value,
  ])
  return { ...base, ...Object.fromEntries(entries) }
}
