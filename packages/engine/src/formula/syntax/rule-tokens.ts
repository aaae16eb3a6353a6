import type { LinkParts } from '../../model/links.ts'
import { bookOfSpan } from '../links.ts'
import type { Token } from '../tokens/index.ts'
import { formulaError } from './formula-error.ts'

// Conditional formats and validation allow fewer tokens than cells do ([MS-XLS] 2.5.198.5 and 2.5.198.8).

const USE_A_NAME = 'Define a name for it, and use the name.'

/** What a token is, in the user's words, if no rule may hold it. */
function forbidden(token: Token, links: LinkParts): string | undefined {
  if (token.kind === 'array') return 'an array constant'
  if (token.kind === 'binary' && token.operator === ',') return 'a union of ranges'
  if (token.kind === 'binary' && token.operator === ' ') return 'an intersection of ranges'
  if (!('span' in token) || token.span === undefined) return undefined
  const linked = bookOfSpan(links, token.span)
  if (token.kind === 'name' && linked?.kind === 'addIn') return `the add-in function ${linked.names[token.index]?.name}`
  if (linked?.kind !== 'self') return 'a reference to another workbook'
  return token.kind === 'name' ? undefined : 'a reference to another sheet within a formula'
}

/** A list may be a range on one other sheet. It is stored alone, and as an area even if it is one cell. */
function listOnOtherSheet(token: Token | undefined, links: LinkParts): Token | undefined {
  if ((token?.kind !== 'reference' && token?.kind !== 'lost') || token.span === undefined) return undefined
  const span = links.sheetSpans[token.span]
  if (bookOfSpan(links, token.span)?.kind !== 'self' || span?.first !== span?.last) return undefined
  return token.kind === 'lost' ? { ...token, area: true } : { ...token, last: token.last ?? token.first }
}

/** The tokens as Excel writes them in a rule. Refuses what a rule cannot hold, at its place in the text. */
export function ruleTokens(
  tokens: readonly Token[],
  kind: 'rule' | 'list',
  links: LinkParts,
  positions: ReadonlyMap<Token, number>,
): readonly Token[] {
  const [first, ...others] = tokens.filter((token) => token.kind !== 'space' && token.kind !== 'parentheses')
  const only = others.length === 0 ? first : undefined
  const list = kind === 'list' && listOnOtherSheet(only, links)
  if (list) return [list]
  if (kind === 'rule' && only?.kind === 'reference' && only.last)
    throw formulaError('A rule needs one value here, not a range.', positions.get(only) ?? 0)
  return tokens.map((token) => {
    const what = forbidden(token, links)
    if (what)
      throw formulaError(`In an .xls file, a rule cannot hold ${what}. ${USE_A_NAME}`, positions.get(token) ?? 0)
    // A name of this workbook is found by its index alone.
    return token.kind === 'name' && token.span !== undefined ? { ...token, span: undefined } : token
  })
}
