import { SearchPattern } from '../../model/search-pattern.ts'
import { ERRORS, MAX_TEXT_LENGTH } from '../../model/value.ts'
import { orFail, toText } from '../values/coercion.ts'
import { areasOf, type Operand, toGrid, toMatrix } from '../values/operand.ts'
import { forEachValue } from './collect.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { anything, integer, item, limited, logical, many, num, optional, refined, text } from './parameters.ts'

const TEXT = [text('text')] as const
const length = refined(
  limited(num, (count) => count >= 0, ERRORS.value),
  Math.floor,
)
const position = limited(integer, (place) => place >= 1, ERRORS.value)
const SEARCH_ARGUMENTS = [text('find_text'), text('within_text'), optional(position('start_num'), 1)] as const

function found(place: number, within: string, start: number): Operand {
  return place < 0 || start > within.length + 1 ? ERRORS.value : place + 1
}

function search(sought: string, within: string, start: number): Operand {
  // A tilde that stands before no wildcard is dropped.
  const pattern = sought.replace(/(~[*?~])|~/g, '$1')
  return found(new SearchPattern(pattern, false, false).find(within, start - 1)?.start ?? -1, within, start)
}

function substitute(whole: string, old: string, replacement: string, instance: number | undefined): string {
  if (old === '') return whole
  const pieces = whole.split(old)
  if (instance === undefined) return joined(pieces, replacement)
  return instance < pieces.length
    ? pieces.slice(0, instance).join(old) + replacement + pieces.slice(instance).join(old)
    : whole
}

/** Refuses a result that is too long before making it. */
function joined(pieces: readonly string[], separator = ''): string {
  need(
    pieces.reduce((total, piece) => total + piece.length + separator.length, -separator.length) <= MAX_TEXT_LENGTH,
    ERRORS.value,
  )
  return pieces.join(separator)
}

function textsIn(operands: readonly Operand[], withEmpty: boolean): string[] {
  const cells = (operand: Operand): readonly Operand[] =>
    (areasOf(operand) ?? [toGrid(operand)]).flatMap((grid) => toMatrix(grid).values.map((value) => value ?? ''))
  const texts: string[] = []
  forEachValue(withEmpty ? operands.flatMap(cells) : operands, (value) => {
    if (withEmpty || value !== '') texts.push(orFail(toText(value)))
  })
  return texts
}

function textJoin(delimiter: Operand, ignoresEmpty: boolean, operands: Operand[]): string {
  const delimiters = textsIn([delimiter], true)
  return joined(
    textsIn(operands, !ignoresEmpty).map((piece, index) =>
      index === 0 ? piece : delimiters[(index - 1) % delimiters.length] + piece,
    ),
  )
}

/** Excel keeps a letter such as ß, whose capital is two letters. */
const upper = (letters: string): string =>
  letters.replace(/\p{Ll}/gu, (letter) => (letter.toUpperCase().length > letter.length ? letter : letter.toUpperCase()))

const WIDE = /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uff60\uffe0-\uffe6]/g
const SECOND_BYTE = '\uffff'
const WIDE_OR_HALF = new RegExp(`(${WIDE.source})${SECOND_BYTE}|${WIDE.source}|${SECOND_BYTE}`, 'g')

/** The twin of a function in which an East Asian character counts as two. Half of one becomes a space. */
function countingBytes(plain: FunctionDefinition, id: number): FunctionDefinition {
  const body = (...values: unknown[]): Operand => {
    const widened = values.map((value) => (typeof value === 'string' ? value.replace(WIDE, `$&${SECOND_BYTE}`) : value))
    const result = plain.body?.(...(widened as never[])) ?? null
    return typeof result === 'string' ? result.replace(WIDE_OR_HALF, (_, whole?: string) => whole ?? ' ') : result
  }
  return {
    ...plain,
    id,
    name: `${plain.name}B`,
    summary: `As ${plain.name}, counting East Asian characters as two.`,
    body,
  }
}

/** Each with the number of its twin that counts bytes. */
const COUNTING_CHARACTERS: readonly [FunctionDefinition, number][] = [
  [builtIn(32)('LEN', TEXT, 'The number of characters in a text.', (whole) => whole.length), 211],
  [
    builtIn(115)(
      'LEFT',
      [text('text'), optional(length('num_chars'), 1)],
      'The first characters of a text.',
      (whole, count) => whole.slice(0, count),
    ),
    208,
  ],
  [
    builtIn(116)(
      'RIGHT',
      [text('text'), optional(length('num_chars'), 1)],
      'The last characters of a text.',
      (whole, count) => whole.slice(Math.max(0, whole.length - count)),
    ),
    209,
  ],
  [
    builtIn(31)(
      'MID',
      [text('text'), position('start_num'), length('num_chars')],
      'Characters from the middle of a text.',
      (whole, start, count) => whole.slice(start - 1, start - 1 + count),
    ),
    210,
  ],
  [
    builtIn(119)(
      'REPLACE',
      [text('old_text'), position('start_num'), length('num_chars'), text('new_text')],
      'Replaces characters at a position.',
      (whole, start, count, replacement) => whole.slice(0, start - 1) + replacement + whole.slice(start - 1 + count),
    ),
    207,
  ],
  [
    builtIn(124)(
      'FIND',
      SEARCH_ARGUMENTS,
      'Where one text occurs in another, matching case.',
      (sought, within, start) => found(within.indexOf(sought, start - 1), within, start),
    ),
    205,
  ],
  [
    builtIn(82)(
      'SEARCH',
      SEARCH_ARGUMENTS,
      'Where one text occurs in another, with wildcards and in any case.',
      search,
    ),
    206,
  ],
]

export const TEXTS: readonly FunctionDefinition[] = [
  ...COUNTING_CHARACTERS.flatMap(([plain, id]) => [plain, countingBytes(plain, id)]),
  builtIn(112)('LOWER', TEXT, 'A text in small letters.', (whole) => whole.toLowerCase()),
  builtIn(113)('UPPER', TEXT, 'A text in capitals.', upper),
  builtIn(114)('PROPER', TEXT, 'A text with a capital at the start of each word.', (whole) =>
    whole.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, upper),
  ),
  builtIn(118)('TRIM', TEXT, 'Takes out spaces, but for one between words.', (whole) =>
    whole.split(' ').filter(Boolean).join(' '),
  ),
  builtIn(162)('CLEAN', TEXT, 'Takes out control characters.', (whole) =>
    [...whole].filter((character) => character >= ' ').join(''),
  ),
  builtIn(117)(
    'EXACT',
    [text('text1'), text('text2')],
    'Whether two texts are the same, case included.',
    (a, b) => a === b,
  ),
  builtIn(30)('REPT', [text('text'), length('number_times')], 'Repeats a text.', (piece, count) =>
    piece.length * count > MAX_TEXT_LENGTH ? ERRORS.value : piece.repeat(count),
  ),
  builtIn(120)(
    'SUBSTITUTE',
    [text('text'), text('old_text'), text('new_text'), optional(position('instance_num'))],
    'Replaces one text by another.',
    substitute,
  ),
  builtIn(336)('CONCATENATE', [many(text('text'))], 'Joins texts.', (pieces) => joined(pieces)),
  future('CONCAT', [many(anything('text'))], 'Joins texts and ranges.', (operands) => joined(textsIn(operands, false))),
  future(
    'TEXTJOIN',
    [anything('delimiter'), logical('ignore_empty'), many(anything('text'))],
    'Joins texts and ranges with a delimiter.',
    textJoin,
  ),
  builtIn(130)('T', [item('value')], 'A value if it is text, and otherwise "".', (value) =>
    typeof value === 'string' ? value : '',
  ),
]
