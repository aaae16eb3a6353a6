import { u16 } from '../../binary/bytes.ts'
import type { CompoundFile } from '../../cfb/index.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { Id } from '../records/ids.ts'
import { HEADER_SIZE } from '../records/record.ts'
import { hideElements, revealElements } from './hidden-elements.ts'
import { RC4_TYPE, readCryptoApi, readRc4, sealCryptoApi, sealRc4 } from './rc4-schemes.ts'
import { cipherOtherRecordStreams, cipherRecords } from './record-streams.ts'
import type { Encryption, Sealed, Unlock } from './scheme.ts'
import { readXor, sealXor, XOR_TYPE } from './xor.ts'

export type { Encryption } from './scheme.ts'

/** What Excel encrypts with when only the structure of a workbook is protected. It opens without asking. */
export const DEFAULT_PASSWORD = 'VelvetSweatshop'

const MAX_PASSWORD_LENGTH = 255
/** The older methods look no further into a password than this. */
const SHORT_PASSWORD_LENGTH = 15
/** FilePass comes straight after BOF, or after a WriteProtect there. Sloppy writers get a little more room. */
const FILE_PASS_SEARCH = 8

/**
 * The workbook stream in the clear, with its offsets and its FilePass record as they were.
 * The other encrypted parts of `file`, the container that the stream came from, are decrypted in place.
 */
export function decryptWorkbookStream(
  stream: Uint8Array,
  password: string | undefined,
  file?: CompoundFile,
): { stream: Uint8Array; encryption: Encryption | undefined } {
  const filePass = findFilePass(stream)
  if (!filePass) return { stream, encryption: undefined }
  const keys = unlock(readFilePass(filePass.body), password)
  const clear = new Uint8Array(stream)
  cipherRecords(clear, filePass.end, keys, 'decrypt')
  if (file) cipherOtherRecordStreams(file.root, keys, 'decrypt')
  if (file && keys.blockKey) revealElements(file.root, keys.blockKey)
  return { stream: clear, encryption: keys.encryption }
}

/** The strongest encryption that the format has, set up as Excel sets it up for a new password. */
export function newEncryption(password: string): Encryption {
  if (password.length === 0 || password.length > MAX_PASSWORD_LENGTH)
    throw new WorkbookError('invalid-argument', `A password must have 1 to ${MAX_PASSWORD_LENGTH} characters.`)
  return { method: 'rc4-cryptoapi', password, hidesProperties: false }
}

/** The archive inside an encrypted .xlsx, and the encryption with which it is to be saved. Excel's own password is dropped. */
export function unlockPackage(
  decrypt: (password: string) => Uint8Array | undefined,
  password: string | undefined,
): { zip: Uint8Array; encryption: Encryption | undefined } {
  return unlock((candidate) => {
    const zip = decrypt(candidate)
    return zip && { zip, encryption: candidate === DEFAULT_PASSWORD ? undefined : newEncryption(candidate) }
  }, password)
}

/** What one save needs, all under one fresh salt. */
export interface FilePass {
  readonly body: Uint8Array
  /** Encrypts, in place, a finished workbook stream that has a FilePass record with this body. */
  encrypt(stream: Uint8Array): void
  /** A copy of the container in which the parts besides the workbook stream are encrypted. */
  encryptContainer(file: CompoundFile): CompoundFile
}

export function createFilePass(encryption: Encryption): FilePass {
  const { body, keys } = seal(encryption)
  return {
    body,
    encrypt: (stream) => cipherRecords(stream, findFilePass(stream)?.end ?? 0, keys, 'encrypt'),
    encryptContainer(file: CompoundFile): CompoundFile {
      const copy = file.clone()
      cipherOtherRecordStreams(copy.root, keys, 'encrypt')
      if (keys.blockKey && encryption.method === 'rc4-cryptoapi')
        hideElements(copy.root, keys.blockKey, encryption.hidesProperties)
      return copy
    },
  }
}

function findFilePass(stream: Uint8Array): { body: Uint8Array; end: number } | undefined {
  for (let at = 0, seen = 0; seen < FILE_PASS_SEARCH && at < stream.length && u16(stream, at) !== Id.eof; seen++) {
    const end = at + HEADER_SIZE + u16(stream, at + 2)
    if (u16(stream, at) === Id.filePass) return { body: stream.subarray(at + HEADER_SIZE, end), end }
    at = end
  }
  return undefined
}

/** [MS-XLS] 2.4.117. Before BIFF8 there was only XOR, and no field to say so. */
function readFilePass(body: Uint8Array): Unlock {
  const [type, major, minor] = [u16(body, 0), u16(body, 2), u16(body, 4)]
  if (body.length < 4) throw new WorkbookError('corrupt', 'The record that checks the password is damaged.')
  if (body.length === 4) return readXor(body)
  if (type === XOR_TYPE) return readXor(body.subarray(2))
  if (type === RC4_TYPE && major === 1 && minor === 1) return readRc4(body)
  if (type === RC4_TYPE && major >= 2 && major <= 4 && minor === 2) return readCryptoApi(body)
  throw new WorkbookError('unsupported-encryption', 'The workbook is encrypted by a method that is not known.')
}

function unlock<Unlocked>(
  tryPassword: (password: string) => Unlocked | undefined,
  password: string | undefined,
): Unlocked {
  const given = password ? [password, password.slice(0, SHORT_PASSWORD_LENGTH)] : []
  for (const candidate of new Set([...given, DEFAULT_PASSWORD])) {
    const keys = tryPassword(candidate)
    if (keys) return keys
  }
  throw password === undefined
    ? new WorkbookError('password-required', 'This workbook is protected by a password.')
    : new WorkbookError('wrong-password', 'That is not the password of this workbook.')
}

function seal(encryption: Encryption): Sealed {
  switch (encryption.method) {
    case 'xor':
      return sealXor(encryption)
    case 'rc4':
      return sealRc4(encryption)
    case 'rc4-cryptoapi':
      return sealCryptoApi(encryption)
  }
}
