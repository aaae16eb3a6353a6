import { delimitedRows } from './split.ts'

/** The earlier wins a draw, being the less likely to stand in ordinary text. */
const DELIMITERS = ['\t', ';', '|', ',']
/** These count only where they split every line. */
const RARE_DELIMITERS = ['^', '~', '¦']
const SAMPLE_SIZE = 100_000
const DECIMAL_COMMA = /^\s*[-+]?[\d.]+,\d+\s*$/

interface DelimiterGuess {
  /** '' for a single column. */
  readonly delimiter: string
  readonly isDoubtful: boolean
}

interface Candidate {
  readonly delimiter: string
  readonly score: number
  /** Of the lines that it splits. */
  readonly share: number
  readonly columns: number
  /** How many of the fields are numbers or dates. */
  readonly values: number
}

/** Whether every cut lies beside another delimiter, as when a tab only pads the fields of comma-separated text. */
function cutsBesideDelimiter(fields: readonly string[]): boolean {
  return [',', ';', '|'].some((mark) =>
    fields.every(
      (field, index) =>
        index === 0 ||
        field.startsWith(mark) ||
        fields[index - 1]?.endsWith(mark) ||
        // The padding of the first or the last field of a line.
        (index === 1 && fields[0] === '' && field.includes(mark)) ||
        (index === fields.length - 1 && field === '' && fields[index - 1]?.includes(mark)),
    ),
  )
}

/** How well a delimiter explains the sample: it should split most lines, into as many fields, and leave no quotes. */
function scoreDelimiter(sample: string, delimiter: string): Candidate {
  const linesByWidth = new Map<number, number>()
  let [lines, split, misfits, values] = [0, 0, 0, 0]
  for (const fields of sample.includes(delimiter) ? delimitedRows(sample, delimiter) : []) {
    if (fields.length === 1 && fields[0]?.trim() === '') continue
    lines++
    if (fields.length === 1) continue
    split++
    linesByWidth.set(fields.length, (linesByWidth.get(fields.length) ?? 0) + 1)
    const leavesQuotes = fields.some((field) => /^"[^"]*$|"[\t;|,]|[\t;|,]"/.test(field) && !/^="[^"]*"$/.test(field))
    if (leavesQuotes || (delimiter === '\t' && cutsBesideDelimiter(fields))) misfits++
    values += fields.filter((field) => /^\s*-?\d[\d.,:/ -]*$/.test(field)).length
  }
  const [columns = 0, alike = 0] = [...linesByWidth].sort((a, b) => b[1] - a[1])[0] ?? []
  return { delimiter, score: split + alike - 1.5 * misfits, share: split / lines, columns, values }
}

/** The better first. Text hardly ever holds a tab, so a tab wins any draw. */
const byMerit = (a: Candidate, b: Candidate): number =>
  b.score - a.score || (a.delimiter === '\t' || b.delimiter === '\t' ? 0 : b.values - a.values)

export function guessDelimiter(text: string): DelimiterGuess {
  // A line that is cut in two would count against the right delimiter.
  const sample =
    text.length > SAMPLE_SIZE ? text.slice(0, text.lastIndexOf('\n', SAMPLE_SIZE) + 1 || SAMPLE_SIZE) : text
  const [best, next] = [...DELIMITERS, ...RARE_DELIMITERS]
    .map((delimiter) => scoreDelimiter(sample, delimiter))
    .filter(({ delimiter, share, score }) => (DELIMITERS.includes(delimiter) ? share > 0 : share === 1 && score >= 4))
    .sort(byMerit)
  if (!best) return { delimiter: '', isDoubtful: false }
  const commasAreInNumbers = !/(?<!\d),|,(?!\d)/.test(sample)
  if (best.delimiter === ',' && commasAreInNumbers) {
    if (next && next.share > 0.5) return { delimiter: next.delimiter, isDoubtful: next.share < best.share }
    const lines = sample.split(/[\r\n]+/).filter((line) => line.includes(','))
    // A column of decimal commas under a heading, or two columns of whole numbers without one.
    if (lines.every((line) => DECIMAL_COMMA.test(line)))
      return { delimiter: best.share < 1 ? '' : ',', isDoubtful: true }
  }
  const isTabPlain = best.delimiter === '\t' && (next?.columns ?? 0) <= 2 * best.columns
  const isDraw = next?.score === best.score && !isTabPlain && !commasAreInNumbers
  return { delimiter: best.delimiter, isDoubtful: isDraw || best.share < 0.5 || !DELIMITERS.includes(best.delimiter) }
}
