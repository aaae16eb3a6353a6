import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { orFail, toText } from '../values/coercion.ts'
import { firstValue, type Grid, Matrix, type Operand, toMatrix } from '../values/operand.ts'
import { type FunctionDefinition, future, need } from './definition.ts'
import { array, integer, lazy, limited, logical, num, orError, refined, scalar, skippable, text } from './parameters.ts'
import { EMPTY_ARRAY, RETURNS_ARRAY } from './reshaping.ts'

type Span = readonly [start: number, end: number]

const flag = refined(
  limited(integer, (code) => code === 0 || code === 1, ERRORS.value),
  Boolean,
)
const ignoresCase = skippable(flag('match_mode'), false)
const isStrict = skippable(flag('format'), false)
const AROUND_DELIMITER = [
  text('text'),
  array('delimiter'),
  skippable(refined(num, Math.floor)('instance_num')),
  ignoresCase,
  skippable(flag('match_end'), false),
  skippable(lazy('if_not_found')),
] as const

const textsOf = (grid: Grid): string[] => toMatrix(grid).values.map((value) => orFail(toText(value)))

function patternFor(delimiters: readonly string[], anyCase: boolean): RegExp {
  const sources = delimiters.map((delimiter) => delimiter.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
  return new RegExp(sources.join('|'), anyCase ? 'gi' : 'g')
}

function aroundDelimiter(
  name: string,
  summary: string,
  cut: (whole: string, span: Span) => string,
): FunctionDefinition {
  return future(name, AROUND_DELIMITER, summary, (whole, delimiter, given, anyCase, matchesEnd, otherwise) => {
    const instance = given ?? 1
    need(instance !== 0 && Math.abs(instance) <= Math.max(1, whole.length), ERRORS.value)
    const [start, end]: [Span, Span] = [
      [0, 0],
      [whole.length, whole.length],
    ]
    const delimiters = textsOf(delimiter)
    need(given === undefined || whole === '' || delimiters.some(({ length }) => length <= whole.length), ERRORS.value)
    if (delimiters.includes('')) return cut(whole, instance > 0 ? start : end)
    const spans = [...whole.matchAll(patternFor(delimiters, anyCase))].map(
      (match): Span => [match.index, match.index + match[0].length],
    )
    if (instance < 0) spans.reverse()
    if (matchesEnd) spans.push(instance > 0 ? end : start)
    const span = spans[Math.abs(instance) - 1]
    return span ? cut(whole, span) : otherwise ? (firstValue(otherwise()) ?? '') : ERRORS.na
  })
}

function split(
  whole: string,
  across: Grid | undefined,
  down: Grid | undefined,
  skipsEmpty: boolean,
  anyCase: boolean,
  pad: CellValue,
): Operand {
  const splitter = (grid: Grid | undefined): ((piece: string) => string[]) => {
    const delimiters = grid && textsOf(grid)
    need(!delimiters?.includes(''), ERRORS.value)
    const pattern = delimiters && patternFor(delimiters, anyCase)
    return (piece) => (pattern ? piece.split(pattern) : [piece]).filter((part) => part !== '' || !skipsEmpty)
  }
  need(whole !== '' && (across ?? down) !== undefined, ERRORS.value)
  const rows = splitter(down)(whole)
    .map(splitter(across))
    .filter((row) => row.length > 0)
  need(rows.length > 0, EMPTY_ARRAY)
  return Matrix.build(rows.length, Math.max(...rows.map((row) => row.length)), (row, col) => rows[row]?.[col] ?? pad)
}

function spelled(value: CellValue, strictly: boolean): string {
  if (isError(value)) return value.code
  return strictly && typeof value === 'string' ? `"${value.replaceAll('"', '""')}"` : orFail(toText(value))
}

function arrayText(grid: Grid, strictly: boolean): string {
  const texts = toMatrix(grid).values.map((value) => spelled(value, strictly))
  if (!strictly) return texts.join(', ')
  return `{${texts.map((piece, index) => (index === 0 ? '' : index % grid.width === 0 ? ';' : ',') + piece).join('')}}`
}

export const SPLITTING: readonly FunctionDefinition[] = [
  aroundDelimiter('TEXTBEFORE', 'The text before a delimiter.', (whole, [start]) => whole.slice(0, start)),
  aroundDelimiter('TEXTAFTER', 'The text after a delimiter.', (whole, [, end]) => whole.slice(end)),
  future(
    'TEXTSPLIT',
    [
      text('text'),
      skippable(array('col_delimiter')),
      skippable(array('row_delimiter')),
      skippable(logical('ignore_empty'), false),
      ignoresCase,
      skippable(orError(scalar('pad_with')), ERRORS.na),
    ],
    'Splits a text into columns and rows.',
    split,
    { ...RETURNS_ARRAY, minArgs: 2 },
  ),
  future('VALUETOTEXT', [orError(scalar('value')), isStrict], 'Any value as text.', spelled),
  future('ARRAYTOTEXT', [array('array'), isStrict], 'The values of an array as one text.', arrayText),
]
