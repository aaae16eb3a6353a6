import { type Locale, US_LOCALE } from '../../model/locale.ts'

/** The letters for day, month and year in German, French, Italian, Spanish and Portuguese, Dutch, Polish and Russian. */
const FOREIGN_DATE_LETTERS = ['tmj', 'jma', 'gma', 'dma', 'dmj', 'dmr', 'дмг']

function withEnglishDates(format: string): string {
  const runs = format.toLowerCase().match(/(\p{L})\1*/gu) ?? []
  const used = new Set(runs.map((run) => run.charAt(0)).filter((letter) => !'hs'.includes(letter)))
  if (used.size < 2 || /["[\\]/.test(format) || [...used].every((letter) => 'dmy'.includes(letter))) return format
  const letters = FOREIGN_DATE_LETTERS.find(
    (known) =>
      [...used].every((letter) => known.includes(letter)) && runs.some((run) => run.length > 1 && run[0] === known[2]),
  )
  return letters ? [...format.toLowerCase()].map((letter) => 'dmy'[letters.indexOf(letter)] ?? letter).join('') : format
}

/** No American format ends a number with one or two digits after a comma. */
const DECIMAL_COMMA = /^([^0#"]*)([0#]+(?:([. \u00a0])[0#]{3})?),([0#]{1,2})([^0#",.]*)$/

/**
 * TEXT's format is stored in the language of the Excel that wrote it, such as "TT.MM.JJJJ" or "#.##0,00". This gives
 * it in English where that is beyond doubt, with the separators that it asks for.
 */
export function translateFormat(written: string): { format: string; locale: Locale } {
  const [, before, whole, group = '.', decimals, after] = DECIMAL_COMMA.exec(written) ?? []
  if (whole === undefined) return { format: withEnglishDates(written), locale: US_LOCALE }
  return {
    format: `${before}${whole.replace(group, ',')}.${decimals}${after}`,
    locale: { ...US_LOCALE, decimal: ',', group },
  }
}
