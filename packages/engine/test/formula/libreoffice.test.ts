import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { bookWith, fileWithRecords } from '../support/books.ts'
import { lacks, libreOffice, lint, writeScratch } from '../support/outside.ts'

/** Formulas with their results. Data!A1:B3 holds 1 to 6, row by row, and the formulas stand from A2 down. */
const TYPED = [
  ['=Data!A1:A3*10', '30'],
  ['=-2^2+2^-1*4-50%', '5.5'],
  ['=N(1+2&3*4="312")', '1'],
  ['= ( 1 + 2 ) *\n SUM( 1, 2 )', '9'],
  ['="é""€"&LEN("ab")', 'é"€2'],
  ['=IF(Data!A1>1,1/0,IF(Data!A2=3,"inner",))', 'inner'],
  ['=CHOOSE(3,1/0,"b",Data!B3,4)+1', '7'],
  ['=SUM(IF(TRUE,Data!A1:A3,Data!B1:B3))', '9'],
  ['=SUM(Data!B:B)+SUM(Data!$1:$2)', '22'],
  ["=SUM('Data:Q1 sales'!A1)+'Q1 sales'!$A$1", '201'],
  ['=SUM((Data!A1,Data!B2:B3))', '11'],
  ['=Data!A2:B2 Data!B1:B3', '4'],
  ['=SUM(Data!A1:INDEX(Data!B1:B3,2))', '10'],
  ['=SUM((C1,D1:E1),C1:E1 D:D)', '32'],
  ['=SUM({1,2;3,-4}*{10,100})+COUNTA({"a",TRUE,#N/A})', '-157'],
  ['=SUMPRODUCT((Data!A1:A3>1)*Data!B1:B3)', '10'],
  ['{=SUM(IF(ISERROR(1/(Data!A1:A3-3)),100,Data!B1:B3))}', '108'],
  ['{=MAX(LEN(Data!A1:A3*5))}', '2'],
  ['=INDEX(MMULT(Data!A1:B2,Data!A1:B2),2,1)', '15'],
  ["=Rate*Local+'Q1 sales'!Local", '7'],
  ['=SUM(Growing)', '9'],
  ['=Beside+1', '1'],
  ['=OFFSET(Data!A1,1,1)+INDIRECT("D1")', '12'],
  ['=DAY(EOMONTH(DATE(2024,2,1),0))&DEC2HEX(255)', '29FF'],
  ['=IFERROR(1/0,"none")&COUNTIFS(Data!A1:A3,">1",Data!B1:B3,"<6")', 'none1'],
  ['=ERROR.TYPE(Undefined)', '5'],
  ['=ERROR.TYPE(Data!#REF!)', '4'],
  ['=SIGN(NOW())', '1'],
]

function typedBook() {
  const { book, sheet } = bookWith([['Results', null, 7, 8, 9]])
  const data = book.addSheet('Data')
  for (let cell = 0; cell < 6; cell++) data.setValue(cell >> 1, cell & 1, cell + 1)
  book.addSheet('Q1 sales').setValue(0, 0, 100)
  book.names.define('Rate', '=0.5')
  book.names.define('Local', '=Data!$B$2', { sheet: 'Sheet1' })
  book.names.define('Local', '=5', { sheet: 'Q1 sales' })
  book.names.define('Growing', '=OFFSET(Data!$A$1,0,0,COUNT(Data!$A:$A),1)')
  book.names.define('Beside', '=Sheet1!B1')
  for (const [index, [formula]] of TYPED.entries()) {
    if (formula.startsWith('{')) sheet.setArrayFormula(`A${index + 2}`, formula.slice(1, -1))
    else sheet.setFormula(index + 1, 0, formula)
  }
  return { book, sheet }
}

/** Gives every formula a wrong result, so that a reader that shows the right one has computed it. */
function spoilResult({ id, data }) {
  if (id === 0x06) data.fill(0x40, 6, 14)
  return id === 0x207 ? [] : { id, data }
}

describe('formulas that we typed', () => {
  const expected = TYPED.map(([, result]) => result)

  it('give the expected results', () => {
    const { sheet } = typedBook()
    expect(TYPED.map((_, index) => sheet.cell(index + 1, 0).text)).toEqual(expected)
  })

  it.skipIf(lacks('libreoffice', 'xlscheck'))('give the same in LibreOffice', { timeout: 300_000 }, () => {
    const { book } = typedBook()
    expect(lint(book.save())).toEqual([])
    const [csv] = libreOffice('csv:Text - txt - csv (StarCalc):9,,76', [
      writeScratch(fileWithRecords(book, spoilResult)),
    ])
    const lines = readFileSync(csv, 'utf8').trimEnd().split('\n')
    expect(lines.slice(1).map((line) => line.split('\t')[0])).toEqual(expected)
  })
})
