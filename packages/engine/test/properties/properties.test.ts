import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { codePageValue, readPropertyStream, writePropertyStream } from '../../src/biff/properties/property-set.ts'
import { editSummary, readSummary } from '../../src/biff/properties/summary.ts'
import { CompoundFile } from '../../src/cfb/index.ts'
import { Workbook } from '../../src/index.ts'
import { refusal, reopened } from '../support/books.ts'
import { corpusBytes, corpusNames, lacks, python, writeScratch } from '../support/outside.ts'

const SUMMARY = '\x05SummaryInformation'
const FILLED = { title: 'Budget €', subject: 'Année', author: 'Zoë', keywords: 'a, b', comments: 'One\nTwo' }

function summaryIn(codePage) {
  const blank = readPropertyStream(editSummary(undefined, {}))
  return writePropertyStream({ ...blank, properties: new Map([[1, codePageValue(codePage)]]) })
}

const codePageOf = (bytes) => Buffer.from(readPropertyStream(bytes).properties.get(1)).readUInt16LE(4)

test('properties are saved, undone and redone as one step', () => {
  const book = Workbook.create()
  const blank = book.save()
  book.properties.set(FILLED)
  book.properties.set({ title: FILLED.title })
  expect(reopened(book).properties.get()).toMatchObject(FILLED)
  book.undo()
  expect([book.undoLabel, book.save()]).toEqual([undefined, blank])
  book.redo()
  book.properties.set({ author: '' })
  expect(book.properties.get()).toMatchObject({ ...FILLED, author: '' })
})

test('what cannot be stored is refused whole', () => {
  const book = Workbook.create()
  for (const comments of ['a\0b', 'x'.repeat(10_001)])
    expect(refusal(() => book.properties.set({ title: 'T', comments }))).toBe('invalid-argument')
  expect(book.properties.get().title).toBe('')
})

test.each([
  [1252, 'Zoë', 'Café', 1252],
  [1251, 'Иван', 'Отчёт', 1251],
  [10000, 'Zoë', 'Café', 10000],
  [1200, 'Zoë', '予算', 1200],
  [1252, 'Zoë', '予算 📈', 65001],
  [932, 'Aki', '予算', 65001],
])('in code page %i, beside %s, a title of %s ends in code page %i', (codePage, author, title, expected) => {
  const edited = editSummary(editSummary(summaryIn(codePage), { author }), { title })
  expect(readSummary(edited)).toMatchObject({ author, title })
  expect(codePageOf(edited)).toBe(expected)
})

test('a damaged stream can still be read and edited', () => {
  const sound = editSummary(undefined, FILLED)
  const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 8 })
  const property = fc.property(changes, fc.nat(sound.length * 3), (list, length) => {
    const bytes = list.reduce((copy, [at, value]) => copy.with(at, value), sound).subarray(0, length)
    expect(readSummary(editSummary(bytes, { title: 'Ünï' })).title).toBe('Ünï')
  })
  fc.assert(property, { seed: 5, numRuns: 1000 })
})

describe.skipIf(lacks('corpus', 'olefile'))('by olefile', () => {
  const OLEFILE = `
import json, sys, olefile
def read(path):
    properties = olefile.OleFileIO(path).getproperties("\\x05SummaryInformation")
    return {id: value.decode("latin-1").rstrip("\\0") if isinstance(value, bytes) else str(value) for id, value in properties.items() if id}
json.dump([read(path) for path in json.load(sys.stdin)], sys.stdout)`

  test('a new title changes no other property of any corpus workbook', () => {
    const summaries = corpusNames()
      .map(corpusBytes)
      .filter(CompoundFile.isCompoundFile)
      .map((bytes) => CompoundFile.open(bytes).root)
      .filter((root) => root.find(SUMMARY)?.size > 0)
      .map((root) => root.openStream(SUMMARY).view())
    const read = (streams) =>
      python(
        OLEFILE,
        streams.map((stream) => {
          const file = CompoundFile.create()
          file.root.createStream(SUMMARY).adopt(stream)
          return writeScratch(file.save())
        }),
      )
    const expected = read(summaries).map((properties) => ({ 1: '1252', ...properties, 2: 'New title' }))
    const actual = read(summaries.map((stream) => editSummary(stream, { title: 'New title' })))
    // olefile leaves text in UTF-16 undecoded.
    for (const properties of actual) properties[2] = properties[2].replaceAll('\0', '')
    expect(summaries.length).toBeGreaterThan(400)
    expect(actual).toEqual(expected)
  })

  test('what Excel wrote is read', () => {
    expect(Workbook.open(corpusBytes('poi/SampleSS.xls')).properties.get()).toMatchObject({
      title: 'Sample Spreadsheet',
      subject: 'Spreadsheet for testing',
      keywords: 'Testing Sample Formulas',
      application: 'Microsoft Excel',
      created: new Date('2008-01-04T11:51:36Z'),
    })
  })
})
