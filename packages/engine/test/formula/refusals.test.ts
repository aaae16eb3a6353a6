import { describe, expect, test } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { bookWith, reopened } from '../support/books.ts'

/** The message, and the text from the fault's position on. */
function fault(formula: string, enter: () => void) {
  try {
    enter()
  } catch (error) {
    expect(error.code).toBe('invalid-formula')
    return [formula.slice(error.position), error.message]
  }
}

describe('a call', () => {
  const { sheet } = bookWith()

  test.each([
    ['=COUNTIF(LEFT(B1:B3,1),"a")', 'LEFT(B1:B3,1),"a")', /Argument 1 of COUNTIF must be a reference/],
    ['=SUMIF({1,2},1)', '{1,2},1)', /Argument 1 of SUMIF/],
    ['=SUMIF(B1:B3,1,C1:C3*2)', 'C1:C3*2)', /Argument 3 of SUMIF/],
    ['=1+ROW(1)', '1)', /ROW/],
    ['=SUBTOTAL(9,B1,2)', '2)', /Argument 3 of SUBTOTAL/],
    ['=RANK(1,("a"))', '("a"))', /RANK/],
    ['=DSUM(B1:C3,1,"x")', '"x")', /DSUM/],
    ['=COUNTIFS(B1:B3,1,2,3)', '2,3)', /COUNTIFS/],
    ['=SUMIFS(B1:B3,C1:C3,1,D1:D3)', ')', /SUMIFS needs a criteria after each criteria_range/],
    ['=COUNTIFS(B1:B3,1,C1:C3)', ')', /COUNTIFS needs/],
    ['=IFS(B1,1,B2)', ')', /IFS needs/],
  ])('%s is refused', (formula, rest, reason) => {
    expect(fault(formula, () => sheet.setFormula(0, 0, formula))).toEqual([rest, expect.stringMatching(reason)])
  })

  test.each([
    '=COUNTIF(IF(B1,C1:C3,INDEX(D1:E3,0,1)),{1,2})',
    '=SUBTOTAL(9,OFFSET(INDIRECT("B1"),1,1),(B1,B2),CHOOSE(1,B1),B1:B3 B2:C2)',
    '=ROW()+ROW(Sales)+ROW(#REF!)+ROWS(1)+N(1)',
    '=SUMIF(B1:B3,1,)+SUMIFS(B1:B3,C1:C3,1,D1:D3,2)',
    '=SWITCH(1,2,3,4)',
  ])('%s is taken', (formula) => {
    sheet.setFormula(0, 0, formula)
    expect(sheet.cell(0, 0).formula).toBe(formula)
  })
})

describe('a rule', () => {
  function setUp() {
    const { book, sheet } = bookWith([['y']])
    book.addSheet('Other').setValue(0, 0, 'y')
    book.clearHistory()
    return { book, sheet }
  }

  test.each([
    ['=OR(A1={"x","y"})', '{"x","y"})', /array constant/],
    ['=SUM((B1,B2))', ',B2))', /union/],
    ['=SUM(B1:B3 B2:C2)', 'B2:C2)', /intersection/],
    ['=ISEVEN(A1)', 'ISEVEN(A1)', /add-in function ISEVEN/],
    ['=A1<EOMONTH(B1,0)', 'EOMONTH(B1,0)', /EOMONTH/],
    ['=OFFSET(Other!A1,0,0)', 'Other!A1,0,0)', /another sheet/],
    ['=Prices.xls!Rate', 'Prices.xls!Rate', /another workbook/],
  ])('cannot hold %s', (formula, rest, reason) => {
    const { book, sheet } = setUp()
    for (const add of [
      () => sheet.conditionalFormats.add('A1', { kind: 'formula', formula, format: {} }),
      () => sheet.validation.set('A1', { type: 'custom', formulas: [formula] }),
      () => sheet.validation.set('A1', { type: 'list', formulas: [formula] }),
    ])
      expect(fault(formula, add)).toEqual([rest, expect.stringMatching(reason)])
    expect(book.undoLabel).toBeUndefined()
  })

  test('cannot be a bare range, unless it is a list', () => {
    const set = (type) => fault('=B1:B3', () => setUp().sheet.validation.set('A1', { type, formulas: ['=B1:B3'] }))
    expect([set('custom')?.[1], set('list')]).toEqual([expect.stringMatching(/one value/), undefined])
  })

  test('reaches all of that through a name, which it stores without a sheet', () => {
    const { book, sheet } = setUp()
    book.names.define('Wanted', '={"x","y"}', { sheet: 'Other' })
    const format = { font: { weight: 700 } }
    sheet.conditionalFormats.add('A1', { kind: 'formula', formula: '=OR(A1=Other!Wanted)', format })
    const [again] = reopened(book).sheets
    expect(again.conditionalFormats.all()[0].formulas).toEqual(['=OR(A1=Other!Wanted)'])
    expect(again.conditionalFormats.looksIn('A1')).toHaveLength(1)
    expect(modelOf(again).parts.conditionalFormats[0].rules[0].formulas[0].tokens[5] & 0x1f).toBe(0x03)
  })

  test('stores a list on another sheet as one area', () => {
    const { book, sheet } = setUp()
    sheet.validation.set('A1', { type: 'list', formulas: ['=(Other!$A$1)'] })
    const [again] = reopened(book).sheets
    const { tokens } = modelOf(again).parts.validations[0].formulas[0]
    expect([tokens[0], tokens.length, again.validation.choices(0, 0).length]).toEqual([0x3b, 11, 1])
  })
})
