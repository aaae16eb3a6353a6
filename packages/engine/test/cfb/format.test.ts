import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { expectSameBytes, fileOf, layoutOf, pattern } from './helpers.ts'

const FREE = 0xffffffff
const END = 0xfffffffe

/** The names in order and the number of black nodes on every path, of a tree that must keep the red-black rules. */
function checkTree(bytes, id, parentIsRed = true) {
  if (id === FREE) return { names: [], blackHeight: 0 }
  const { word, entryAt, nameOf } = layoutOf(bytes)
  const isRed = bytes[entryAt(id) + 67] === 0
  const [left, right] = [68, 72].map((link) => checkTree(bytes, word(entryAt(id) + link), isRed))
  expect(isRed && parentIsRed).toBe(false)
  expect(left.blackHeight).toBe(right.blackHeight)
  return { names: [...left.names, nameOf(id), ...right.names], blackHeight: left.blackHeight + Number(!isRed) }
}

test('siblings form a red-black search tree, however many they are', () => {
  const file = CompoundFile.create()
  const names = []
  for (let count = 0; count <= 70; count++) {
    const bytes = file.save()
    const { word, entryAt } = layoutOf(bytes)
    expect(checkTree(bytes, word(entryAt(0) + 76)).names).toEqual(names)
    names.push(String(count))
    file.root.createStream(String(count))
  }
})

describe('the DIFAT', () => {
  // One sector goes to the directory, and the tables take theirs.
  test.each([
    [109 * 128 - 110, 109, 0],
    [109 * 128 - 109, 110, 1],
    [236 * 128 - 238, 236, 1],
    [236 * 128 - 237, 237, 2],
  ])('a stream of %i sectors takes %i FAT sectors and %i DIFAT sectors', (sectors, fatSectors, difatSectors) => {
    const data = pattern(sectors * 512)
    const bytes = fileOf({ data }).save()
    const { word, sectorAt } = layoutOf(bytes)
    expect([word(44), word(72), bytes.length]).toEqual([
      fatSectors,
      difatSectors,
      (2 + sectors + fatSectors + difatSectors) * 512,
    ])
    let next = word(68)
    for (let hops = 0; hops < difatSectors; hops++) next = word(sectorAt(next) + 508)
    expect(next).toBe(END)
    expectSameBytes(CompoundFile.open(bytes, { strict: true }).root.openStream('data').view(), data)
  })
})

test('version 4 has sectors of 4,096 bytes and counts its directory', () => {
  const bytes = fileOf({ a: 'x' }, { version: 4 }).save()
  expect([bytes[26], bytes[30], layoutOf(bytes).word(40), bytes.length]).toEqual([4, 12, 1, 5 * 4096])
})

test('a save leaves out the space of what was destroyed', () => {
  const file = CompoundFile.open(fileOf({ large: pattern(50_000), small: 'secret', kept: 'x' }).save())
  file.root.destroy('large')
  file.root.destroy('small')
  expect(file.save()).toEqual(fileOf({ kept: 'x' }).save())
})

test('10,000 storages may lie one inside the other', () => {
  const file = CompoundFile.create()
  const path = Array(10_000).fill('s')
  path.reduce((storage, name) => storage.createStorage(name), file.root).createStream('end')
  const copy = CompoundFile.open(file.save(), { transacted: true })
  copy.root.commit()
  expect(copy.root.storageAt(path).entries()).toMatchObject([{ name: 'end' }])
})

test('10,000 siblings open even when they are linked as one long list', () => {
  const bytes = fileOf(Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`s${index}`, '']))).save()
  const { setWord, entryAt } = layoutOf(bytes)
  setWord(entryAt(0) + 76, 1)
  for (let id = 1; id <= 10_000; id++) {
    setWord(entryAt(id) + 68, FREE)
    setWord(entryAt(id) + 72, id < 10_000 ? id + 1 : FREE)
  }
  expect(CompoundFile.open(bytes, { strict: true }).root.entries()).toHaveLength(10_000)
})
