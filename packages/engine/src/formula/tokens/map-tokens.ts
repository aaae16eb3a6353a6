import { ByteWriter, u8 } from '../../binary/bytes.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { decodeTokens, readReference } from './decode.ts'
import { encodeTokens, writeToken } from './encode.ts'
import { memoFor } from './memos.ts'
import { baseId, Ptg, tokenSize } from './token-layout.ts'
import type { LabelToken, ReferenceToken, Token } from './token-types.ts'

type ReferenceMap = (token: ReferenceToken) => Token

const scratch = new ByteWriter()

/** A formula with its tokens mapped; the very same code if none changed, or if it cannot be read. */
export function mapTokens(code: FormulaCode, map: (token: Token) => Token): FormulaCode {
  const tokens = decodeTokens(code)
  if (tokens.at(-1)?.kind === 'unreadable') return code
  const mapped = tokens.map(map)
  if (mapped.every((token, index) => token === tokens[index])) return code
  return encodeTokens(
    mapped.map((token, index) => {
      if (token.kind !== 'memo' || token.type !== 'areas') return token
      return { ...memoFor(mapped.slice(index + 1, index + 1 + token.length), true), operand: token.operand }
    }),
  )
}

/** `mapTokens` for references. It patches a copy of the bytes where it can, which is several times as fast. */
export function mapReferences(code: FormulaCode, map: ReferenceMap): FormulaCode {
  const bytes = code.tokens
  let patched: Uint8Array | undefined
  for (let at = 0, size = tokenSize(bytes, 0); size > 0; at += size, size = tokenSize(bytes, at)) {
    const id = baseId(u8(bytes, at))
    if (id === Ptg.firstMemo || id === Ptg.label) return rebuild(code, map)
    const token = readReference(bytes, at)
    const mapped = token && map(token)
    if (!mapped || mapped === token) continue
    scratch.length = 0
    if (writeToken(scratch, scratch, mapped).length !== size) return rebuild(code, map)
    patched ??= new Uint8Array(bytes)
    patched.set(scratch.finish(), at)
  }
  return patched ? { tokens: patched, extra: code.extra } : code
}

function rebuild(code: FormulaCode, map: ReferenceMap): FormulaCode {
  return mapTokens(code, (token) => {
    if (token.kind === 'label') return mapLabel(token, map)
    return token.kind === 'reference' ? map(token) : token
  })
}

/** A label has one flag for both directions, where a reference has the row's. */
function mapLabel(label: LabelToken, map: ReferenceMap): Token {
  const first = { ...label.cell, colRelative: label.cell.rowRelative }
  const asReference: Token = {
    kind: 'reference',
    operand: 'value',
    span: undefined,
    first,
    last: undefined,
    offset: false,
  }
  const mapped = map(asReference)
  if (mapped === asReference || mapped.kind !== 'reference' || mapped.span !== undefined) return label
  return { ...label, cell: { ...label.cell, row: mapped.first.row, col: mapped.first.col } }
}
