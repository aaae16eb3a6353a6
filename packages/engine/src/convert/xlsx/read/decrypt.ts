// The agile and the standard encryption of a package ([MS-OFFCRYPTO] 2.3.4).
import { cbc, ecb } from '@noble/ciphers/aes.js'
import { md5, sha1 } from '@noble/hashes/legacy.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { ByteWriter, concatBytes, sameBytes, setU32, u16, u32 } from '../../../binary/bytes.ts'
import { writeCharacters } from '../../../binary/text.ts'
import { WorkbookError } from '../../../model/workbook-error.ts'
import { parseXml, type XmlElement } from './xml.ts'

type Hash = (bytes: Uint8Array) => Uint8Array
/** Gives the package if the password is right. */
type Decrypt = (password: string) => Uint8Array | undefined

const HASHES = new Map<string | undefined, Hash>(
  Object.entries({ MD5: md5, SHA1: sha1, SHA256: sha256, SHA384: sha384, SHA512: sha512 }),
)
const BLOCK = 16
const SEGMENT = 4096
const SIZE_FIELD = 8
const STANDARD_ROUNDS = 50_000
/** Ten times what Excel takes. */
const MOST_ROUNDS = 1_000_000
const KEY_BITS = [128, 192, 256]
const AES_IDS = [0x660e, 0x660f, 0x6610]
const BlockKey = {
  verifier: [0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79],
  verifierHash: [0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e],
  key: [0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6],
}

const unsupported = (how: string): WorkbookError =>
  new WorkbookError('unsupported-encryption', `The workbook is encrypted ${how}, which cannot be read.`)
const damaged = (): WorkbookError => new WorkbookError('corrupt', 'The part that checks the password is damaged.')

const counter = (value: number): Uint8Array => new ByteWriter(4).u32(value).finish()
/** A copy, since the cipher wants its input aligned. */
const wholeBlocks = (bytes: Uint8Array): Uint8Array => bytes.slice(0, bytes.length - (bytes.length % BLOCK))

function fitted(bytes: Uint8Array, size: number): Uint8Array {
  const result = new Uint8Array(size).fill(0x36)
  result.set(bytes.subarray(0, size))
  return result
}

function hashPassword(hash: Hash, salt: Uint8Array, password: string, rounds: number): Uint8Array {
  const state = concatBytes([counter(0), hash(writeCharacters(new ByteWriter().bytes(salt), password, true).finish())])
  for (let round = 0; round < rounds; round++) {
    setU32(state, 0, round)
    state.set(hash(state), 4)
  }
  return state.subarray(4)
}

function base64(element: XmlElement, name: string): Uint8Array {
  try {
    return Uint8Array.from(atob(element.get(name) ?? ''), (letter) => letter.charCodeAt(0))
  } catch {
    throw damaged()
  }
}

function cipherOf(element: XmlElement): { hash: Hash; salt: Uint8Array; keySize: number } {
  const hash = HASHES.get(element.get('hashAlgorithm')?.replace('-', ''))
  const bits = element.number('keyBits') ?? 0
  const isAes = element.get('cipherAlgorithm') === 'AES' && element.get('cipherChaining') === 'ChainingModeCBC'
  if (!element.exists) throw damaged()
  if (!hash || !isAes || !KEY_BITS.includes(bits)) throw unsupported('with an unusual cipher')
  return { hash, salt: base64(element, 'saltValue'), keySize: bits / 8 }
}

const decryptCbc = (key: Uint8Array, vector: Uint8Array, bytes: Uint8Array): Uint8Array =>
  cbc(key, fitted(vector, BLOCK), { disablePadding: true }).decrypt(wholeBlocks(bytes))

function agile(info: Uint8Array, content: Uint8Array): Decrypt {
  const root = parseXml(new TextDecoder().decode(info.subarray(8)))
  const data = cipherOf(root.child('keyData'))
  const encryptor = root.find('encryptedKey').find((key) => key.get('spinCount') !== undefined)
  if (!encryptor) throw unsupported('with a certificate')
  const { hash, salt, keySize } = cipherOf(encryptor)
  const rounds = encryptor.number('spinCount') ?? 0
  if (rounds > MOST_ROUNDS) throw unsupported('with more than a million rounds of hashing')
  return (password) => {
    const hashed = hashPassword(hash, salt, password, rounds)
    const reveal = (name: string, blockKey: number[]): Uint8Array =>
      decryptCbc(fitted(hash(concatBytes([hashed, Uint8Array.from(blockKey)])), keySize), salt, base64(encryptor, name))
    const expected = hash(reveal('encryptedVerifierHashInput', BlockKey.verifier).subarray(0, salt.length))
    const stored = reveal('encryptedVerifierHashValue', BlockKey.verifierHash)
    if (!sameBytes(expected, stored.subarray(0, expected.length))) return undefined
    const key = fitted(reveal('encryptedKeyValue', BlockKey.key), data.keySize)
    const clear = new Uint8Array(content.length)
    for (let at = 0; at < content.length; at += SEGMENT) {
      const vector = data.hash(concatBytes([data.salt, counter(at / SEGMENT)]))
      clear.set(decryptCbc(key, vector, content.subarray(at, at + SEGMENT)), at)
    }
    return clear
  }
}

function standard(info: Uint8Array, content: Uint8Array): Decrypt {
  const bits = KEY_BITS[AES_IDS.indexOf(u32(info, 20))]
  if (!bits) throw unsupported('with an unusual cipher')
  const verifier = info.subarray(12 + u32(info, 8))
  if (verifier.length < 72) throw damaged()
  return (password) => {
    const hashed = sha1(
      concatBytes([hashPassword(sha1, verifier.subarray(4, 20), password, STANDARD_ROUNDS), counter(0)]),
    )
    const halves = [0x36, 0x5c].map((pad) => sha1(new Uint8Array(64).map((_, at) => pad ^ (hashed[at] ?? 0))))
    const key = concatBytes(halves).slice(0, bits / 8)
    const reveal = (bytes: Uint8Array): Uint8Array => ecb(key, { disablePadding: true }).decrypt(wholeBlocks(bytes))
    const isRight = sameBytes(
      sha1(reveal(verifier.subarray(20, 36))),
      reveal(verifier.subarray(40, 72)).subarray(0, 20),
    )
    return isRight ? reveal(content) : undefined
  }
}

/** From the streams EncryptionInfo and EncryptedPackage, a function that tries a password. */
export function packageDecrypter(info: Uint8Array, encrypted: Uint8Array): Decrypt {
  const [major, minor] = [u16(info, 0), u16(info, 2)]
  const scheme = major === 4 && minor === 4 ? agile : major >= 2 && major <= 4 && minor === 2 ? standard : undefined
  if (!scheme) throw unsupported('by a method that is not known')
  const decrypt = scheme(info, encrypted.subarray(SIZE_FIELD))
  return (password) => decrypt(password)?.subarray(0, u32(encrypted, 0))
}
