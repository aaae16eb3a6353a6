import { FAMILIES } from './index.ts'

/** A worksheet function that the engine computes. */
export interface FunctionInfo {
  readonly name: string
  /** Such as 'Financial' or 'Text'. */
  readonly family: string
  readonly summary: string
  readonly parameters: readonly { readonly name: string; readonly optional: boolean }[]
  /** How many of the last parameters may be given again and again. */
  readonly repeats: number
}

/** The functions that the engine computes, in alphabetical order. */
export function listFunctions(): FunctionInfo[] {
  return Object.entries(FAMILIES)
    .flatMap(([family, definitions]) =>
      definitions
        .filter(({ body }) => body)
        .map(({ name, summary, parameters, repeats }) => ({
          name,
          family,
          summary,
          parameters: parameters.map(({ name, optional }) => ({ name, optional })),
          repeats,
        })),
    )
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}
