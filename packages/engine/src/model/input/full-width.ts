const FULL_WIDTH = /[！-～\u3000￠￡￥￦]/g

/** The text with the full-width forms that an East Asian input method types as their plain characters. */
export const toHalfWidth = (text: string): string => text.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))

/** Text in quotes, a quoted sheet name, a file's name in brackets, a word, or any other character. */
const FORMULA_PART =
  /"[^"]*"?|[＂“”][^"＂“”]*["＂“”]?|'[^']*'?|[＇‘’][^'＇‘’]*['＇‘’]?|\[[^\]]*\]?|[\p{L}\p{N}\p{M}_＿]+|./gsu

/**
 * A formula that was typed in full width, as Excel takes it. What stands in quotes keeps its letters, and so does a
 * word that `isName` knows as the name of a sheet or range.
 */
export function halfWidthFormula(text: string, isName: (word: string) => boolean): string {
  if (/^\p{ASCII}*$/u.test(text)) return text
  return text.replace(FORMULA_PART, (part) => {
    if (/^["'[]/.test(part) || isName(part)) return part
    if (/^[＂“”]/.test(part)) return part.replace(/[＂“”]/g, '"')
    if (/^[＇‘’]/.test(part)) return part.replace(/[＇‘’]/g, "'")
    const narrow = part === '−' ? '-' : toHalfWidth(part)
    return /^\p{ASCII}+$/u.test(narrow) ? narrow : part
  })
}
