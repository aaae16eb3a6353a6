import type { CellValue } from '../../model/value.ts'

/** Excel passes over hyphens and apostrophes, except to settle a tie. */
const PASSED_OVER = /['\-–—]/g

interface Ordering {
  readonly descending: boolean
  readonly matchCase: boolean
  readonly language: string
}

/**
 * Each value's place in Excel's order, as a number to compare: numbers, text, FALSE, TRUE, errors, or the reverse.
 * Empty cells come last either way. Texts are compared once each, however many cells hold them.
 */
export function rankValues(values: readonly CellValue[], { descending, matchCase, language }: Ordering): Uint32Array {
  const numbers = Float64Array.from(new Set(values.filter((value) => typeof value === 'number'))).sort()
  const ranks = new Map<CellValue, number>()
  for (const number of numbers) ranks.set(number, ranks.size)

  const collator = new Intl.Collator([language, 'en'], { sensitivity: matchCase ? 'variant' : 'accent' })
  const texts = [...new Set(values.filter((value) => typeof value === 'string'))].map((text) => ({
    text,
    bare: text.replace(PASSED_OVER, ''),
  }))
  type Text = (typeof texts)[number]
  const compare = (a: Text, b: Text): number =>
    collator.compare(a.bare, b.bare) || a.text.length - a.bare.length - (b.text.length - b.bare.length)
  let rank = ranks.size
  texts.sort(compare).forEach((text, index) => {
    const previous = texts[index - 1]
    if (previous && compare(previous, text) !== 0) rank++
    ranks.set(text.text, rank)
  })

  ranks.set(false, rank + 1).set(true, rank + 2)
  const errorRank = rank + 3
  return Uint32Array.from(values, (value) => {
    if (value === null) return errorRank + 1
    const ascending = ranks.get(value) ?? errorRank
    return descending ? errorRank - ascending : ascending
  })
}
