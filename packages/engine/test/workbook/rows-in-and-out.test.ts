import { inspect } from 'node:util'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { Workbook } from '../../src/index.ts'
import { bookWith, refusal, reopened } from '../support/books.ts'
import { lacks, python, writeScratch } from '../support/outside.ts'

describe('rows of values', () => {
  test('grow from the corner as one step, keep text as text, and recalculate', () => {
    const { book, sheet } = bookWith([['=SUM(B2:C3)'], [null, 'old', 'old', 'kept']])
    const spanned = sheet.range('B2').setValues([['=1+1', null, undefined], [2, 3, true], ['007']])
    expect(spanned).toEqual({ top: 1, left: 1, bottom: 3, right: 3 })
    expect(reopened(book).sheets[0].range('A:D').values()).toEqual([
      [5, null, null, null],
      [null, '=1+1', null, 'kept'],
      [null, 2, 3, true],
      [null, '007', null, null],
    ])
    book.undo()
    expect(sheet.range('2:2').values()).toEqual([[null, 'old', 'old', 'kept']])
    expect(sheet.range('H:I').values()).toEqual([])
  })

  test.each([true, false])('are refused whole, with the place (history: %s)', (history) => {
    const book = Workbook.create({ history })
    const [sheet] = book.sheets
    expect(() => sheet.range('B2').setValues([[1, Number.NaN]])).toThrow(/^C2: .*NaN/)
    expect(refusal(() => sheet.range('IV1').setValues([[1, 2]]))).toBe('out-of-range')
    expect(refusal(() => sheet.range('A1').setValues([1, 2]))).toBe('invalid-argument')
    expect(sheet.usedRange).toBeUndefined()
    const { revision } = book
    sheet.range('A1').setValues([[1]])
    expect([book.revision === revision, book.undo()]).toEqual([false, history])
  })

  test('are objects by heading, whatever the headings are', () => {
    const { sheet } = bookWith([['a', 'a', null, '__proto__', 2024], [1, 2, 3, 4, 5], [], [6]])
    expect(JSON.stringify(sheet.range('A:E').objects())).toBe(
      '[{"2024":5,"a":1,"a_2":2,"C":3,"__proto__":4},{"2024":null,"a":6,"a_2":null,"C":null,"__proto__":null}]',
    )
    sheet.range('G1').setObjects([{ a: 1, b: 2 }], ['b'])
    expect(sheet.range('G:H').values()).toEqual([
      ['b', null],
      [2, null],
    ])
  })
})

describe('dates', () => {
  test.each([false, true])('come back to the millisecond (1904: %s)', (date1904) => {
    const range = {
      min: new Date(date1904 ? '1904-01-01' : '1900-01-01'),
      max: new Date('9999-12-31'),
      noInvalidDate: true,
    }
    const dates = fc.sample(fc.date(range), { seed: 1, numRuns: 300 })
    const book = Workbook.create({ date1904 })
    book.sheets[0].range('A1').setValues(dates.map((date) => [date]))
    expect(reopened(book).date1904).toBe(date1904)
    expect(reopened(book).sheets[0].range('A:A').values({ dates: true }).flat()).toEqual(dates)
  })

  test('get a date format unless the cell has one, and only cells that show one give one', () => {
    const { sheet } = bookWith([[null, null, null, 45_000, 1.5]])
    sheet.setFormat('B1', { formatString: 'd mmm' })
    sheet.setFormat('E1', { formatString: '[h]:mm' })
    sheet.setValue(0, 0, runInNewContext('new Date("1900-02-28")'))
    sheet.range('B1').setValues([[new Date('2024-03-01'), new Date('2024-03-01T18:30Z')]])
    expect([...sheet.cells()].map(({ text }) => text)).toEqual(['2/28/00', '1 Mar', '3/1/24 18:30', '45000', '36:00'])
    expect([sheet.cell('A1').value, sheet.cell('D1').date, sheet.cell('E1').date]).toEqual([59, null, null])
    for (const bad of ['1899-12-30', 'never'])
      expect(refusal(() => sheet.setValue(0, 0, new Date(bad)))).toBe('invalid-argument')
  })

  test.skipIf(lacks('xlrd'))('are read alike by xlrd in a 1904 workbook', () => {
    const book = Workbook.create({ date1904: true })
    book.sheets[0].setValue(0, 0, new Date('2024-03-01T18:30Z'))
    const read = `import json, sys, xlrd
book = xlrd.open_workbook(json.load(sys.stdin))
cell = book.sheet_by_index(0).cell(0, 0)
print(json.dumps([cell.ctype == xlrd.XL_CELL_DATE, *xlrd.xldate_as_tuple(cell.value, book.datemode)]))`
    expect(python(read, writeScratch(book.save()))).toEqual([true, 2024, 3, 1, 18, 30, 0])
  })
})

test('a replacement as text cannot become a number or change what a formula does', () => {
  const { book, sheet } = bookWith([['{x}', '="Dear {x}"&A2', '=A2', 'No. {x}']])
  expect(book.search.replace({ text: '{x}' }, '="&1', { asText: true })).toBe(3)
  expect(book.search.replace({ text: 'A2' }, '1', { asText: true })).toBe(0)
  expect(sheet.range('A1:D1').values()).toEqual([['="&1', 'Dear ="&1', 0, 'No. ="&1']])
  expect(sheet.cell('A1').formula).toBeNull()
})

test('the mistakes of a newcomer say what to write instead', () => {
  const { book, sheet } = bookWith()
  const advice = (message) =>
    expect.objectContaining({ name: 'WorkbookError', message: expect.stringContaining(message) })
  expect(() => book.sheet(0)).toThrow(advice('book.sheets[0]'))
  expect(() => book.transaction(() => {})).toThrow(advice('a label and a function'))
  expect(() => new Workbook()).toThrow(advice('Workbook.create()'))
  expect(() => sheet.cell('A1:B2')).toThrow(advice('range()'))
  expect(() => sheet.setValue('B2', 1)).toThrow(advice('sheet.range("B2")'))
})

test('logging and JSON give a short view', () => {
  const { book, sheet } = bookWith([['=1/0']])
  const file = CompoundFile.open(book.save())
  const views = [
    [book, 'Sheet1'],
    [sheet, 'A1'],
    [sheet.range('B2:C3'), 'B2:C3'],
    [sheet.cell('A1'), '=1/0'],
    [sheet.cell('A1').value, '#DIV/0!'],
    [file, 'Workbook'],
    [file.root, 'Workbook'],
    [file.root.openStream('Workbook'), 'size'],
  ]
  for (const [subject, fact] of views) {
    expect(inspect(subject).split('\n').length).toBeLessThan(15)
    for (const text of [inspect(subject), JSON.stringify(subject)]) expect(text).toContain(fact)
  }
  expect(`${sheet.cell('A1').value}`).toBe('#DIV/0!')
})

test('a storage made over a stream can keep its bytes, and a cursor can enter it read-only', () => {
  const file = CompoundFile.create()
  file.root.createStream('Data').write(Uint8Array.of(1, 2))
  file.root.createStorage('Data', { convert: true })
  expect(() => file.root.createStorage('Data', { convert: true })).toThrow(/already/)
  const { root } = CompoundFile.open(file.save())
  const cursor = root.cursor().enter('Data', { readOnly: true })
  expect([...cursor.storage.openStream('CONTENTS').read()]).toEqual([1, 2])
  expect(() => cursor.storage.destroy('CONTENTS')).toThrow(/reading only/)
  expect(cursor.root).toBe(root)
})
