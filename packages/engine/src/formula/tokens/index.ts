export { decodeTokens, extraSize } from './decode.ts'
export { encodeTokens } from './encode.ts'
export * from './token-types.ts'
