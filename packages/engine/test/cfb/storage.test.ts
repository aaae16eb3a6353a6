import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { bytesOf, expectRefusal, fileOf, treeOf } from './helpers.ts'

const CLASS_ID = '00020820-0000-0000-C000-000000000046'
const reopened = (file, options?) => CompoundFile.open(file.save(), options)

describe('names', () => {
  test.each(['', 'x'.repeat(32), 'a/b', 'a\\b', 'a:b', 'a!b', 'a\0b'])('%j is refused', (name) => {
    const { root } = fileOf({ one: '' })
    expectRefusal(() => root.createStream(name), 'invalid-name')
    expectRefusal(() => root.createStorage(name), 'invalid-name')
    expectRefusal(() => root.openStream(name), 'invalid-name')
    expectRefusal(() => root.rename('one', name), 'invalid-name')
    expectRefusal(() => root.copy('one', root, { name }), 'invalid-name')
    expect(treeOf(root)).toEqual({ one: '' })
  })

  test('match in any case, one character at a time', () => {
    const { root } = reopened(fileOf({ Été: 'a', straße: 'b', STRASSE: 'c', ['я'.repeat(31)]: 'd' }))
    expect(root.find('éTÉ').name).toBe('Été')
    expect(root.find('STRAßE').name).toBe('straße')
    expect(root.find('Я'.repeat(31)).size).toBe(1)
    expectRefusal(() => root.createStorage('ÉTÉ'), 'already-exists')
  })

  test('come shortest first, then by their capitals', () => {
    const { root } = fileOf({ aa: '', _: '', b: '', A: '' })
    expect([...root].map(({ name }) => name)).toEqual(['A', 'b', '_', 'aa'])
  })
})

describe('elements', () => {
  test('are replaced only on request', () => {
    const { root } = fileOf({ item: { inner: 'x' } })
    const inner = root.streamAt('item/inner')
    expectRefusal(() => root.createStream('ITEM'), 'already-exists')
    root.createStream('ITEM', { replace: true })
    expect(treeOf(root)).toEqual({ ITEM: '' })
    expectRefusal(() => inner.read(), 'reverted')
  })

  test('open only as what they are', () => {
    const { root } = fileOf({ folder: {}, data: '' })
    for (const open of [() => root.openStream('folder'), () => root.openStorage('data'), () => root.destroy('none')])
      expectRefusal(open, 'not-found')
  })

  test('keep their handles through a rename, even one of case alone', () => {
    const { root } = fileOf({ book: { page: '' }, other: '' })
    const page = root.streamAt(['book', 'page'])
    root.rename('book', 'BOOK')
    expectRefusal(() => root.rename('book', 'Other'), 'already-exists')
    page.write(bytesOf('text'))
    expect(treeOf(root)).toEqual({ BOOK: { page: 'text' }, other: '' })
  })

  test('keep class id, times and state bits through a save', () => {
    const file = CompoundFile.create()
    const storage = file.root.createStorage('s')
    const created = new Date('1997-01-16T08:30:00.123Z')
    storage.setClassId(`{${CLASS_ID.toLowerCase()}}`)
    storage.setTimes({ created })
    storage.setTimes({ modified: null })
    storage.setStateBits(0xffff00ff)
    storage.setStateBits(0x0f00, 0x0f0f)
    const expected = { name: 's', type: 'storage', size: 0, classId: CLASS_ID, stateBits: 0xffff0ff0, created }
    expect(reopened(file).root.find('s')).toEqual(expected)
    expectRefusal(() => storage.setClassId('Excel'), 'invalid-argument')
    expectRefusal(() => storage.setTimes({ created: new Date(Number.NaN) }), 'invalid-argument')
  })
})

describe('copying and moving', () => {
  test('a copy in another file is independent, and a move leaves nothing behind', () => {
    const from = fileOf({ a: { b: 'one' }, c: 'two' }).root
    const to = CompoundFile.create().root
    const moved = from.openStream('c')
    from.copy('a', to, { name: 'copy' })
    from.move('c', to)
    to.streamAt('copy/b').write(bytesOf('O'))
    expect([treeOf(from), treeOf(to)]).toEqual([{ a: { b: 'one' } }, { copy: { b: 'One' }, c: 'two' }])
    expectRefusal(() => moved.size, 'reverted')
  })

  test('a storage cannot go into itself or below itself', () => {
    const { root } = fileOf({ a: { b: {} } })
    const below = root.openStorage('a').openStorage('b', { transacted: true })
    expectRefusal(() => root.copy('a', below), 'access-denied')
    expectRefusal(() => root.move('a', root.openStorage('a')), 'access-denied')
    expectRefusal(() => root.move('a', root, { replace: true }), 'access-denied')
    expectRefusal(() => root.copyTo(below), 'access-denied')
    expectRefusal(() => root.copyTo(root), 'access-denied')
    expect(treeOf(root)).toEqual({ a: { b: {} } })
  })

  test('copyTo merges storages, replaces the rest and brings the class id', () => {
    const from = fileOf({ both: { new: '1', same: 'from' }, clash: 'stream', skip: 'no' }).root
    const to = fileOf({ both: { old: '2', same: 'to' }, clash: { x: '' }, own: '3' }).root
    from.setClassId(CLASS_ID)
    from.copyTo(to, { exclude: ['SKIP'] })
    expect(treeOf(to)).toEqual({ both: { new: '1', old: '2', same: 'from' }, clash: 'stream', own: '3' })
    expect(to.stat().classId).toBe(CLASS_ID)
  })

  test.each([
    ['stream', { folder: { inner: 'x' } }],
    ['storage', { data: 'y' }],
  ] as const)('copyTo can leave out every %s among the children', (excludeType, expected) => {
    const to = CompoundFile.create().root
    fileOf({ folder: { inner: 'x' }, data: 'y' }).root.copyTo(to, { excludeType })
    expect(treeOf(to)).toEqual(expected)
  })

  test('a storage can be copied over its own parent', () => {
    const { root } = fileOf({ a: { a: 'inner', z: 'last' } })
    root.openStorage('a').copyTo(root)
    expect(treeOf(root)).toEqual({ a: 'inner', z: 'last' })
  })

  test('a clone of a file shares nothing that can change', () => {
    const file = fileOf({ a: 'same' })
    const clone = file.clone()
    file.root.openStream('a').write(bytesOf('g'))
    clone.root.openStream('a').write(bytesOf('n'))
    expect([treeOf(file.root), treeOf(clone.root)]).toEqual([{ a: 'game' }, { a: 'name' }])
  })
})

describe('ways to open', () => {
  test('read-only reaches every handle below', () => {
    const { root } = reopened(fileOf({ a: { b: 'x' } }), { readOnly: true })
    const stream = root.streamAt('a/b')
    const writable = CompoundFile.create().root
    const changes = [
      () => root.createStream('n'),
      () => root.destroy('a'),
      () => root.rename('a', 'b'),
      () => root.setStateBits(1),
      () => root.move('a', writable),
      () => writable.copyTo(root),
      () => root.openStorage('a', { readOnly: false }),
      () => root.openStorage('a', { exclude: ['b'] }),
      () => root.openStorage('a', { transacted: true }).commit(),
      () => stream.write(bytesOf('y')),
      () => stream.clone().setSize(0),
      () => stream.adopt(new Uint8Array()),
    ]
    for (const change of changes) expectRefusal(change, 'access-denied')
    expect([treeOf(root), treeOf(writable)]).toEqual([{ a: { b: 'x' } }, {}])
  })

  test('excluded streams are emptied and excluded storages lose their children', () => {
    const file = reopened(fileOf({ a: 'x', b: { c: 'y' }, d: 'z' }), { exclude: ['A', 'b', 'absent'] })
    expect(treeOf(reopened(file).root)).toEqual({ a: '', b: {}, d: 'z' })
  })

  test('the opened bytes are never written to', () => {
    const bytes = Buffer.from(fileOf({ small: 'abc', large: new Uint8Array(5000) }).save())
    const before = Buffer.from(bytes)
    const { root } = CompoundFile.open(bytes)
    for (const name of ['small', 'large']) {
      root.openStream(name).read().fill(1)
      root.openStream(name).write(Uint8Array.of(9))
    }
    expect(bytes.equals(before)).toBe(true)
  })
})

describe('transactions', () => {
  test("a child's commit reaches only its parent, and only the root's reaches the file", () => {
    const file = reopened(fileOf({ outer: { inner: {} } }), { transacted: true })
    const outer = file.root.openStorage('outer', { transacted: true })
    const inner = outer.openStorage('inner', { transacted: true })
    inner.createStream('s')
    const seen = () => [outer, file.root, reopened(file).root].map((level) => [...level.walk()].at(-1).name === 's')
    expect(seen()).toEqual([false, false, false])
    inner.commit()
    expect(seen()).toEqual([true, false, false])
    outer.commit()
    expect(seen()).toEqual([true, true, false])
    file.root.commit()
    expect(seen()).toEqual([true, true, true])
  })

  test('a revert undoes what children committed, and ends the handles below', () => {
    const { root } = reopened(fileOf({ a: { s: 'old' } }), { transacted: true })
    const child = root.openStorage('a', { transacted: true })
    const stream = child.openStream('s')
    stream.write(bytesOf('new'))
    child.commit()
    root.setClassId(CLASS_ID)
    root.revert()
    expect([treeOf(root), root.stat().classId]).toEqual([{ a: { s: 'old' } }, undefined])
    for (const use of [() => stream.read(), () => child.entries(), () => child.commit()]) expectRefusal(use, 'reverted')
  })

  test('handles outlive a commit, and later writes wait for the next', () => {
    const { root } = fileOf({ a: { s: '' } })
    const outside = root.streamAt('a/s')
    const draft = root.openStorage('a', { transacted: true })
    const inside = draft.openStream('s')
    inside.write(bytesOf('one'))
    draft.commit()
    inside.write(bytesOf('two'))
    expect(outside.read()).toEqual(bytesOf('one'))
  })
})

describe('paths', () => {
  const { root } = fileOf({ Notes: { Old: { First: 'x' } }, z: '' })

  test('reach an element', () => {
    expect(root.streamAt('/notes/old/first').name).toBe('First')
    expect([...root.walk({ maxDepth: 2 })].at(-1).name).toBe('Old')
    expect(root.storageAt('')).toBe(root)
    expectRefusal(() => root.streamAt('Notes/New/First'), 'not-found')
    expect([...root.walk()].map(({ path }) => path.join('/'))).toEqual(['z', 'Notes', 'Notes/Old', 'Notes/Old/First'])
  })

  test('a cursor enters and leaves', () => {
    const cursor = root.cursor().enter('notes').enter('old')
    expect([cursor.path('\\'), cursor.depth, cursor.storage.name]).toEqual(['\\Notes\\Old', 2, 'Old'])
    expectRefusal(() => cursor.enter('First'), 'not-found')
    expect(cursor.leave().leave().path()).toBe('/')
    expectRefusal(() => cursor.leave(), 'not-found')
  })
})
