/** What applies to ranges of a sheet. */
export type RuleParts = Record<never, never>
