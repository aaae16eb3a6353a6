import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { CORPUS, corpusBytes, lacks, python, writeScratch } from '../support/outside.ts'
import { fileOf, pattern } from './helpers.ts'

const digest = (bytes) => createHash('sha1').update(bytes).digest('hex')

const OLEFILE = `
import hashlib, json, sys, olefile
ole = olefile.OleFileIO(json.load(sys.stdin))
found, pending = {}, [("", ole.root)]
for path, entry in pending:
    data = ole._open(entry.isectStart, entry.size).read() if entry.entry_type == 2 else None
    found[path] = {"classId": entry.clsid, "times": f"{entry.createTime} {entry.modifyTime}", "bits": entry.dwUserFlags,
                   "digest": None if data is None else hashlib.sha1(data).hexdigest()}
    pending += [(f"{path}/{kid.name}", kid) for kid in entry.kids if kid.entry_type in (1, 2)]
json.dump({"found": found, "faults": [message for _, message in ole.parsing_issues]}, sys.stdout)`

const digestsOf = ({ root }) =>
  [...root.walk()].map(({ path, type }) => [
    `/${path.join('/')}`,
    type === 'stream' ? digest(root.streamAt(path).view()) : null,
  ])

const MIXED = {
  empty: '',
  small: pattern(4095),
  large: pattern(4096, 1),
  Größe: { inner: { deep: pattern(70_000, 2) }, bare: {} },
}
const many = () =>
  Object.fromEntries(
    Array.from({ length: 10_000 }, (_, index) => [`s${index}`, pattern(index % 500 ? index % 90 : 5000, index)]),
  )

const FILES = {
  'version 3': () => fileOf(MIXED),
  'version 4': () => fileOf(MIXED, { version: 4 }),
  'exactly 109 FAT sectors': () => fileOf({ data: pattern((109 * 128 - 110) * 512) }),
  '110 FAT sectors': () => fileOf({ data: pattern((109 * 128 - 109) * 512) }),
  '10,000 entries': () => fileOf(many()),
  '100 MB': () => fileOf({ ...MIXED, data: pattern(100 * 1024 * 1024) }),
}

describe.skipIf(lacks('olefile', 'gsf'))('olefile and gsf read the same tree and bytes', () => {
  test.each(Object.entries(FILES))('%s', (_, make) => {
    const file = make()
    const path = writeScratch(file.save(), 'file.ole')
    const { found, faults } = python(OLEFILE, path)
    const theirs = Object.entries(found).map(([name, { digest }]) => [name, digest])
    expect(faults).toEqual([])
    expect(Object.fromEntries(theirs)).toEqual({ '': null, ...Object.fromEntries(digestsOf(file)) })

    const gsf = (...args) =>
      execFileSync('gsf', args, { maxBuffer: 1 << 28, env: { ...process.env, LC_ALL: 'C.UTF-8' } })
    const entries = [...file.root.walk()]
    const listed = [
      ...gsf('list', path)
        .toString()
        .matchAll(/^[df] .* (\d+) (\S+)$/gm),
    ].map(([, size, name]) => `${name} ${size}`)
    expect(listed.sort()).toEqual(
      ['*root* 0', ...entries.map((entry) => `${entry.path.join('/')} ${entry.size}`)].sort(),
    )
    const streams = entries.filter(({ type }) => type === 'stream').map((entry) => entry.path.join('/'))
    const joined = Buffer.concat(streams.map((name) => file.root.streamAt(name).view()))
    expect(digest(gsf('cat', path, ...streams))).toBe(digest(joined))
    rmSync(path)
  })
})

const withoutCorpus = lacks('corpus', 'olefile')

describe.skipIf(withoutCorpus)('compound files of other programs survive opening and saving', () => {
  const DAMAGED = 'unknown_properties.msg'

  test.each(withoutCorpus ? [] : readdirSync(join(CORPUS, 'compound')))('%s', (name) => {
    const original = CompoundFile.open(corpusBytes(`compound/${name}`))
    const saved = original.save()
    const again = CompoundFile.open(saved, { strict: true })
    expect([...again.root.walk()]).toEqual([...original.root.walk()])
    expect(digestsOf(again)).toEqual(digestsOf(original))
    expect(original.damage.length > 0).toBe(name === DAMAGED)

    const after = python(OLEFILE, writeScratch(saved))
    expect(after.faults).toEqual([])
    expect(after.found).toEqual(python(OLEFILE, join(CORPUS, 'compound', name)).found)
  })
})
