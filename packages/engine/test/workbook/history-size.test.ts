import fc from 'fast-check'
import { expect, test } from 'vitest'
import { type Sheet, Workbook } from '../../src/index.ts'

const [ROWS, COLUMNS] = [150, 11]

const valuesOf = (sheet: Sheet) =>
  [...sheet.cells()].filter(({ value }) => value !== null).map(({ row, col, value }) => [row, col, value])

/** Each is made to a sheet and to plain arrays. */
const EDITS = {
  delete(sheet, rows, at, count) {
    sheet.deleteRows(at, count)
    rows.splice(at, count)
  },
  insert(sheet, rows, at, count) {
    sheet.insertRows(at, count)
    rows.splice(at, 0, ...Array.from({ length: count }, () => []))
  },
  write(sheet, rows, at, count) {
    sheet.setValue(at, 2, -count)
    rows[at][2] = -count
  },
  column(sheet, rows, _, count) {
    sheet.deleteColumns(count % COLUMNS)
    for (const row of rows) row.splice(count % COLUMNS, 1)
  },
  format: (sheet, _, at, count) => sheet.setFormat(`A${at + 1}:D${at + count}`, { font: { weight: 700 } }),
}

const edit = fc.record({
  kind: fc.constantFrom('delete', 'delete', 'delete', 'insert', 'read', 'write', 'format', 'column', 'undo'),
  at: fc.nat(ROWS),
  count: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 40 })),
})

test('rows that are deleted lazily are, to every read, edit and undo, as if they had gone at once', () => {
  const made = Workbook.create()
  const start = Array.from({ length: ROWS }, (_, row) => Array.from({ length: COLUMNS }, (_, col) => row * 100 + col))
  made.activeSheet.range('A1').setValues(start)
  const original = made.save()
  const check = (edits) => {
    const book = Workbook.open(original)
    const sheet = book.activeSheet
    const states = [start]
    for (const { kind, at, count } of edits) {
      const [rows, { revision }] = [states.at(-1).map((row) => [...row]), book]
      if (kind === 'read') expect(sheet.cell(at, 9).value).toBe(rows[at]?.[9] ?? null)
      if (kind === 'undo' && book.undo()) states.pop()
      while (rows.length <= at) rows.push([])
      EDITS[kind]?.(sheet, rows, at, count)
      if (kind !== 'undo' && book.revision !== revision) states.push(rows)
    }
    const expected = states
      .at(-1)
      .flatMap((line, row) => line.flatMap((value, col) => (value == null ? [] : [[row, col, value]])))
    let steps = 0
    while (book.undo()) steps++
    expect(Buffer.compare(Workbook.open(book.save()).save(), Workbook.open(original).save())).toBe(0)
    for (; steps > 0; steps--) book.redo()
    expect(valuesOf(sheet)).toEqual(expected)
  }
  fc.assert(fc.property(fc.array(edit, { maxLength: 25, size: 'max' }), check), { seed: 19, numRuns: 40 })
})

function undoCount(book: Workbook): number {
  let count = 0
  while (book.undo()) count++
  return count
}

test('a deleted row costs the history little, and trimming drops the oldest steps but never the newest', () => {
  const book = Workbook.create()
  const sheet = book.activeSheet
  sheet.range('A1:T1000').enter('1')
  const filled = book.revision
  for (let row = 0; row < 50; row++) sheet.deleteRows(row * 9)
  book.trimHistory(100_000)
  expect(undoCount(book)).toBe(50)
  expect([book.revision, sheet.usedRange?.bottom]).toEqual([filled, 999])

  sheet.setValue(0, 0, 2)
  sheet.range('A1:T1000').clear('all')
  book.trimHistory(0)
  expect(undoCount(book)).toBe(1)
  expect(sheet.cell(0, 0).value).toBe(2)
  expect(() => book.trimHistory(Number.NaN)).toThrow('cannot be trimmed')
})

test('links that are added one by one replace each other, and stay out of a duplicate and of earlier steps', () => {
  const book = Workbook.create()
  const sheet = book.activeSheet
  const add = (to: Sheet, range: string) => to.hyperlinks.add(range, { address: `https://example.com/${range}` })
  const links = (of: Sheet) => of.hyperlinks.all().map(({ address }) => address.slice(20))
  for (const range of ['A1', 'B1:B99', 'A2']) add(sheet, range)
  const copy = sheet.duplicate()
  add(sheet, 'A3')
  add(copy, 'A4')
  add(sheet, 'B1:B100')
  add(sheet, 'A3:A4')
  const after = [
    ['A1', 'A2', 'B1:B100', 'A3:A4'],
    ['A1', 'B1:B99', 'A2', 'A4'],
  ]
  expect([links(sheet), links(copy)]).toEqual(after)
  for (let step = 0; step < 6; step++) book.undo()
  expect(links(sheet)).toEqual(['A1', 'B1:B99'])
  while (book.redo());
  expect([links(sheet), links(copy)]).toEqual(after)
})

test('duplicates are computed as they join the others, and a span that takes one in is too', () => {
  const book = Workbook.create()
  const first = book.activeSheet
  const other = book.addSheet('Other')
  first.setValue(0, 0, 1)
  first.setFormula(1, 0, '=A1+Other!B1')
  const copy = first.duplicate('Copy')
  copy.setValue(0, 0, 10)
  other.setValue(0, 1, 100)
  expect([first, copy].map((sheet) => sheet.cell(1, 0).value)).toEqual([101, 110])

  other.setFormula(2, 2, '=SUM(Sheet1:Other!A2)')
  copy.duplicate('Again')
  expect(other.cell(2, 2).value).toBe(321)
  book.undo()
  other.setValue(0, 1, 0)
  expect(other.cell(2, 2).value).toBe(11)
})
