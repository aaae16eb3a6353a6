/** Why a call was refused. Codes are stable; messages are for people and may change. */
export type WorkbookErrorCode =
  | 'password-required'
  | 'wrong-password'
  | 'unsupported-encryption'
  | 'not-a-workbook'
  | 'corrupt'
  | 'limit-exceeded'
  | 'table-full'
  | 'invalid-argument'
  | 'invalid-formula'
  | 'invalid-name'
  | 'out-of-range'
  | 'not-a-worksheet'
  | 'part-of-array'
  | 'pivot-table'
  | 'merged-cells'
  | 'would-lose-data'
  | 'cannot-adjust'
  | 'protected'
  | 'structure-protected'

/** Every refusal of the engine. A call that throws one has changed nothing. */
export class WorkbookError extends Error {
  override readonly name = 'WorkbookError'
  readonly code: WorkbookErrorCode
  /** For `invalid-formula`: the index in the formula's text at which the fault lies. */
  readonly position: number | undefined

  constructor(code: WorkbookErrorCode, message: string, options: { position?: number; cause?: unknown } = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined)
    this.code = code
    this.position = options.position
  }
}
