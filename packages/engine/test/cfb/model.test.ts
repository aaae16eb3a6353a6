// Random operations run against both the library and a plain tree, which must agree after each.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { pattern } from './helpers.ts'

// In the model a stream is { name, bytes }, and a storage { name, bits, children } with keys in upper case.
const emptyStorage = (name) => ({ name, bits: 0, children: {} })
const key = (name) => name.toUpperCase()
const refuse = (code) => {
  throw Object.assign(new Error(code), { code })
}

function snapshot(storage) {
  const children = storage
    .entries()
    .map(({ name, type }) => [
      key(name),
      type === 'stream'
        ? { name, bytes: Buffer.from(storage.openStream(name).read()).toString('latin1') }
        : snapshot(storage.openStorage(name)),
    ])
  return { name: storage.name, bits: storage.stat().stateBits, children: Object.fromEntries(children) }
}

const pathsOf = (node) => [
  [],
  ...Object.values(node.children).flatMap((child) =>
    child.children ? pathsOf(child).map((path) => [child.name, ...path]) : [],
  ),
]
const nodeAt = (root, path) => path.reduce((node, name) => node.children[key(name)], root)
const childOf = (node, name) => node.children[key(name)] ?? refuse('not-found')
const streamOf = (node, name) => (childOf(node, name).children ? refuse('not-found') : childOf(node, name))
const contains = (node, other) =>
  node === other || Object.values(node.children ?? {}).some((child) => contains(child, other))

function put(node, child, replace) {
  if (!replace && node.children[key(child.name)]) refuse('already-exists')
  node.children[key(child.name)] = child
}

function copyElement({ node, target, name, newName, replace }) {
  const child = childOf(node, name)
  const present = target.children[key(newName)]
  if (present && !replace) refuse('already-exists')
  if (present === child || contains(child, target)) refuse('access-denied')
  put(target, { ...structuredClone(child), name: newName }, true)
}

function merge(from, to) {
  to.bits = from.bits
  for (const [name, child] of Object.entries(from.children)) {
    const present = to.children[name]
    if (child.children && present?.children) merge(child, Object.assign(present, { name: child.name }))
    else to.children[name] = child
  }
}

/** Each operation, first on the library and then on the model. */
const OPERATIONS = {
  createStream: [
    ({ storage, name, replace, data }) => storage.createStream(name, { replace }).write(data),
    ({ node, name, replace, text }) => put(node, { name, bytes: text }, replace),
  ],
  createStorage: [
    ({ storage, name, replace }) => storage.createStorage(name, { replace }),
    ({ node, name, replace }) => put(node, emptyStorage(name), replace),
  ],
  write: [
    ({ storage, name, offset, data }) => {
      const stream = storage.openStream(name)
      stream.seek(offset)
      stream.write(data)
    },
    ({ node, name, offset, text }) => {
      const stream = streamOf(node, name)
      if (text)
        stream.bytes =
          stream.bytes.padEnd(offset, '\0').slice(0, offset) + text + stream.bytes.slice(offset + text.length)
    },
  ],
  setSize: [
    ({ storage, name, offset }) => storage.openStream(name).setSize(offset),
    ({ node, name, offset }) => {
      const stream = streamOf(node, name)
      stream.bytes = stream.bytes.padEnd(offset, '\0').slice(0, offset)
    },
  ],
  setStateBits: [
    ({ storage, offset }) => storage.setStateBits(offset),
    ({ node, offset }) => Object.assign(node, { bits: offset }),
  ],
  destroy: [
    ({ storage, name }) => storage.destroy(name),
    ({ node, name }) => delete node.children[key(childOf(node, name).name)],
  ],
  rename: [
    ({ storage, name, newName }) => storage.rename(name, newName),
    ({ node, name, newName }) => {
      put(node, { ...childOf(node, name), name: newName }, key(name) === key(newName))
      if (key(name) !== key(newName)) delete node.children[key(name)]
    },
  ],
  copy: [
    ({ storage, destination, name, newName, replace }) => storage.copy(name, destination, { name: newName, replace }),
    copyElement,
  ],
  move: [
    ({ storage, destination, name, newName, replace }) => storage.move(name, destination, { name: newName, replace }),
    (step) => {
      copyElement(step)
      delete step.node.children[key(step.name)]
    },
  ],
  copyTo: [
    ({ storage, destination, name }) => storage.copyTo(destination, { exclude: [name] }),
    ({ node, target, name }) => {
      if (contains(node, target)) refuse('access-denied')
      const copy = structuredClone(node)
      delete copy.children[key(name)]
      merge(copy, target)
    },
  ],
}

/** The open transactions, outermost first. Each has a handle, the model of what it sees, and the node it commits to. */
class World {
  constructor(version) {
    this.open(CompoundFile.create({ version, transacted: true }), emptyStorage('Root Entry'))
  }

  open(file, committed) {
    this.file = file
    this.levels = [{ handle: file.root, model: structuredClone(committed), base: committed }]
  }

  apply({ kind, from, to, length, ...rest }) {
    const level = this.levels.at(-1)
    const paths = pathsOf(level.model)
    const [path, targetPath] = [from, to].map((choice) => paths[choice % paths.length])
    const [storage, node] = [level.handle.storageAt(path), nodeAt(level.model, path)]
    if (!(kind in OPERATIONS)) return this[kind]({ level, path, node, index: from % this.levels.length })
    const data = pattern(length, from)
    const [destination, target] = [level.handle.storageAt(targetPath), nodeAt(level.model, targetPath)]
    const step = { ...rest, storage, node, destination, target, data, text: Buffer.from(data).toString('latin1') }
    const [actual, expected] = OPERATIONS[kind].map((operation) => outcome(() => operation(step)))
    expect(actual).toBe(expected)
  }

  begin({ level, path, node }) {
    if (path.length === 0) return
    const handle = level.handle.storageAt(path.slice(0, -1)).openStorage(path.at(-1), { transacted: true })
    this.levels.push({ handle, model: structuredClone(node), base: node })
  }

  commit({ index }) {
    const { handle, model, base } = this.levels[index]
    handle.commit()
    Object.assign(base, structuredClone(model))
  }

  leave() {
    if (this.levels.length > 1) this.levels.pop()
  }

  revert({ index }) {
    const level = this.levels[index]
    level.handle.revert()
    level.model = structuredClone(level.base)
    for (const { handle } of this.levels.splice(index + 1)) expect(outcome(() => handle.entries())).toBe('reverted')
  }

  reopen() {
    this.open(CompoundFile.open(this.file.save(), { transacted: true, strict: true }), this.levels[0].base)
  }

  check() {
    for (const { handle, model } of this.levels) expect(snapshot(handle)).toEqual(model)
  }
}

function outcome(action) {
  try {
    action()
    return 'done'
  } catch (error) {
    return error.code ?? error
  }
}

const name = fc.constantFrom('a', 'A', 'b', 'Éé', 'éÉ')
const size = fc.constantFrom(0, 1, 63, 64, 65, 513, 4095, 4096, 4097)
const kinds = [
  ...Object.keys(OPERATIONS),
  'createStream',
  'createStorage',
  'createStorage',
  'begin',
  'commit',
  'commit',
  'leave',
  'revert',
  'reopen',
]
const step = fc.record({
  kind: fc.constantFrom(...kinds),
  from: fc.nat(99),
  to: fc.nat(99),
  name,
  newName: name,
  replace: fc.boolean(),
  offset: size,
  length: size,
})

test('the library agrees with a plain tree, through transactions, saving and reopening', () => {
  const property = fc.property(
    fc.constantFrom(3, 4),
    fc.array(step, { maxLength: 120, size: 'max' }),
    (version, steps) => {
      const world = new World(version)
      for (const next of steps) {
        world.apply(next)
        world.check()
      }
      for (let index = world.levels.length - 1; index >= 0; index--) world.commit({ index })
      world.reopen()
      world.check()
    },
  )
  fc.assert(property, { seed: 1997, numRuns: 300 })
})
