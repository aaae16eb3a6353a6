import { SearchPattern } from '../../model/search-pattern.ts'

export const hasWildcards = (text: string): boolean => /[*?~]/.test(text)

/** The pattern that a text is, if it has any wildcards. It must match a whole value, in any case. */
export function wildcardsIn(text: string): SearchPattern | undefined {
  return hasWildcards(text) ? new SearchPattern(text, false, true) : undefined
}
