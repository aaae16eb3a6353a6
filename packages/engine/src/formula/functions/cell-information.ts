import { formatCategory, isDateOrTime } from '../../model/display/number-format.ts'
import type { HorizontalAlignment } from '../../model/format.ts'
import { columnName } from '../../model/range.ts'
import { ERRORS } from '../../model/value.ts'
import type { Area, Operand } from '../values/operand.ts'
import type { CallContext } from './definition.ts'

const LABEL_PREFIXES: Partial<Record<HorizontalAlignment, string>> = { right: '"', center: '^', fill: '\\' }
/** The 256ths of a character that a column's width spends on padding. */
const COLUMN_PADDING = 182

/** A file holds these words in the language of the Excel that wrote it. */
const TRANSLATIONS = Object.entries({
  address: 'adresse adres direccion dirección indirizzo endereço адрес',
  row: 'ligne zeile rij fila riga lin строка',
  col: 'colonne spalte kolom columna столбец',
  contents: 'contenu inhalt inhoud contenido contenuto conteúdo содержимое',
  type: 'typ tipo тип',
})

const inEnglish = (word: string): string =>
  TRANSLATIONS.find(([, words]) => words.split(' ').includes(word))?.[0] ?? word

const DATE_CODES: readonly [RegExp, string][] = [
  [/^m+\/d+\/y/, 'D4'],
  [/^d+.m+.y/, 'D1'],
  [/^d+.m+$/, 'D2'],
  [/^m+.y+$/, 'D3'],
  [/^m+.d+$/, 'D5'],
  [/^h+:m+:s+ am/, 'D6'],
  [/^h+:m+ am/, 'D7'],
  [/^h+:m+:s+$/, 'D8'],
  [/^h+:m+$/, 'D9'],
]

export const withoutLiterals = (format: string): string => format.replace(/"[^"]*"|\[[^\]]*\]|[_*].|\\/g, '')
const colorsNegatives = (format: string): boolean =>
  /;[^;]*\[(black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)\]/i.test(format)
const hasParentheses = (format: string): boolean => /^[^;]*\(/.test(withoutLiterals(format))

/** Lotus 1-2-3's name for a number format, such as F2 or D4. */
function formatCode(format: string): string {
  const category = formatCategory(format)
  const [first = ''] = withoutLiterals(format).toLowerCase().split(';')
  if (isDateOrTime(category)) return DATE_CODES.find(([shape]) => shape.test(first))?.[1] ?? 'G'
  if (category === 'general' || category === 'text' || category === 'fraction') return 'G'
  const letter =
    { currency: 'C', percent: 'P', scientific: 'S' }[category as string] ?? (first.includes(',') ? ',' : 'F')
  const decimals = /\.([0#?]*)/.exec(first)?.[1]?.length ?? 0
  return `${letter}${decimals}${colorsNegatives(format) ? '-' : ''}${hasParentheses(format) ? '()' : ''}`
}

/** CELL. What depends on the file's path or on the last cell edited cannot be known here. */
export function cellInformation(topic: string, reference: Area | undefined, context: CallContext): Operand {
  if (!/^\p{L}/u.test(topic) || topic === 'TRUE' || topic === 'FALSE') return ERRORS.value
  if (!reference) return context.giveUp()
  const { sheet, range } = reference
  const format = sheet.book.formats.get(sheet.xfAt(range.top, range.left))
  switch (inEnglish(topic.toLowerCase())) {
    case 'address':
      return sheet === context.sheet ? `$${columnName(range.left)}$${range.top + 1}` : context.giveUp()
    case 'filename':
      return context.giveUp()
    case 'row':
      return range.top + 1
    case 'col':
      return range.left + 1
    case 'contents':
      return reference.at(0, 0)
    case 'type':
      return reference.at(0, 0) === null ? 'b' : typeof reference.at(0, 0) === 'string' ? 'l' : 'v'
    case 'prefix':
      return typeof sheet.cells.valueAt(range.top, range.left) === 'string' &&
        !sheet.cells.formulaAt(range.top, range.left)
        ? (LABEL_PREFIXES[format.horizontalAlignment] ?? "'")
        : ''
    case 'protect':
      return Number(format.locked)
    case 'width': {
      const { width, hidden } = sheet.column(range.left)
      return hidden ? 0 : Math.max(0, Math.round((width - COLUMN_PADDING) / 256))
    }
    case 'format':
      return formatCode(format.formatString)
    case 'color':
      return Number(colorsNegatives(format.formatString))
    case 'parentheses':
      return Number(hasParentheses(format.formatString))
    default:
      // It may be a word of a language that is not listed here.
      context.giveUp()
      return ERRORS.value
  }
}
