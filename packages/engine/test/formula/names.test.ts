import { describe, expect, it } from 'vitest'
import { decodePath, encodePath } from '../../src/biff/links/virtual-path.ts'
import { parseRange, Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened } from '../support/books.ts'
import { corpusBytes, lacks } from '../support/outside.ts'

const listed = (book) =>
  book.names.list().map(({ sheet, name, formula }) => `${sheet ? `${sheet}!` : ''}${name}${formula}`)
const shown = (sheet, col) => [sheet.cell(0, col).formula, sheet.cell(0, col).text]

describe('defined names', () => {
  it('give their value to formulas that were waiting for them, until they are deleted', () => {
    const { book, sheet } = bookWith([[4, '=rate*2']])
    expect(shown(sheet, 1)).toEqual(['=rate*2', '#NAME?'])
    book.names.define('Rate', '=$A$1')
    expect(shown(sheet, 1)).toEqual(['=Rate*2', '8'])
    expect(listed(reopened(book))).toEqual(['Rate=Sheet1!$A$1'])
    book.names.define('RATE', '=5')
    book.names.rename('rate', 'Größe')
    expect(shown(reopened(book).sheets[0], 1)).toEqual(['=Größe*2', '10'])
    book.names.delete('Größe')
    expect(shown(sheet, 1)).toEqual(['=Größe*2', '#NAME?'])
    expect(listed(reopened(book))).toEqual([])
    book.undo()
    expect(shown(sheet, 1)).toEqual(['=Größe*2', '10'])
  })

  it('keep later names in their places when one is deleted', () => {
    const { book, sheet } = bookWith()
    book.names.define('First', '=1')
    book.names.define('Second', '=2')
    sheet.setFormula(0, 0, '=Second')
    book.names.delete('First')
    expect(shown(reopened(book).sheets[0], 0)).toEqual(['=Second', '2'])
  })

  it('can take a spelling that formulas were waiting for', () => {
    const { book, sheet } = bookWith([['=Wanted', '=Own']])
    book.names.define('Other', '=7')
    book.names.rename('Other', 'Wanted')
    book.names.define('Own', '=8', { sheet: 'Sheet1' })
    expect([shown(sheet, 0), shown(sheet, 1)]).toEqual([
      ['=Wanted', '7'],
      ['=Own', '8'],
    ])
  })

  it("of a sheet hide the workbook's, and leave their uses to it when deleted", () => {
    const { book, sheet } = bookWith()
    const other = book.addSheet('Other')
    book.names.define('Size', '=1')
    book.names.define('Size', '=2', { sheet: 'Sheet1' })
    sheet.setFormula(0, 0, '=Size*10+[0]!Size')
    other.setFormula(0, 0, '=Size*10+Sheet1!Size')
    expect([shown(sheet, 0), shown(other, 0)]).toEqual([
      ['=Size*10+[0]!Size', '21'],
      ['=Size*10+Sheet1!Size', '12'],
    ])
    book.names.delete('Size', { sheet: 'Sheet1' })
    expect(shown(sheet, 0)).toEqual(['=Size*10+Size', '11'])
  })

  it('count their relative references from the cell that uses them', () => {
    const { book, sheet } = bookWith([[1, 2, 3]])
    book.names.define('Before', '=A1', { origin: { row: 0, col: 1 } })
    sheet.setFormula(0, 3, '=Before')
    expect(sheet.cell(0, 3).value).toBe(3)
    expect(book.names.get('Before', { origin: { row: 4, col: 4 } }).formula).toBe('=Sheet1!D5')
  })

  it('are copied with a sheet, and go with it', () => {
    const { book, sheet } = bookWith([[1, '=Input+Own']])
    book.names.define('Input', '=$A$1')
    book.names.define('Own', '=Input*10', { sheet: 'Sheet1' })
    const copy = sheet.duplicate('Copy')
    copy.setValue(0, 0, 2)
    expect([sheet.cell(0, 1).value, copy.cell(0, 1).value]).toEqual([11, 22])
    sheet.setFormula(0, 2, '=Copy!Own')
    copy.delete()
    expect(shown(sheet, 2)).toEqual(['=#REF!', '#REF!'])
    expect(listed(reopened(book))).toEqual(['Input=Sheet1!$A$1', 'Sheet1!Own=Input*10'])
  })

  it.each(['', 'A1', 'iv65536', 'R1C1', 'r', 'C', '1st', 'two words', 'a-b', 'TRUE', '_xlfn.X', 'x'.repeat(256)])(
    'cannot be called "%s"',
    (name) => expect(refusal(() => bookWith().book.names.define(name, '=1'))).toBe('invalid-name'),
  )

  it('cannot be renamed to one in use, or changed when unknown', () => {
    const { names } = bookWith().book
    names.define('One', '=1')
    names.define('Two', '=2')
    expect(refusal(() => names.rename('One', 'two'))).toBe('invalid-name')
    expect(refusal(() => names.delete('Three'))).toBe('invalid-name')
    expect(refusal(() => names.define('One', '=1', { sheet: 'Nowhere' }))).toBe('invalid-argument')
  })

  it('lead to their cells', () => {
    const { book } = bookWith()
    book.addSheet('Q1 sales')
    book.names.define('Parts', "='Q1 sales'!$A$1,'Q1 sales'!$C:$C")
    book.names.define('Sum', '=SUM($A$1)')
    expect(book.names.locate('parts')).toEqual({ sheet: 'Q1 sales', ranges: ['A1', 'C:C'].map(parseRange) })
    expect(book.names.locate("'q1 sales'!b2")).toEqual({ sheet: 'Q1 sales', ranges: [parseRange('B2')] })
    for (const text of ['Sum', 'Unknown', 'Nowhere!A1', 'A1+1']) expect(book.names.locate(text)).toBeUndefined()
  })
})

describe('links to other workbooks', () => {
  it.each([
    'a.xls',
    'C:\\x\\a.xls',
    '\\x\\a.xls',
    '..\\..\\x\\a.xls',
    '\\\\host\\share\\a.xls',
    'https://example.com/a.xls',
  ])('keep the path %s', (path) => expect(decodePath(encodePath(path))).toBe(path))

  it('are saved with add-in and newer functions, and gain sheets later', () => {
    const formulas = [
      "='C:\\x\\[a.xls]One'!A1+'C:\\x\\a.xls'!Rate",
      '=EDATE(1,1)+IFERROR(1,2)',
      "='C:\\x\\[a.xls]Zwölf €'!B2+ISODD(1)",
    ]
    const book = reopened(bookWith([formulas.slice(0, 2)]).book)
    book.sheets[0].setFormula(0, 2, formulas[2].replace('C:\\x\\', ''))
    expect([...reopened(book).sheets[0].cells()].map((cell) => cell.formula)).toEqual(formulas)
  })
})

it("the link to the workbook itself counts the workbook's sheets", () => {
  const book = reopened(bookWith([['=Sheet1!B1']]).book)
  book.addSheet('More')
  expect([...recordsOf(book.save()).find(({ id }) => id === 0x1ae).data]).toEqual([2, 0, 1, 4])
})

describe.skipIf(lacks('corpus'))('in files that Excel wrote', () => {
  const linkRecords = (bytes) =>
    recordsOf(bytes)
      .filter(({ id }) => [0x1ae, 0x23, 0x59, 0x5a, 0x17, 0x18, 0x894].includes(id))
      .map(({ id, data }) => `${id} ${Buffer.from(data).toString('hex')}`)

  it.each(['poi/XRefCalc.xls', 'poi/49185.xls', 'poi/49219.xls'])(
    '%s keeps its records when a name is added',
    (name) => {
      const book = Workbook.open(corpusBytes(name))
      book.names.define('Added', '=1')
      expect(linkRecords(book.save()).slice(0, -1)).toEqual(linkRecords(corpusBytes(name)))
    },
  )

  it("a name's comment follows its renaming", () => {
    const book = Workbook.open(corpusBytes('poi/49185.xls'))
    book.names.rename('foobarName', 'Short')
    const comment = recordsOf(book.save()).find(({ id }) => id === 0x894).data
    expect(Buffer.from(comment.subarray(12)).toString('latin1')).toBe('\x05\0\x11\0\0Short\0This is a comment')
  })
})
