import type { FormulaSite } from '../../formula/site.ts'
import { type Lexeme, lex } from '../../formula/syntax/lexer.ts'
import { referencedAreas } from '../../formula/tokens/shift.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { formatCategory } from '../../model/display/number-format.ts'
import { FormatStrings } from '../../model/format.ts'

const MOMENT_FORMATS = new Map([
  ['TODAY', FormatStrings.date],
  ['DATE', FormatStrings.date],
  ['NOW', FormatStrings.dateTime],
  ['TIME', 'h:mm AM/PM'],
])
/** Functions whose result is in the same unit as their first argument. */
const SAME_UNIT = new Set('SUM AVERAGE MIN MAX MEDIAN ROUND ROUNDUP ROUNDDOWN TRUNC INT MOD'.split(' '))

const isSymbol = (lexeme: Lexeme | undefined, symbols: RegExp): boolean =>
  lexeme?.type === 'symbol' && symbols.test(lexeme.text)

/** The number format that a General cell takes from a formula typed into it: a sum of dollars is in dollars. */
export function formatImpliedBy(text: string, code: FormulaCode, site: FormulaSite): string | undefined {
  const lexemes = lex(text).slice(1)
  if (lexemes.some((lexeme) => isSymbol(lexeme, /[&^=<>]/))) return undefined
  const calls = lexemes.flatMap((lexeme, index) =>
    lexeme.type === 'name' && isSymbol(lexemes[index + 1], /\(/) ? lexeme.name.toUpperCase() : [],
  )
  const moment = MOMENT_FORMATS.get(calls[0] ?? '')
  if (!moment && !calls.every((name) => SAME_UNIT.has(name))) return undefined

  const operands = referencedAreas(code, site).flatMap(({ sheet, range }) => {
    const xf = site.book.sheets[sheet]?.xfAt(range.top, range.left)
    return xf === undefined ? [] : site.book.formats.get(xf).formatString
  })
  const formats = [...calls.flatMap((name) => MOMENT_FORMATS.get(name) ?? []), ...operands].filter(
    (format) => !['general', 'text'].includes(formatCategory(format)),
  )
  const has = (symbols: RegExp): boolean => lexemes.some((lexeme) => isSymbol(lexeme, symbols))
  const dates = formats.filter((format) => formatCategory(format).startsWith('date'))
  // The days between two dates are a plain number, and of products only money keeps its unit.
  if (dates.length > 1 && has(/-/)) return undefined
  if (!has(/[*/]/)) return formats[0]
  const money = formats.filter((format) => formatCategory(format) === 'currency')
  return money.length === 1 ? money[0] : undefined
}
