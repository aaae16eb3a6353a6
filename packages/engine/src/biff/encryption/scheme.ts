/** All that it takes to encrypt a workbook again as it was, but for the salt. */
export type Encryption = XorEncryption | Rc4Encryption | CryptoApiEncryption

export interface XorEncryption {
  readonly method: 'xor'
  readonly password: string
  /** The password in the code page of the machine that set it. */
  readonly passwordBytes: Uint8Array
}

export interface Rc4Encryption {
  readonly method: 'rc4'
  readonly password: string
}

export interface CryptoApiEncryption {
  readonly method: 'rc4-cryptoapi'
  readonly password: string
  /** Whether the title, the author and the like are encrypted too. */
  readonly hidesProperties: boolean
}

export type Direction = 'encrypt' | 'decrypt'

export type BlockKey = (block: number) => Uint8Array

/** Changes the bytes from `start` to `end` of a stream in place. They are the last part of a record's body of `size`. */
export type RecordCipher = (stream: Uint8Array, start: number, end: number, size: number) => void

/** What a password unlocks, for one salt. */
export interface Keys {
  readonly encryption: Encryption
  /** A cipher for one stream, to be called from front to back. */
  recordCipher(direction: Direction): RecordCipher
  /** With RC4 CryptoAPI only: the key of a block, for the stream that holds other streams. */
  readonly blockKey?: BlockKey
}

/** A FilePass record's body, and the keys that go with it. */
export interface Sealed {
  readonly body: Uint8Array
  readonly keys: Keys
}

/** Tries a password against the FilePass record that it was made from. */
export type Unlock = (password: string) => Keys | undefined
