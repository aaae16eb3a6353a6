/** Why a call was refused. Codes are stable; messages are for people and may change. */
export type CompoundFileErrorCode =
  | 'not-found'
  | 'already-exists'
  | 'access-denied'
  | 'invalid-name'
  | 'invalid-argument'
  | 'reverted'
  | 'lock-violation'
  | 'too-large'
  | 'not-a-compound-file'
  | 'corrupt'

/** Every refusal of the compound file library. A call that throws one has changed nothing. */
export class CompoundFileError extends Error {
  override readonly name = 'CompoundFileError'
  readonly code: CompoundFileErrorCode

  constructor(code: CompoundFileErrorCode, message: string) {
    super(message)
    this.code = code
  }
}

/** Refuses what is not a whole number from 0 to `max`. */
export function assertCount(value: number, what: string, max = Number.MAX_SAFE_INTEGER): void {
  if (!Number.isInteger(value) || value < 0 || value > max)
    throw new CompoundFileError('invalid-argument', `${what} must be a whole number from 0 to ${max}, not ${value}.`)
}
