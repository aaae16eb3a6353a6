import type { CellAddress, CellRange } from '../../model/range.ts'
import { rangeBetween } from '../tokens/token-types.ts'
import type { Notation } from './address.ts'
import { lex } from './lexer.ts'
import type { Qualifier } from './qualifier.ts'

interface ParsedReference extends Partial<Qualifier> {
  readonly range: CellRange
}

/** Reads text that is one reference, such as "'Q1 sales'!$B$2:D9". `origin` matters only to R1C1 notation. */
export function parseReference(
  text: string,
  origin: CellAddress,
  notation: Notation = 'A1',
): ParsedReference | undefined {
  const [only, other] = lex(text.trim(), notation === 'R1C1' ? origin : undefined)
  if (other || only?.type !== 'reference' || !only.address) return undefined
  return { ...only.qualifier, range: rangeBetween(only.address.first, only.address.last) }
}
