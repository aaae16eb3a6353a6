import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { CompoundFile, CompoundFileError } from '../../src/cfb/index.ts'
import { salvageStream } from '../../src/cfb/read-fat.ts'
import { bytesOf, expectRefusal, expectSameBytes, fileOf, layoutOf, pattern } from './helpers.ts'

const FREE = 0xffffffff
const LARGE = pattern(5000)
const sound = () => fileOf({ one: 'first', two: 'second', folder: { inner: 'third' }, longest: LARGE }).save()

function damaged(harm) {
  const bytes = sound()
  return harm(layoutOf(bytes), bytes) ?? bytes
}

const sizesOf = (file) => Object.fromEntries([...file.root.walk()].map(({ path, size }) => [path.join('/'), size]))

test('what is not a compound file is told from one that is broken', () => {
  expect([sound(), sound().buffer, bytesOf('hello'), new Uint8Array()].map(CompoundFile.isCompoundFile)).toEqual([
    true,
    true,
    false,
    false,
  ])
  expectRefusal(() => CompoundFile.open(bytesOf('hello')), 'not-a-compound-file')
  for (const length of [8, 512, 1030]) expectRefusal(() => CompoundFile.open(sound().subarray(0, length)), 'corrupt')
})

describe('faults that cost nothing are mended silently', () => {
  test.each(
    Object.entries({
      'a short last sector': (_, bytes) => bytes.subarray(0, -120),
      'bytes after the last sector': (_, bytes) => Uint8Array.of(...bytes, 1, 2, 3),
      'wrong counts in the header': ({ setWord }) => [44, 64, 72].forEach((at) => void setWord(at, 0x7fffffff)),
      'a DIFAT that begins at a free sector': ({ setWord }) => setWord(68, FREE),
      'a nonsensical sector size': (_, bytes) => bytes.fill(99, 30, 31),
      'a chain that ends in a free sector': ({ setWord, fatAt }, bytes) => setWord(fatAt(bytes.length / 512 - 2), FREE),
      'rubbish in the upper half of a size': ({ setWord, entryNamed }) =>
        setWord(entryNamed('longest') + 124, 0xdeadbeef),
      'too small a size for the mini stream': ({ setWord, entryAt }) => setWord(entryAt(0) + 120, 1),
      'no size at all for the mini stream': ({ setWord, entryAt }) => setWord(entryAt(0) + 120, 0),
      'a name size of zero': ({ entryNamed }, bytes) => bytes.fill(0, entryNamed('one') + 64, entryNamed('one') + 65),
      'a name size without the terminator': ({ entryNamed }, bytes) =>
        bytes.fill(6, entryNamed('one') + 64, entryNamed('one') + 65),
      'a name without a terminator': ({ entryNamed }, bytes) =>
        bytes.fill(65, entryNamed('one') + 6, entryNamed('one') + 64),
      'a root that links to nothing': ({ setWord, entryAt }) => setWord(entryAt(0) + 76, FREE),
      'siblings that link in a circle': ({ setWord, entryNamed }) => setWord(entryNamed('one') + 68, 2),
      'a directory chain that loops': ({ word, setWord, fatAt }) => setWord(fatAt(word(48) + 1), word(48)),
    }),
  )('%s', (_, harm) => {
    const file = CompoundFile.open(damaged(harm), { strict: true })
    expect(sizesOf(file)).toEqual({ one: 5, two: 6, folder: 0, 'folder/inner': 5, longest: 5000 })
    expectSameBytes(file.root.openStream('longest').view(), LARGE)
  })

  test.each([FREE, 110])('a DIFAT sector that is followed by sector %i', (next) => {
    const data = pattern(7_200_000)
    const bytes = fileOf({ data }).save()
    const { word, setWord, sectorAt } = layoutOf(bytes)
    setWord(sectorAt(word(68)) + 508, next)
    expectSameBytes(CompoundFile.open(bytes, { strict: true }).root.openStream('data').view(), data)
  })

  test('two siblings of one name are both kept', () => {
    const bytes = damaged(({ entryNamed }, raw) =>
      raw.copyWithin(entryNamed('one'), entryNamed('two'), entryNamed('two') + 6),
    )
    expect(sizesOf(CompoundFile.open(bytes))).toMatchObject({ two: 6, 'two~1': 5 })
  })

  test('a stream may be scattered', () => {
    const bytes = damaged(({ word, setWord, fatAt, entryNamed }) => {
      const start = word(entryNamed('longest') + 116)
      for (const [from, to] of [
        [0, 2],
        [2, 1],
        [1, 3],
      ])
        setWord(fatAt(start + from), start + to)
    })
    const read = CompoundFile.open(bytes).root.openStream('longest').read()
    expectSameBytes(
      read.subarray(512, 1536),
      Uint8Array.of(...LARGE.subarray(1024, 1536), ...LARGE.subarray(512, 1024)),
    )
  })
})

describe('what is lost is reported, and the rest opens', () => {
  test.each([
    ['the file is cut short', 4120, (_, bytes) => bytes.subarray(0, -1000)],
    [
      'a chain loops',
      1024,
      ({ word, setWord, fatAt, entryNamed }) => {
        const start = word(entryNamed('longest') + 116)
        setWord(fatAt(start + 1), start)
      },
    ],
    ['a chain starts outside the file', 0, ({ setWord, entryNamed }) => setWord(entryNamed('longest') + 116, 9999)],
    ['a size is far too large', 5120, ({ setWord, entryNamed }) => setWord(entryNamed('longest') + 120, 0xfffffff0)],
  ])('%s', (_, size, harm) => {
    const file = CompoundFile.open(damaged(harm))
    expect(file.damage).toEqual([
      { stream: 'longest', message: expect.stringContaining(`ends after ${size.toLocaleString('en-US')} of`) },
    ])
    expect(sizesOf(file)).toMatchObject({ one: 5, longest: size })
    expectSameBytes(file.root.openStream('longest').read(5000), LARGE.subarray(0, size))
    expectRefusal(() => CompoundFile.open(damaged(harm), { strict: true }), 'corrupt')
  })

  test('a link leads out of the directory', () => {
    const file = CompoundFile.open(damaged(({ setWord, entryNamed }) => setWord(entryNamed('folder') + 76, 500)))
    expect(file.damage).toEqual([{ stream: undefined, message: 'Part of the directory is missing.' }])
    expect(sizesOf(file)).toMatchObject({ 'folder/inner': 5 })
  })

  test('the mini FAT is gone', () => {
    const bytes = fileOf({ small: pattern(1000) }).save()
    layoutOf(bytes).setWord(60, 9999)
    const file = CompoundFile.open(bytes)
    expect(file.damage).toEqual([{ stream: undefined, message: expect.stringContaining('is a guess') }])
    expectSameBytes(file.root.openStream('small').view(), pattern(1000))
  })

  test('streams that share one chain cannot multiply the memory', () => {
    const names = Array.from({ length: 500 }, (_, index) => [`s${index}`, ''])
    const bytes = fileOf({ ...Object.fromEntries(names), a: pattern(100_000) }).save()
    const { entryAt } = layoutOf(bytes)
    for (let id = 2; id <= 501; id++) bytes.copyWithin(entryAt(id) + 116, entryAt(1) + 116, entryAt(1) + 128)
    expect(CompoundFile.open(bytes).save().length).toBeLessThan(bytes.length * 5)
  })

  test('a stream is salvaged when both the directory and the FAT are gone', () => {
    const bytes = damaged(({ setWord }) => [48, 76].forEach((at) => void setWord(at, 9999))).subarray(0, -1000)
    expectRefusal(() => CompoundFile.open(bytes), 'corrupt')
    expectSameBytes(
      salvageStream(bytes, (sector) => sector[1] === 1 && sector[2] === 2),
      LARGE.subarray(0, 4120),
    )
    expect(salvageStream(bytes, () => false)).toBeUndefined()
  })
})

test('any mutation ends in a refusal, or in a file that saves soundly', () => {
  const values = fc.oneof(fc.nat(20), fc.constantFrom(FREE, FREE - 1, FREE - 2), fc.nat())
  const mutations = fc.array(fc.tuple(fc.integer({ min: 6, max: 640 }), values), { minLength: 1, maxLength: 30 })
  const property = fc.property(mutations, fc.integer({ min: 400, max: 20_000 }), (changes, length) => {
    const bytes = damaged(({ setWord }) => changes.forEach(([index, value]) => void setWord(index * 4, value)))
    let file: CompoundFile
    try {
      file = CompoundFile.open(bytes.subarray(0, length))
    } catch (error) {
      expect(error).toBeInstanceOf(CompoundFileError)
      return
    }
    expect([...CompoundFile.open(file.save(), { strict: true }).root.walk()]).toEqual([...file.root.walk()])
  })
  fc.assert(property, { seed: 7, numRuns: 2000 })
})
