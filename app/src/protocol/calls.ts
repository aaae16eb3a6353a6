import type { DocumentUpdate, Failure } from './document.ts'

/** A request to the worker. With the same calls before it, it has the same effect in any worker. */
export interface Call {
  readonly area: string
  readonly method: string
  readonly args: readonly unknown[]
  /** What the clock says throughout the call, in milliseconds since 1970. */
  readonly time: number
  /** For a replay, the random bytes that the call drew the first time. */
  readonly random?: readonly Uint8Array[]
}

/** Changes travel with the answer, so the stores are up to date by the time that a call resolves. */
export type Reply = ({ readonly value: unknown } | { readonly failure: Failure }) & {
  readonly update: DocumentUpdate | undefined
  /** Of the workbook after the call; undefined if none is open. */
  readonly revision: number | undefined
  readonly random: readonly Uint8Array[]
}

/**
 * A worker answers calls in their order. Ahead of an answer it may tell that the call is an edit, by its label. Once,
 * it names a lock that it holds for as long as it lives.
 */
export type WorkerMessage = Reply | { readonly editing: string } | { readonly lock: string }

export const nameOf = ({ area, method }: Call): string => `${area}.${method}`

/** A bare ArrayBuffer is moved between the threads. Views, and buffers inside objects, are copied. */
export const buffersAmong = (values: readonly unknown[]): ArrayBuffer[] =>
  values.filter((value) => value instanceof ArrayBuffer)
