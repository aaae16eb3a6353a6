// Formulas share indexes and running results, and edits defer their work. None of that may show in a result.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { Evaluation, MODES } from '../../src/formula/evaluation/evaluation.ts'
import { Workspace } from '../../src/formula/evaluation/workspace.ts'
import { firstValue } from '../../src/formula/values/operand.ts'
import { ExactTally } from '../../src/formula/values/tally.ts'
import { type Sheet, Workbook } from '../../src/index.ts'
import { cellRange } from '../../src/model/range.ts'
import { bookWith, reopened } from '../support/books.ts'
import { cellAt, put, valueAt } from './support.ts'

const RUNS = Number(process.env.CALCULATION_RUNS ?? 25)
const ROWS = 90

/** A has a category, B an amount, C a number to rank by, and D a formula of B. */
const FORMULAS = [
  '=COUNTIF(A$1:A1,A1)',
  '=SUMIF(A$1:A1,A1,B$1:B1)',
  '=SUMIF(A:A,A1,D:D)',
  `=SUMIF(A$1:A$${ROWS},"a",B$1)+C1`,
  `=SUMIFS(B$1:B$${ROWS},A$1:A$${ROWS},A1,C$1:C$${ROWS},">"&C1)`,
  '=COUNTIFS(A$1:A1,"<>"&A1,C$1:C1,C1)',
  '=COUNTIF(A$1:A1,"?")+COUNTIF(B$1:B1,"")',
  `=COUNTIF(C$1:C$${ROWS},">"&C1)`,
  '=SUMIF(C$1:C1,"<="&C1,D$1:D1)',
  '=COUNTIF(A:A,"<"&A1)',
  '=MAX(B$1:B1)-MIN(0,D$1:D1)',
  '=SUM(B$1:C1,D1)+AVERAGE(D$1:D1)+COUNTA(A$1:A1)',
  '=SUBTOTAL(109,B$1:B1)+SUBTOTAL(3,A$1:A1)',
  '=AGGREGATE(4,7,B$1:B1)',
  '=SUMPRODUCT((A:A=A1)*C:C)',
  '=SUMPRODUCT(--(A:A<>A1),C:C)',
]

const VALUES = ['a', 'A', 'b', 'c', '7', 7, 0.1, -2.3, 1e17, 12, true, null, { code: '#N/A' }, { code: '#NUM!' }]

function listOf(count: number, formulas: readonly string[]) {
  const lines = Array.from(
    { length: count },
    (_, row) => `${'abcde'[(row * row) % 5]},${((row * 37) % 101) / 10},${(row * 7919) % 61}`,
  )
  const book = Workbook.open(new TextEncoder().encode(lines.join('\n')), { delimiter: ',' })
  const sheet = book.activeSheet
  for (const [index, formula] of ['=B1*1.1', ...formulas].entries())
    sheet.range({ top: 0, bottom: count - 1, left: 3 + index, right: 3 + index }).enter(formula)
  book.clearHistory()
  return { book, sheet }
}

/** The formulas whose results are not what each comes to by itself, sharing nothing. */
function wrongCells(sheet: Sheet, step = 1) {
  const model = modelOf(sheet)
  return [...sheet.cells()].flatMap(({ row, col, value, formula }) => {
    if (!formula || row % step !== 0) return []
    const workspace = new Workspace(model.book)
    const { code, kind } = model.cells.formulaAt(row, col)
    const alone = new Evaluation(workspace, model, cellRange(row, col)).result(workspace.programOf(code), MODES[kind])
    return (firstValue(alone) ?? 0) === value ? [] : [{ row, formula, value, alone }]
  })
}

const anyRow = fc.nat(ROWS + 2)
const action = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant('value'), anyRow, fc.nat(3), fc.constantFrom(...VALUES)) },
  fc.tuple(fc.constant('formula'), anyRow, fc.nat(2), fc.constantFrom('=$Z$1', '=IF($Z$1>3,"b",2)')),
  fc.tuple(fc.constant('value'), fc.constant(0), fc.constant(25), fc.nat(7)),
  fc.tuple(fc.constantFrom('hide', 'format', 'refused', 'transaction'), anyRow),
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom('undo', 'undo', 'redo', 'read', 'check')) },
)

function perform(book: Workbook, [kind, row, col, content]) {
  const sheet = book.activeSheet
  const refused = () =>
    book.transaction('Refused', () => {
      sheet.setValue(row, 1, 99)
      if (row % 2 === 0) sheet.cell(0, 4)
      sheet.setFormula(row, 0, '=(')
    })
  if (kind === 'value') sheet.setValue(row, col, content)
  else if (kind === 'formula') sheet.setFormula(row, col, content)
  else if (kind === 'hide') sheet.rows.setHidden(row, 1, true)
  else if (kind === 'format') sheet.setFormat(cellRange(row, 4), { formatString: '0.00' })
  else if (kind === 'refused') expect(refused).toThrow()
  else if (kind === 'transaction')
    book.transaction('Two', () => [sheet.setValue(row, 0, 'c'), sheet.setValue(row, 1, 5)])
  else if (kind === 'read') sheet.cell(0, 4)
  else if (kind === 'check') expect(wrongCells(sheet)).toEqual([])
  else book[kind]()
}

const valuesOf = (sheet: Sheet) => [...sheet.cells()].map(({ value }) => value)

it('gives the results of a fresh recalculation after any edits, reads, undoing and redoing', () => {
  const formulas = fc.subarray(FORMULAS, { minLength: 3, maxLength: 3 })
  const property = fc.property(
    formulas,
    fc.array(action, { minLength: 8, maxLength: 25 }),
    fc.boolean(),
    (chosen, actions, isWatched) => {
      const { book, sheet } = listOf(ROWS, chosen)
      const original = valuesOf(sheet)
      if (isWatched) book.onChange(() => undefined)
      for (const each of actions) perform(book, each)
      expect(wrongCells(sheet)).toEqual([])
      const edited = valuesOf(sheet)
      let steps = 0
      while (book.undo()) steps++
      expect(valuesOf(sheet)).toEqual(original)
      while (steps-- > 0) book.redo()
      expect(valuesOf(sheet)).toEqual(edited)
      book.recalculate()
      expect([valuesOf(sheet), book.staleCells]).toEqual([edited, []])
    },
  )
  fc.assert(property, { seed: 19, numRuns: RUNS })
}, 600_000)

it('adds thousands of matches alike, whether or not their range is sorted', () => {
  const { sheet } = listOf(2500, ['=SUMIF(C:C,">"&C1,D:D)', '=SUMIF(C$1:C1,"<="&C1,B$1:B1)', '=COUNTIF(C:C,">="&C1)'])
  put(sheet, { B7: 1e17, B900: -1e17, C20: 1, B20: '=1/0', C10: 2, B10: '=NA()' })
  expect(wrongCells(sheet, 41)).toEqual([])
  const below = [...sheet.cells('C:C')].filter(({ value }) => value >= valueAt(sheet, 'C5'))
  expect(valueAt(sheet, 'G5')).toBe(below.length)
})

it('rounds an exact sum once', () => {
  const term = fc.tuple(fc.integer(), fc.nat(120)).map(([digits, shift]) => digits * 2 ** shift)
  const property = fc.property(fc.array(term), (terms) => {
    const tally = new ExactTally()
    for (const each of terms) tally.addAt(each, 0)
    return tally.sum === Number(terms.reduce((total, each) => total + BigInt(each), 0n))
  })
  fc.assert(property, { seed: 19, numRuns: 500 })
})

it('finds no circle in running results that feed the rows below', () => {
  const { book, sheet } = bookWith([[1]])
  sheet.range('B1:B200').enter('=MAX(A$1:A1)+COUNTIF(A$1:A1,A1)+COUNTIF(A$1:A1,">"&A1)')
  sheet.range('A2:A200').enter('=B1')
  put(sheet, { A1: 11 })
  expect([valueAt(sheet, 'B200'), book.circularCells]).toEqual([211, []])
})

it('passes on that a result is out of date through running results, to the rows below it only', () => {
  const { sheet } = listOf(100, ['=MAX(B$1:B1)', '=COUNTIF(B$1:B1,5)'])
  put(sheet, { B40: '=B40' })
  expect(['E39', 'F39', 'E40', 'E100', 'F100'].map((at) => cellAt(sheet, at).stale)).toEqual([
    false,
    false,
    true,
    true,
    true,
  ])
})

it.each([
  ['SUM((A:A="a")*B:B)', 4],
  ['SUMPRODUCT(--(A:A=""))', 65_533],
  ['SUM((A:A="")*0.5)', 32_766.5],
  ['AVERAGE(IF(A:A="a",B:B,0))', 4 / 65_536],
  ['COUNT(IF(A:A="a",B:B))+COUNTA(A:A&"")', 65_538],
  ['MIN(IF(A:A="a",B:B,-1))', -1],
  ['MEDIAN(IF(A:A="a",B:B))+MEDIAN(IF(A:A="a",B:B,9))', 11],
  ['MATCH(TRUE,A:A="",0)+MATCH(1,B:B*0+1)', 65_540],
  ['LOOKUP(2,1/(A:A="a"),B:B)', 3],
  ['MAX((A:A="")*ROW(A:A))', 65_536],
  ['SUM(IF(ISNA(B:B+{1;2}),1))', 65_534],
  ['AGGREGATE(14,6,B:B/(A:A="a"),2)', 1],
  ['INDEX(B:B+7,60000)', 7],
])('counts every row of a whole column in {=%s}', (formula, expected) => {
  const { sheet } = bookWith([
    ['a', 1],
    ['b', 2],
    ['a', 3],
  ])
  sheet.setArrayFormula('D1', `=${formula}`)
  expect(valueAt(sheet, 'D1')).toBe(expected)
})

describe('work that is deferred', () => {
  function deferred() {
    const { book, sheet } = bookWith([[1, '=A1*2']])
    const other = book.addSheet('Other')
    other.setFormula(0, 0, '=Sheet1!B1+1')
    const opened = reopened(book)
    for (const value of [1.5, 5]) opened.sheets[0].setValue(0, 0, value)
    return { book: opened, sheet: opened.sheet(sheet.name) }
  }

  it('is done before a save, on sheets that were not edited too', () => {
    expect(valueAt(reopened(deferred().book).sheets[1], 'A1')).toBe(11)
  })

  it('is done before circles are listed', () => {
    const { book, sheet } = deferred()
    put(sheet, { A1: '=B1' })
    expect(book.circularCells).toHaveLength(2)
  })

  it('is no step of its own, and keeps the steps to redo', () => {
    const { book, sheet } = deferred()
    put(sheet, { A1: 6 })
    book.undo()
    const { revision } = book
    expect([valueAt(sheet, 'B1'), book.revision, book.redo(), valueAt(sheet, 'B1')]).toEqual([10, revision, true, 12])
  })

  it('is done once for a loop that reads only constants', () => {
    const { sheet } = deferred()
    for (let round = 0; round < 3; round++) sheet.setValue(0, 0, Number(valueAt(sheet, 'A1')) + 1)
    expect([modelOf(sheet).enteredCells.valueAt(0, 1), valueAt(sheet, 'B1')]).toEqual([3, 16])
  })

  it('is not announced to a listener who came later, who hears of results with their edits', () => {
    const { book, sheet } = deferred()
    const heard = []
    book.onChange(({ sheets }) => heard.push(sheets.map(({ kinds }) => kinds)))
    put(sheet, { A1: 6 })
    expect(heard).toEqual([[['content', 'result'], ['result']]])
  })
})
