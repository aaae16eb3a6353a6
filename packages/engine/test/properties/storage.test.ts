import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { Workbook } from '../../src/index.ts'
import { bytesOf, expectSameBytes, textOf } from '../cfb/helpers.ts'
import { bookWith, refusal, reopened } from '../support/books.ts'
import { corpusBytes, diff, lacks } from '../support/outside.ts'

const pathsOf = (book) => book.storage.entries().map(({ path }) => path.join('/'))

test('adding, renaming and deleting are saved, announced, undone and redone', () => {
  const { book } = bookWith()
  const { storage } = book
  const kinds = []
  book.onChange((change) => kinds.push(...change.book))
  const steps = [
    () => storage.addStorage(['Notes']),
    () => storage.addStream(['notes', 'First'], bytesOf('hello')),
    () => storage.rename(['Notes'], 'Old notes'),
    () => storage.rename(['Old notes', 'first'], 'FIRST'),
    () => storage.delete(['OLD NOTES']),
  ]
  const states = [book.save()]
  for (const step of steps) {
    step()
    states.push(book.save())
  }
  expect(kinds).toEqual(steps.map(() => 'storage'))
  expect(pathsOf(Workbook.open(states[4]))).toEqual(['', 'Workbook', 'Old notes', 'Old notes/FIRST'])
  expect(textOf(Workbook.open(states[4]).storage.read(['Old notes', 'FIRST'], 1, 3))).toBe('ell')
  for (const state of states.toReversed()) {
    expectSameBytes(book.save(), state)
    book.undo()
  }
  for (const state of states) {
    expectSameBytes(book.save(), state)
    book.redo()
  }
})

test('the Workbook stream is what would be saved now, in the clear', () => {
  const { book, sheet } = bookWith()
  const holdsIt = () => textOf(book.storage.read(['Workbook'])).includes('needle')
  book.setPassword('secret')
  expect(holdsIt()).toBe(false)
  book.transaction('Edit', () => {
    sheet.setValue(0, 0, 'needle')
    expect(holdsIt()).toBe(true)
  })
  expect(holdsIt()).toBe(true)
  book.undo()
  expect(holdsIt()).toBe(false)
})

test('a refusal names its cause and changes nothing', () => {
  const book = reopened(Workbook.create())
  const { storage } = book
  storage.addStream(['Data'], bytesOf('x'))
  const { revision } = book
  const refusals = [
    [() => storage.delete(['WORKBOOK']), 'protected'],
    [() => storage.rename(['Workbook'], 'Other'), 'protected'],
    [() => storage.delete([]), 'protected'],
    [() => storage.addStorage([]), 'invalid-name'],
    [() => storage.addStorage(['Book']), 'invalid-name'],
    [() => storage.rename(['Data'], 'encryption'), 'invalid-name'],
    [() => storage.rename(['Data'], 'a/b'), 'invalid-name'],
    [() => storage.addStorage(['DATA']), 'invalid-name'],
    [() => storage.addStorage(['Data', 'Below']), 'invalid-argument'],
    [() => storage.delete(['Absent']), 'invalid-argument'],
    [() => storage.read(['Data'], -1), 'invalid-argument'],
  ]
  expect(refusals.map(([action]) => refusal(action))).toEqual(refusals.map(([, code]) => code))
  expect([book.revision, pathsOf(book)]).toEqual([revision, ['', 'Data', 'Workbook']])
})

describe.skipIf(lacks('corpus', 'xlscheck'))('in files from Excel', () => {
  test.each([
    ['poi/SimpleMacro.xls', /^_VBA_PROJECT_CUR$/, 'Macros'],
    ['poi/WithEmbeddedObjects.xls', /^MBD/, 'An embedded object'],
    ['sheetjs/pivot_table_test.xls', /^_SX_DB_CUR$/, 'Data of pivot tables'],
  ])('%s refers to a storage, which comes back whole after a delete', (name, pattern, purpose) => {
    const original = corpusBytes(name)
    const book = Workbook.open(original)
    const entry = book.storage.entries().find((candidate) => pattern.test(candidate.name))
    expect(entry).toMatchObject({ purpose, referenced: true, protected: false })
    expect(book.storage.entries().find(({ path }) => path[0] === '\x05SummaryInformation').referenced).toBe(false)
    book.storage.delete(entry.path)
    expect(CompoundFile.open(book.save()).root.find(entry.name)).toBeUndefined()
    book.undo()
    expect(diff(original, book.save())).toEqual([])
    expect(reopened(book).storage.entries()).toContainEqual(entry)
  })
})
