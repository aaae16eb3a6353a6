import { concatBytes, setU16, u16 } from '../../binary/bytes.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import type { FormatRule } from '../../model/rules.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

export const FUTURE_HEADER_SIZE = 12

/** Where a formula's tokens lie in a record, and where their length does. */
interface Slot {
  readonly lengthAt: number
  readonly start: number
}

/** A rule's record, which is written back with nothing changed but its formulas and its priority. */
export interface RuleSource {
  /** CF or CF12. */
  readonly id: number
  readonly body: Uint8Array
  readonly slots: readonly Slot[]
  /** Of a CF12. */
  readonly priorityAt?: number
  /** The CFEx of a CF, from its rule's index on. */
  readonly extension?: Uint8Array
}

export const sourceOf = (rule: FormatRule): RuleSource => rule.source as RuleSource

/** Reads through a rule's record, noting where its formulas lie. */
export class RuleCursor {
  readonly body: Uint8Array
  readonly slots: Slot[] = []
  readonly formulas: FormulaCode[] = []
  at: number

  constructor(body: Uint8Array, at: number) {
    this.body = body
    this.at = at
  }

  take(size: number): Uint8Array {
    if (this.at + size > this.body.length)
      throw new WorkbookError('corrupt', 'A conditional format or validation rule is cut short.')
    this.at += size
    return this.body.subarray(this.at - size, this.at)
  }

  /** Takes a formula, whose length comes first unless it stands elsewhere. Gives its index. */
  takeFormula(lengthAt: number = this.at): number {
    if (lengthAt === this.at) this.take(2)
    this.slots.push({ lengthAt, start: this.at })
    return this.formulas.push({ tokens: this.take(u16(this.body, lengthAt)), extra: NO_BYTES }) - 1
  }
}

export function ruleBody(rule: FormatRule, priority: number): Uint8Array {
  const { body, slots, priorityAt } = sourceOf(rule)
  const patched = new Uint8Array(body)
  if (priorityAt !== undefined) setU16(patched, priorityAt, priority)
  const pieces: Uint8Array[] = []
  let from = 0
  slots.forEach(({ lengthAt, start }, index) => {
    const tokens = rule.formulas[index]?.tokens ?? NO_BYTES
    setU16(patched, lengthAt, tokens.length)
    pieces.push(patched.subarray(from, start), tokens)
    from = start + u16(body, lengthAt)
  })
  return concatBytes([...pieces, patched.subarray(from)])
}
