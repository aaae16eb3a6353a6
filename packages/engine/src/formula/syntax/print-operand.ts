import { type DefinedName, type LinkedBook, lookUpName } from '../../model/links.ts'
import type { CellValue } from '../../model/value.ts'
import { bookOfSpan } from '../links.ts'
import type { FormulaSite } from '../site.ts'
import { type LabelToken, offsetCorner, type ReferenceToken } from '../tokens/token-types.ts'
import { addressText } from './address.ts'
import { isPlainWord, LOST_SHEET, OWN_BOOK, qualifierText, quote } from './qualifier.ts'

const LOST_QUALIFIER = `${LOST_SHEET}!`
const LONGEST_PLAIN_NUMBER = 20

/** Excel writes a number out in full while that takes at most twenty characters. */
function numberText(number: number): string {
  if (!Number.isFinite(number)) return '#NUM!'
  if (number < 0) return `-${numberText(-number)}`
  const [mantissa = '', power] = number.toExponential().split('e')
  const exponent = Number(power)
  const plain = exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${mantissa.replace('.', '')}` : String(number)
  if (plain.length <= LONGEST_PLAIN_NUMBER && exponent < LONGEST_PLAIN_NUMBER) return plain
  return `${mantissa}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
}

export function constantText(value: CellValue): string {
  if (typeof value === 'number') return numberText(value)
  if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE'
  return value?.code ?? '""'
}

/** What stands before the address of a reference through `span`. */
export function spanText(span: number | undefined, { book }: FormulaSite): string {
  if (span === undefined) return ''
  const sheets = book.parts.sheetSpans[span]
  const linked = bookOfSpan(book.parts, span)
  if (!sheets || !linked) return LOST_QUALIFIER
  const isOwn = linked.kind === 'self'
  const [sheet, last] = [sheets.first, sheets.last].map((at) => (isOwn ? book.sheets[at]?.name : linked.sheetNames[at]))
  const path = isOwn ? undefined : linked.path
  if (sheet === undefined || last === undefined)
    return isOwn ? LOST_QUALIFIER : qualifierText({ book: path, sheet: LOST_SHEET })
  return qualifierText({ book: path, sheet, lastSheet: sheets.first === sheets.last ? undefined : last })
}

export function referenceText(token: ReferenceToken, site: FormulaSite, floating: boolean): string {
  const { row, col } = floating || token.offset ? site : { row: 0, col: 0 }
  const first = offsetCorner(token.first, row, col)
  const last = token.last && offsetCorner(token.last, row, col)
  return spanText(token.span, site) + addressText({ first, last })
}

export function nameText(span: number | undefined, index: number, site: FormulaSite): string {
  const linked = span === undefined ? undefined : bookOfSpan(site.book.parts, span)
  if (linked && linked.kind !== 'self') return linkedNameText(linked, index)
  const name = site.book.parts.names[index]
  return name ? ownQualifier(name, span !== undefined, site) + name.name : '#NAME?'
}

function ownQualifier(name: DefinedName, qualified: boolean, { book, sheet }: FormulaSite): string {
  const { names } = book.parts
  const home = sheet?.index
  if (name.sheet === undefined) {
    const isHidden = names[lookUpName(names, name.name, home)]?.sheet !== undefined
    return isHidden ? `[${OWN_BOOK}]!` : ''
  }
  if (name.sheet === home && !qualified) return ''
  const owner = book.sheets[name.sheet]
  return owner ? qualifierText({ sheet: owner.name }) : LOST_QUALIFIER
}

function linkedNameText({ kind, path, names, sheetNames }: LinkedBook, index: number): string {
  const { name, sheet } = names[index] ?? {}
  if (name === undefined) return '#NAME?'
  if (kind === 'addIn') return name
  if (kind === 'other')
    return `${path.split('|').every(isPlainWord) ? path : quote(path)}!${isPlainWord(name) ? name : quote(name)}`
  const sheetName = sheetNames[sheet ?? -1]
  return qualifierText(sheetName === undefined ? { sheet: path } : { book: path, sheet: sheetName }) + name
}

/** A label shows as the text of the cell that it stands in. */
export function labelText({ cell }: LabelToken, { sheet }: FormulaSite): string {
  const label = sheet?.cells.valueAt(cell.row, cell.col)
  if (typeof label !== 'string') return '#NAME?'
  return isPlainWord(label) ? label : quote(label)
}
