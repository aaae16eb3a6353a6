import { delimitedRows } from './split.ts'

/** The earlier wins a draw, being the less likely to stand in ordinary text. */
const DELIMITERS = ['\t', ';', '|', ',']
const SAMPLE_SIZE = 200_000
const DECIMAL_COMMA = /^\s*[-+]?[\d.]+,\d+\s*$/

interface DelimiterGuess {
  /** '' for a single column. */
  readonly delimiter: string
  readonly isDoubtful: boolean
}

/** How well a delimiter explains the sample: it should split most lines, into as many fields, and leave no quotes. */
function judge(sample: string, delimiter: string): { delimiter: string; score: number; share: number } {
  const linesByWidth = new Map<number, number>()
  let [lines, split, strayQuotes] = [0, 0, 0]
  for (const fields of delimitedRows(sample, delimiter)) {
    if (fields.length === 1 && fields[0]?.trim() === '') continue
    lines++
    if (fields.length === 1) continue
    split++
    linesByWidth.set(fields.length, (linesByWidth.get(fields.length) ?? 0) + 1)
    if (fields.some((field) => /^"[^"]*$|"[\t;|,]|[\t;|,]"/.test(field))) strayQuotes++
  }
  return { delimiter, score: split + Math.max(0, ...linesByWidth.values()) - 1.5 * strayQuotes, share: split / lines }
}

export function guessDelimiter(text: string): DelimiterGuess {
  const sample = text.slice(0, SAMPLE_SIZE)
  const [best, next] = DELIMITERS.map((delimiter) => judge(sample, delimiter))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.score - a.score)
  if (!best) return { delimiter: '', isDoubtful: false }
  const commasAreInNumbers = !/(?<!\d),|,(?!\d)/.test(sample)
  if (best.delimiter === ',' && commasAreInNumbers) {
    if (next && next.share > 0.5) return { delimiter: next.delimiter, isDoubtful: next.share < best.share }
    const lines = sample.split(/[\r\n]+/).filter((line) => line.includes(','))
    // A column of decimal commas under a heading, or two columns of whole numbers without one.
    if (lines.every((line) => DECIMAL_COMMA.test(line)))
      return { delimiter: best.share < 1 ? '' : ',', isDoubtful: true }
  }
  const isDraw = next?.score === best.score && best.delimiter !== '\t' && !commasAreInNumbers
  return { delimiter: best.delimiter, isDoubtful: isDraw || best.share < 0.5 }
}
