import { u8, u16, words } from '../../binary/bytes.ts'
import { encodeSingleBytes } from '../../model/conversion/single-byte.ts'
import { passwordVerifier } from '../../model/password-verifier.ts'
import type { Direction, Keys, RecordCipher, Sealed, Unlock, XorEncryption } from './scheme.ts'

export const XOR_TYPE = 0
const MAX_LENGTH = 15
const PADDING = [0xbb, 0xff, 0xff, 0xba, 0xff, 0xff, 0xb9, 0x80, 0x00, 0xbe, 0x0f, 0x00, 0xbf, 0x0f, 0x00]

/** The file does not say which code page its password was typed in, so each of these is tried. */
const CODE_PAGES = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 10000]

/** XOR obfuscation ([MS-OFFCRYPTO] 2.3.7), from the two 16-bit values that end its FilePass record. */
export function readXor(check: Uint8Array): Unlock {
  return (password) => {
    const passwordBytes = spellings(password).find(
      (bytes) => xorKey(bytes) === u16(check, 0) && passwordVerifier(bytes) === u16(check, 2),
    )
    return passwordBytes && xorKeys({ method: 'xor', password, passwordBytes })
  }
}

export function sealXor(encryption: XorEncryption): Sealed {
  const { passwordBytes } = encryption
  return { body: words(XOR_TYPE, xorKey(passwordBytes), passwordVerifier(passwordBytes)), keys: xorKeys(encryption) }
}

function spellings(password: string): Uint8Array[] {
  if (password.length > MAX_LENGTH) return []
  const oneByteOfEach = Uint8Array.from(password, (unit) => unit.charCodeAt(0) & 0xff || unit.charCodeAt(0) >> 8)
  return [oneByteOfEach, ...CODE_PAGES.flatMap((codePage) => encodeSingleBytes(password, codePage) ?? [])]
}

/** The specification's two tables are the successive states of a CRC-16 register, so they are computed here. */
function xorKey(password: Uint8Array): number {
  const step = (register: number): number => ((register << 1) & 0xffff) ^ (register & 0x8000 ? 0x1021 : 0)
  let key = 0
  let term = 0x8000
  let initial = 0xffff
  for (const byte of password.toReversed())
    for (let bit = 0; bit < 8; bit++) {
      term = step(term)
      initial = step(initial)
      if (bit < 7 && (byte >> bit) & 1) key ^= term
    }
  return key ^ initial
}

function xorKeys(encryption: XorEncryption): Keys {
  const key = xorKey(encryption.passwordBytes)
  const padded = Uint8Array.of(...encryption.passwordBytes, ...PADDING).subarray(0, 16)
  const masks = padded.map((byte, at) => rotateLeft(byte ^ ((at % 2 ? key >> 8 : key) & 0xff), 2))
  const recordCipher =
    (direction: Direction): RecordCipher =>
    (stream, start, end, size) => {
      for (let at = start; at < end; at++) {
        const mask = u8(masks, (at + size) % 16)
        stream[at] =
          direction === 'decrypt' ? rotateLeft(u8(stream, at), 3) ^ mask : rotateLeft(u8(stream, at) ^ mask, 5)
      }
    }
  return { encryption, recordCipher }
}

const rotateLeft = (byte: number, bits: number): number => ((byte << bits) | (byte >> (8 - bits))) & 0xff
