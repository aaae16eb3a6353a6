import type { BlockKey, RecordCipher } from './scheme.ts'

const BLOCK_SIZE = 1024

/** A copy of `data` run through RC4, which both encrypts and decrypts. */
export function rc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const state = new Uint8Array(256)
  for (let i = 0; i < 256; i++) state[i] = i
  for (let i = 0, j = 0; i < 256; i++) {
    const held = state[i] as number
    j = (j + held + (key[i % key.length] as number)) & 255
    state[i] = state[j] as number
    state[j] = held
  }
  const result = new Uint8Array(data)
  for (let at = 0, j = 0; at < result.length; at++) {
    const i = (at + 1) & 255
    const held = state[i] as number
    j = (j + held) & 255
    const other = state[j] as number
    state[i] = other
    state[j] = held
    result[at] = (result[at] as number) ^ (state[(held + other) & 255] as number)
  }
  return result
}

/** The key stream runs on under the bytes that stay clear, and starts afresh every 1,024 ([MS-XLS] 2.2.10). */
export function rc4RecordCipher(blockKey: BlockKey): RecordCipher {
  const zeros = new Uint8Array(BLOCK_SIZE)
  let keyStream: Uint8Array = zeros
  let blockEnd = 0
  return (stream, start, end) => {
    for (let at = start; at < end; at++) {
      if (at >= blockEnd) {
        const block = Math.floor(at / BLOCK_SIZE)
        keyStream = rc4(blockKey(block), zeros)
        blockEnd = (block + 1) * BLOCK_SIZE
      }
      stream[at] = (stream[at] as number) ^ (keyStream[at % BLOCK_SIZE] as number)
    }
  }
}
