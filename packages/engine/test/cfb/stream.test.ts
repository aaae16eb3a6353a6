import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { bytesOf, expectRefusal, expectSameBytes, fileOf, pattern, textOf } from './helpers.ts'

const streamOf = (content) => fileOf({ s: content }).root.openStream('s')

test('seeks from the start, the position and the end', () => {
  const stream = streamOf('0123456789')
  expect([stream.seek(2), stream.seek(3, 'current'), textOf(stream.read(2))]).toEqual([2, 5, '56'])
  expect([stream.seek(-1, 'end'), textOf(stream.read(5)), stream.position]).toEqual([9, '9', 10])
  for (const offset of [-1, 1.5, Number.NaN]) expectRefusal(() => stream.seek(offset), 'invalid-argument')
  expectRefusal(() => stream.read(-1), 'invalid-argument')
})

test('a write past the end fills the gap with zeros, where a read finds nothing', () => {
  const stream = streamOf('abcdef')
  stream.setSize(2)
  stream.seek(4)
  stream.write(new Uint8Array())
  expect([stream.read().length, stream.position, stream.size]).toEqual([0, 4, 2])
  stream.write(bytesOf('z'))
  expect(textOf(stream.view())).toBe('ab\0\0z')
})

test.each([3, 4] as const)('the size crosses 4,096 bytes in both directions in version %i', (version) => {
  let file = fileOf({ s: pattern(4000), neighbour: 'kept' }, { version })
  let kept = 4000
  for (const size of [4095, 4096, 9000, 4097, 4095, 64, 0, 5000]) {
    file.root.openStream('s').setSize(size)
    file = CompoundFile.open(file.save(), { strict: true })
    kept = Math.min(kept, size)
    expectSameBytes(file.root.openStream('s').read(), pattern(size).fill(0, kept))
    expect([file.version, textOf(file.root.openStream('neighbour').read())]).toEqual([version, 'kept'])
  }
})

test('a size that no file could hold is refused', () => {
  const stream = streamOf('x')
  expectRefusal(() => stream.setSize(2 ** 31), 'too-large')
  stream.seek(2 ** 40)
  expectRefusal(() => stream.write(bytesOf('y')), 'too-large')
  expect(stream.size).toBe(1)
})

test('a clone shares the bytes but not the position', () => {
  const stream = streamOf('abc')
  stream.seek(1)
  const clone = stream.clone()
  clone.write(bytesOf('BCD'))
  expect([clone.position, textOf(stream.read())]).toEqual([4, 'BCD'])
})

test('copyTo moves both positions, and neither if it fails', () => {
  const { root } = fileOf({ from: 'abcdef', to: '..' })
  const [from, to] = [root.openStream('from'), root.openStream('to')]
  to.seek(1)
  expectRefusal(() => from.copyTo(root.openStream('to', { readOnly: true })), 'access-denied')
  expect([from.copyTo(to, 2), from.copyTo(to, 99), from.position, textOf(to.view())]).toEqual([2, 4, 6, '.abcdef'])
})

test('view and adopt copy nothing, and later writes leave those bytes alone', () => {
  const saved = fileOf({ s: pattern(5000) }).save()
  const stream = CompoundFile.open(saved).root.openStream('s')
  expect(stream.view().buffer).toBe(saved.buffer)
  const adopted = bytesOf('mine')
  stream.adopt(adopted)
  expect(stream.view().buffer).toBe(adopted.buffer)
  stream.write(bytesOf('f'))
  const viewed = stream.view()
  stream.write(bytesOf('a'))
  expect([adopted, viewed, stream.view()].map(textOf)).toEqual(['mine', 'fine', 'fane'])
})

test('small appends allocate in proportion to the size, so they take linear time', () => {
  const stream = streamOf('')
  const piece = pattern(10)
  const Plain = Uint8Array
  let allocated = 0
  globalThis.Uint8Array = new Proxy(Plain, {
    construct(target, parameters) {
      if (typeof parameters[0] === 'number') allocated += parameters[0]
      return Reflect.construct(target, parameters)
    },
  })
  try {
    for (let count = 0; count < 20_000; count++) stream.write(piece)
  } finally {
    globalThis.Uint8Array = Plain
  }
  expect(stream.size).toBe(200_000)
  expect(allocated).toBeGreaterThan(stream.size)
  expect(allocated).toBeLessThan(stream.size * 4)
})

describe('locks', () => {
  const attempt = (action) => {
    try {
      action()
      return 'allowed'
    } catch (error) {
      return error.code
    }
  }

  test.each([
    ['exclusive', 'lock-violation', 'lock-violation'],
    ['write', 'allowed', 'lock-violation'],
    ['advisory', 'allowed', 'allowed'],
  ] as const)('%s: a read by another is %s, a write %s', (mode, read, write) => {
    const holder = streamOf('0123456789')
    const other = holder.clone()
    holder.lock(2, 3, mode)
    holder.write(bytesOf('abcdef'))
    expect(attempt(() => other.read(3))).toBe(read)
    other.seek(4)
    expect(attempt(() => other.write(bytesOf('x')))).toBe(write)
    expect(attempt(() => other.setSize(4))).toBe(write)
    expectRefusal(() => other.lock(4, 9, mode), 'lock-violation')
  })

  test('bind only their region, until the holder unlocks exactly that', () => {
    const holder = streamOf('0123456789')
    const other = holder.clone()
    holder.lock(2, 3)
    expect(textOf(other.read(2))).toBe('01')
    other.lock(5, 100)
    expectRefusal(() => holder.unlock(2, 2), 'lock-violation')
    expectRefusal(() => other.unlock(2, 3), 'lock-violation')
    holder.unlock(2, 3)
    expect(textOf(other.read())).toBe('23456789')
  })
})
