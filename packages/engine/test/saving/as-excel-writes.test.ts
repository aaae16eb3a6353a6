import { describe, expect, test } from 'vitest'
import { bookWith, refusal, reopened, withRecords } from '../support/books.ts'
import { lacks } from '../support/outside.ts'
import { bodiesOf, openCorpus } from './support.ts'

test('typed volatile formulas, and their copies, ask to be calculated always', () => {
  const { book, sheet } = bookWith([['=NOW()'], ['=1+RAND()'], ['=1+1'], ['= OFFSET(C1,1,1)']])
  sheet.range('A1').copyTo(sheet.range('A5'))
  sheet.setArrayFormula('A6', '=TODAY()+{1}')
  const saved = book.save()
  expect(bodiesOf(saved, 0x06).map((body) => body[14] & 1)).toEqual([1, 1, 0, 1, 1, 1])
  expect(bodiesOf(saved, 0x221)[0][6] & 1).toBe(1)
})

test('a number too small for Excel is stored as 0', () => {
  const { book, sheet } = bookWith([[5e-324, -1e-310, '=1E-300/1E+10', 2 ** -1022]])
  sheet.range('E1').enter('1e-310')
  expect([...reopened(book).sheets[0].cells()].map(({ value }) => value)).toEqual([0, 0, 0, 2 ** -1022, 0])
})

describe('sheet names from a sloppy writer', () => {
  function openWith(...names: string[]) {
    const { book, sheet } = bookWith()
    for (const [index] of names.slice(1).entries()) book.addSheet().setValue(0, 0, index + 1)
    if (names.length > 1) sheet.setFormula(0, 0, '=Sheet2!A1')
    return withRecords(book, ({ id, data }) => {
      const name = id === 0x85 ? names.shift() : undefined
      return {
        id,
        data: name === undefined ? data : Uint8Array.of(...data.subarray(0, 6), name.length, 0, ...Buffer.from(name)),
      }
    })
  }

  test('are mended with a notice, and formulas keep their sheets', () => {
    const book = openWith('Data', 'DATA', 'Data (2)', 'a/b', '', "'q'")
    const names = ['Data', 'DATA (3)', 'Data (2)', 'a_b', 'Sheet', '_q_']
    expect(book.source.notices).toEqual([
      { kind: 'changed', message: expect.stringContaining('("DATA" is now "DATA (3)" and 3 more)') },
    ])
    const again = reopened(book)
    expect([again.sheets.map(({ name }) => name), again.source.notices, book.undoLabel]).toEqual([names, [], undefined])
    expect(again.sheets[0].cell(0, 0).formula).toBe("='DATA (3)'!A1")
  })

  test('are kept with a notice if they are only too long', () => {
    const book = openWith('x'.repeat(40))
    expect([book.sheets[0].name.length, book.source.notices[0].message]).toEqual([40, expect.stringMatching(/31/)])
  })
})

describe('a reserved workbook', () => {
  test('checks its password to modify, binds no call, and stays reserved', () => {
    const sharing = { id: 0x5b, data: Uint8Array.of(0, 0, 0xaf, 0x83, 1, 0, 0, 65) }
    const book = withRecords(bookWith().book, (record) => (record.id === 0x5c ? [record, sharing] : record))
    book.sheets[0].setValue(0, 0, 1)
    const { protection } = reopened(book)
    expect([protection.writeReserved, protection.readOnlyRecommended]).toEqual([true, false])
    expect(['', 'other', 'password'].map((text) => refusal(() => protection.assertMayModify(text)))).toEqual([
      'password-required',
      'wrong-password',
      undefined,
    ])
  })

  test.skipIf(lacks('corpus'))('is recognised in real files', () => {
    const marks = ['ReadOnlyRecommended', '61287', 'Simple'].map((name) => {
      const { protection } = openCorpus(`poi/${name}.xls`)
      return [protection.readOnlyRecommended, protection.writeReserved]
    })
    expect(marks).toEqual([
      [true, false],
      [false, true],
      [false, false],
    ])
  })
})
