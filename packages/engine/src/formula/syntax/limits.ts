import { ByteWriter } from '../../binary/bytes.ts'
import { writeToken } from '../tokens/encode.ts'
import { operandCount, type Token } from '../tokens/token-types.ts'
import { formulaError } from './formula-error.ts'

/** Both from [MS-XLS] 2.5.198.104. */
const MAX_SIZE = 1800
const MAX_OPERANDS = 40
/** What fits in one record beside a cell's other fields. */
const MAX_BYTES = 8200

/** Excel measures a formula by the size that it has in memory, where text and references take more than in the file. */
function sizeInMemory(token: Token, stored: number): number {
  switch (token.kind) {
    case 'constant':
      return typeof token.value === 'string' ? 3 + 2 * token.value.length : stored
    case 'array':
      return 15
    case 'reference':
      return stored + (token.last ? 4 : 2)
    case 'lost':
      return stored + (token.area ? 5 : 2)
    default:
      return stored
  }
}

/** Refuses a formula at the token with which it outgrows the format. `positions` has those that were typed. */
export function checkLimits(tokens: readonly Token[], positions: ReadonlyMap<Token, number>): void {
  const [out, extra] = [new ByteWriter(), new ByteWriter()]
  let [size, operands, position] = [0, 0, 0]
  for (const token of tokens) {
    const start = out.length
    position = positions.get(token) ?? position
    size += sizeInMemory(token, writeToken(out, extra, token).length - start)
    operands += 1 - (operandCount(token) ?? 1)
    if (size > MAX_SIZE || out.length + extra.length > MAX_BYTES)
      throw formulaError('From here on the formula is too long for an .xls file.', position)
    if (operands > MAX_OPERANDS)
      throw formulaError(
        `In an .xls file, nested calls can have at most ${MAX_OPERANDS} arguments between them.`,
        position,
      )
  }
}
