import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { openBook } from '../../src/api/file/open-book.ts'
import { saveBook } from '../../src/api/file/save-book.ts'
import {
  createFilePass,
  DEFAULT_PASSWORD,
  decryptWorkbookStream,
  newEncryption,
} from '../../src/biff/encryption/index.ts'
import { rc4 } from '../../src/biff/encryption/rc4.ts'
import { words } from '../../src/binary/bytes.ts'
import { CompoundFile } from '../../src/cfb/index.ts'
import { Workbook } from '../../src/index.ts'
import { bytesOf, expectSameBytes } from '../cfb/helpers.ts'
import { bookWith, recordsOf, refusal } from '../support/books.ts'
import { corpusBytes, diff, lacks, python, writeScratch } from '../support/outside.ts'

const SECRET = 'The merger is on Friday'
const METHODS = {
  xor: { method: 'xor', password: 'päss', passwordBytes: Buffer.from('päss', 'latin1') },
  rc4: { method: 'rc4', password: 'päss' },
  'CryptoAPI with hidden properties': { method: 'rc4-cryptoapi', password: 'päss', hidesProperties: true },
  CryptoAPI: newEncryption('päss'),
}

const record = (id, body) => Uint8Array.of(...words(id, body.length), ...body)
const holds = (bytes, text) => Buffer.from(bytes).includes(text)
const encrypted = (bytes, encryption) => saveBook({ ...openBook(bytes, {}), encryption })
const valuesOf = (book) =>
  book.sheets.map((sheet) => [sheet.name, [...sheet.cells()].map(({ row, col, value }) => [row, col, value])])
const filePassOf = (bytes) => recordsOf(bytes).find(({ id }) => id === 0x2f)?.data

/** A workbook of several cipher blocks, with every kind of part that encryption touches. */
function fullBook() {
  const { book } = bookWith([[SECRET], ...Array.from({ length: 200 }, (_, row) => [row, `text ${row}`])])
  book.properties.set({ title: 'Board minutes' })
  book.storage.addStorage(['_SX_DB_CUR'])
  book.storage.addStream(['_SX_DB_CUR', '0001'], record(0xcd, bytesOf('pivot item')))
  book.storage.addStorage(['MBD0001A2B3'])
  book.storage.addStream(['MBD0001A2B3', 'Contents'], bytesOf('embedded letter'))
  book.storage.addStream(['Ctls'], bytesOf('control state'))
  return book
}

const otherStreams = ({ storage }) =>
  storage
    .entries()
    .flatMap(({ path, type, name }) => (type === 'stream' && name !== 'Workbook' ? [[path, storage.read(path)]] : []))

test('RC4 gives the published test vector', () => {
  expect(Buffer.from(rc4(bytesOf('Key'), bytesOf('Plaintext'))).toString('hex')).toBe('bbf316e8d940af0ad3')
})

describe.each(Object.entries(METHODS))('%s', (_, encryption) => {
  const { method } = encryption

  test('hides what the format says, and gives all of it back', () => {
    const plain = fullBook()
    const bytes = encrypted(plain.save(), encryption)
    const showing = [SECRET, 'pivot item', 'embedded letter', 'control state', 'Board minutes'].map((text) =>
      holds(bytes, text),
    )
    const objectsShow = method !== 'rc4-cryptoapi'
    expect(showing).toEqual([false, false, objectsShow, objectsShow, !encryption.hidesProperties])

    const book = Workbook.open(bytes, { password: 'päss' })
    expect(valuesOf(book)).toEqual(valuesOf(plain))
    expect(otherStreams(book)).toEqual(expect.arrayContaining(otherStreams(plain)))
  })

  test('asks for the password, and stays on with a fresh salt until it is removed', () => {
    const bytes = encrypted(fullBook().save(), encryption)
    const attempts = [undefined, '', 'PÄSS', 'päss '].map((password) =>
      refusal(() => Workbook.open(bytes, { password })),
    )
    expect(attempts).toEqual(['password-required', 'wrong-password', 'wrong-password', 'wrong-password'])

    const book = Workbook.open(bytes, { password: 'päss' })
    const saved = book.save()
    expect(openBook(saved, { password: 'päss' }).encryption).toMatchObject({ method, password: 'päss' })
    expect(Buffer.compare(filePassOf(saved), filePassOf(bytes)) !== 0).toBe(method !== 'xor')

    book.setPassword(undefined)
    const clear = book.save()
    expect([filePassOf(clear), CompoundFile.open(clear).root.find('encryption')]).toEqual([undefined, undefined])
    expect([SECRET, 'pivot item', 'embedded letter', 'Board minutes'].every((text) => holds(clear, text))).toBe(true)
  })
})

test('the default password opens without asking, even after a wrong one', () => {
  const bytes = encrypted(bookWith([[1]]).book.save(), { method: 'rc4', password: DEFAULT_PASSWORD })
  for (const password of [undefined, 'wrong'])
    expect(Workbook.open(bytes, { password }).sheets[0].cell(0, 0).value).toBe(1)
})

test.each([
  ['a password that was cut to 15 characters', { method: 'rc4', password: '123456789012345' }, '1234567890123456789'],
  [
    'a Cyrillic XOR password',
    { method: 'xor', password: 'код', passwordBytes: Uint8Array.of(0xea, 0xee, 0xe4) },
    'код',
  ],
  ['the longest password', newEncryption('🔑'.repeat(127)), '🔑'.repeat(127)],
])('%s opens', (_, encryption, password) => {
  expect(Workbook.open(encrypted(bookWith([[1]]).book.save(), encryption), { password }).hasPassword).toBe(true)
})

test('a damaged or unknown FilePass record is named as such', () => {
  const { body } = createFilePass(newEncryption('x'))
  const withAes = body.with(22, 0x0e).with(23, 0x66)
  const outcome = (bytes) => refusal(() => decryptWorkbookStream(record(0x2f, bytes), 'x'))
  expect([body, withAes, words(1, 4, 4), body.subarray(0, 100), words(1)].map(outcome)).toEqual([
    undefined,
    'unsupported-encryption',
    'unsupported-encryption',
    'corrupt',
    'corrupt',
  ])
})

test('a damaged encryption stream is refused, not trusted', () => {
  const file = CompoundFile.open(encrypted(fullBook().save(), METHODS['CryptoAPI with hidden properties']))
  file.root.openStream('encryption').setSize(100)
  expect(refusal(() => Workbook.open(file.save(), { password: 'päss' }))).toBe('corrupt')
})

// Less password_2002_40_972000.xls, since msoffcrypto-tool fails on the padding that Excel gave it.
const CORPUS_PASSWORDS = {
  'calamine/issue_385.xls': DEFAULT_PASSWORD,
  'poi/35897-type4.xls': 'freedom',
  'poi/50833.xls': DEFAULT_PASSWORD,
  'poi/password.xls': 'password',
  ...Object.fromEntries(
    [
      '128_enhanced',
      '128_enhdss',
      '128_enhrsa',
      '128_enhrsasc',
      '128_strong',
      '40_basecrypto',
      '40_dhsc',
      '40_dss',
    ].map((name) => [`sheetjs/password_2002_${name}.xls`, 'password']),
  ),
}

/** What msoffcrypto-tool makes of each [bytes, password]. */
function decryptedElsewhere(files) {
  const jobs = files.map(([bytes, password]) => [writeScratch(bytes), password])
  const source = `
import json, sys, msoffcrypto
paths = []
for path, password in json.load(sys.stdin):
    office = msoffcrypto.OfficeFile(open(path, "rb"))
    office.load_key(password=password)
    with open(path + ".clear", "wb") as clear: office.decrypt(clear)
    paths.append(path + ".clear")
json.dump(paths, sys.stdout)`
  return python(source, jobs).map((path) => new Uint8Array(readFileSync(path)))
}

describe.skipIf(lacks('corpus'))('files that Excel encrypted', () => {
  test.each([
    ['sheetjs/password_2002_40_xor.xls', 'password'],
    ['sheetjs/biff5-password_2002_40_xor.xls', 'password'],
    ['poi/xor-encryption-abc.xls', 'abc'],
    ['poi/60284.xls', undefined],
  ])('%s decrypts, and encrypts again to the very same bytes', (name, password) => {
    const { root } = CompoundFile.open(corpusBytes(name))
    const original = root.openStream(root.find('Book') ? 'Book' : 'Workbook').view()
    const { stream, encryption } = decryptWorkbookStream(original, password)
    expect(Buffer.from(stream).toString('latin1')).toMatch(/Sheet1|Arial/)
    createFilePass(encryption).encrypt(stream)
    expectSameBytes(stream, original)
  })

  test('hidden properties can be read and edited, and stay hidden', () => {
    const book = Workbook.open(corpusBytes('sheetjs/password_2002_128_enhanced.xls'), { password: 'password' })
    book.properties.set({ title: SECRET })
    const saved = book.save()
    expect([holds(saved, SECRET), CompoundFile.open(saved).root.find('\x05DocumentSummaryInformation').size]).toEqual([
      false,
      72,
    ])
    expect(Workbook.open(saved, { password: 'password' }).properties.get()).toMatchObject({
      title: SECRET,
      application: 'Microsoft Excel',
    })
  })
})

describe.skipIf(lacks('corpus', 'msoffcrypto', 'xlscheck'))('msoffcrypto-tool', () => {
  test('reads the same values in what we save as in the originals', () => {
    const originals = Object.entries(CORPUS_PASSWORDS).map(([name, password]) => [corpusBytes(name), password])
    const saved = originals.map(([bytes, password]) => [Workbook.open(bytes, { password }).save(), password])
    const [before, after] = [originals, saved].map((files) =>
      decryptedElsewhere(files).map((bytes) => valuesOf(Workbook.open(bytes))),
    )
    expect(after).toEqual(before)
    expect(originals.map(([bytes, password]) => valuesOf(Workbook.open(bytes, { password })))).toEqual(before)
  })

  test('opens a new password, and nothing is lost under it', () => {
    const plain = corpusBytes('poi/SampleSS.xls')
    const book = Workbook.open(plain)
    book.setPassword('Пароль 1')
    expect(diff(plain, decryptedElsewhere([[book.save(), 'Пароль 1']])[0])).toEqual([])
  })
})
