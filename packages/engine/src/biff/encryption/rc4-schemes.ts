import { md5, sha1 } from '@noble/hashes/legacy.js'
import { ByteWriter, concatBytes, sameBytes, u32, words } from '../../binary/bytes.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { utf16Bytes } from '../records/utf16.ts'
import { rc4, rc4RecordCipher } from './rc4.ts'
import type { BlockKey, CryptoApiEncryption, Keys, Rc4Encryption, Sealed, Unlock } from './scheme.ts'

export const RC4_TYPE = 1
const SALT_SIZE = 16
const VERIFIER_SIZE = 16
const SHA1_SIZE = 20

/** Flags and algorithm ids of an EncryptionHeader ([MS-OFFCRYPTO] 2.3.2). */
const CRYPTO_API = 0x04
const CLEAR_PROPERTIES = 0x08
const ALGORITHM_RC4 = 0x6801
const ALGORITHM_SHA1 = 0x8004
const PROVIDER_RSA_FULL = 1
const PROVIDER_NAME = 'Microsoft Enhanced Cryptographic Provider v1.0\0'
const MAX_KEY_BITS = 128

type Hash = (bytes: Uint8Array) => Uint8Array

/** Excel 97's encryption, with 40 bits of key ([MS-OFFCRYPTO] 2.3.6). */
export function readRc4(body: Uint8Array): Unlock {
  const salt = body.subarray(6, 6 + SALT_SIZE)
  const verifier = body.subarray(6 + SALT_SIZE)
  return (password) => {
    const blockKey = md5BlockKey(password, salt)
    return verifies(blockKey, md5, verifier) ? md5Keys({ method: 'rc4', password }, blockKey) : undefined
  }
}

export function sealRc4(encryption: Rc4Encryption): Sealed {
  const salt = randomBytes(SALT_SIZE)
  const blockKey = md5BlockKey(encryption.password, salt)
  const body = concatBytes([words(RC4_TYPE, 1, 1), salt, makeVerifier(blockKey, md5)])
  return { body, keys: md5Keys(encryption, blockKey) }
}

/** Excel 2002's encryption, with 40 to 128 bits of key ([MS-OFFCRYPTO] 2.3.5). */
export function readCryptoApi(body: Uint8Array): Unlock {
  const header = body.subarray(14)
  const keyBits = u32(header, 16) || 40
  if (![0, ALGORITHM_RC4].includes(u32(header, 8)) || keyBits < 40 || keyBits > MAX_KEY_BITS || keyBits % 8 !== 0)
    throw new WorkbookError('unsupported-encryption', 'The workbook is encrypted with a cipher other than RC4.')
  const hidesProperties = (u32(header, 0) & CLEAR_PROPERTIES) === 0
  const rest = header.subarray(u32(body, 10) + 4)
  const salt = rest.subarray(0, SALT_SIZE)
  const hashAt = SALT_SIZE + VERIFIER_SIZE + 4
  const verifier = concatBytes([rest.subarray(SALT_SIZE, hashAt - 4), rest.subarray(hashAt)])
  return (password) => {
    const encryption = { method: 'rc4-cryptoapi', password, hidesProperties } as const
    const blockKey = sha1BlockKey(password, salt, keyBits)
    return verifies(blockKey, sha1, verifier) ? sha1Keys(encryption, blockKey) : undefined
  }
}

/** Always as Excel 2007 and later write it, in version 4.2 with 128 bits: LibreOffice reads nothing older or weaker. */
export function sealCryptoApi(encryption: CryptoApiEncryption): Sealed {
  const { password, hidesProperties } = encryption
  const salt = randomBytes(SALT_SIZE)
  const blockKey = sha1BlockKey(password, salt, MAX_KEY_BITS)
  const verifier = makeVerifier(blockKey, sha1)
  const flags = CRYPTO_API | (hidesProperties ? 0 : CLEAR_PROPERTIES)
  const header = new ByteWriter()
  for (const field of [flags, 0, ALGORITHM_RC4, ALGORITHM_SHA1, MAX_KEY_BITS, PROVIDER_RSA_FULL, 0, 0])
    header.u32(field)
  header.bytes(utf16Bytes(PROVIDER_NAME))

  const body = new ByteWriter()
    .bytes(words(RC4_TYPE, 4, 2))
    .u32(flags)
    .u32(header.length)
    .bytes(header.finish())
  body.u32(SALT_SIZE).bytes(salt).bytes(verifier.subarray(0, VERIFIER_SIZE))
  body.u32(SHA1_SIZE).bytes(verifier.subarray(VERIFIER_SIZE))
  return { body: body.finish(), keys: sha1Keys(encryption, blockKey) }
}

function md5BlockKey(password: string, salt: Uint8Array): BlockKey {
  const salted = concatBytes([md5(utf16Bytes(password)).subarray(0, 5), salt])
  const secret = md5(concatBytes(new Array(16).fill(salted))).subarray(0, 5)
  return (block) => md5(withBlock(secret, block))
}

function sha1BlockKey(password: string, salt: Uint8Array, keyBits: number): BlockKey {
  const secret = sha1(concatBytes([salt, utf16Bytes(password)]))
  return (block) => {
    // A key of 40 bits, and no other, is padded with zeros to 128.
    const key = new Uint8Array(keyBits === 40 ? 16 : keyBits / 8)
    key.set(sha1(withBlock(secret, block)).subarray(0, keyBits / 8))
    return key
  }
}

function md5Keys(encryption: Rc4Encryption, blockKey: BlockKey): Keys {
  return { encryption, recordCipher: () => rc4RecordCipher(blockKey) }
}

function sha1Keys(encryption: CryptoApiEncryption, blockKey: BlockKey): Keys {
  return { encryption, blockKey, recordCipher: () => rc4RecordCipher(blockKey) }
}

/** Random bytes and their hash, encrypted together: only the right key makes the two agree again. */
function makeVerifier(blockKey: BlockKey, hash: Hash): Uint8Array {
  const random = randomBytes(VERIFIER_SIZE)
  return rc4(blockKey(0), concatBytes([random, hash(random)]))
}

function verifies(blockKey: BlockKey, hash: Hash, verifier: Uint8Array): boolean {
  const clear = rc4(blockKey(0), verifier)
  const expected = hash(clear.subarray(0, VERIFIER_SIZE))
  if (clear.length < VERIFIER_SIZE + expected.length)
    throw new WorkbookError('corrupt', 'The record that checks the password is damaged.')
  return sameBytes(expected, clear.subarray(VERIFIER_SIZE, VERIFIER_SIZE + expected.length))
}

const withBlock = (secret: Uint8Array, block: number): Uint8Array => new ByteWriter().bytes(secret).u32(block).finish()

const randomBytes = (count: number): Uint8Array => crypto.getRandomValues(new Uint8Array(count))
