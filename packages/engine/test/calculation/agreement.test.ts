import fc from 'fast-check'
import { expect, it } from 'vitest'
import { type Sheet, Workbook, WorkbookError } from '../../src/index.ts'
import { cellName } from '../../src/model/range.ts'

const [ROWS, COLUMNS] = [8, 5]
const place = fc.tuple(fc.nat(ROWS - 1), fc.nat(COLUMNS - 1))
const cell = place.map(([row, col]) => cellName(row, col))
const prefix = fc.constantFrom('', '', '', 'One!', 'Two!')
const single = fc.tuple(prefix, cell).map(([sheet, address]) => sheet + address)
const area = fc.oneof(
  fc.tuple(single, cell).map((ends) => ends.join(':')),
  fc.constantFrom('Block', 'One!A1:A30', 'Two!A:A'),
)

const formula = fc
  .tuple(single, single, area, cell, fc.nat(3))
  .chain(([a, b, range, own, n]) =>
    fc.constantFrom(
      `${a}+${b}`,
      `${a}*2`,
      `${a}&"x"`,
      `SUM(${range})`,
      `COUNTA(${range})`,
      `IF(${a}>1,${b},${n})`,
      `SUMIF(${range},">0",${a})`,
      `COUNTIF(${range},${n})`,
      `VLOOKUP(${n},${range},1,FALSE)`,
      `INDEX(${range},1,1)`,
      `OFFSET(${a},${n},1)`,
      `INDIRECT("${own}")`,
      `SUBTOTAL(109,${range})`,
      `SUM(One:Two!${own})`,
      `SUM(${own}:INDEX(A1:B4,${n + 1},1))`,
      'Beside+1',
      'ROW()*COLUMN()',
      `IFERROR(1/${a},${b})`,
    ),
  )

type Step = (book: Workbook, sheet: Sheet) => unknown
const step = <T>(
  name: string,
  input: fc.Arbitrary<T>,
  run: (input: T, ...rest: Parameters<Step>) => unknown,
  weight = 1,
) => ({
  weight,
  arbitrary: fc.tuple(input, fc.nat(2)).map(([value, index]) => ({
    toString: () => `${name}(${JSON.stringify(value)}) on ${index}`,
    run: (book: Workbook) => run(value, book, book.sheets[index % book.sheets.length]),
  })),
})

const anyStep = fc.oneof(
  step(
    'value',
    fc.tuple(place, fc.constantFrom(0, 1, 2, 3, 'a', null)),
    ([at, value], _, sheet) => sheet.setValue(...at, value),
    10,
  ),
  step('formula', fc.tuple(place, formula), ([at, text], _, sheet) => sheet.setFormula(...at, `=${text}`), 12),
  step('array', fc.tuple(place, area), ([[row, col], range], _, sheet) =>
    sheet.setArrayFormula(
      { top: row, left: col, bottom: row + 1, right: col },
      `=ISNUMBER(${range.replace('A:A', 'A1:A3')})*2`,
    ),
  ),
  step(
    'fill',
    place,
    ([row, col], _, sheet) => sheet.range({ top: row, left: col, bottom: row + 3, right: col }).fill('down'),
    2,
  ),
  step('move', fc.tuple(cell, cell), ([from, to], book, sheet) => sheet.range(from).moveTo(book.sheets[0].range(to))),
  step('insert', fc.nat(ROWS), (row, _, sheet) => sheet.insertRows(row)),
  step('delete', fc.nat(COLUMNS), (col, _, sheet) => sheet.deleteColumns(col)),
  step(
    'hide',
    fc.tuple(fc.nat(ROWS), fc.boolean()),
    ([row, hidden], _, sheet) => sheet.rows.setHidden(row, 1, hidden),
    2,
  ),
  step('name', fc.nat(3), (n, book) => book.names.define('Block', `=Two!$A$1:$B$${n + 1}`)),
  step('reorder', fc.nat(1), (index, _, sheet) => sheet.moveTo(index)),
  step('duplicate', fc.constant(0), (_, book, sheet) => book.sheets.length < 4 && sheet.duplicate()),
  step('undo', fc.constant(0), (_, book) => book.undo(), 4),
  step('redo', fc.constant(0), (_, book) => book.redo(), 2),
)

const formulaCells = (book: Workbook) =>
  book.sheets.flatMap((sheet) => [...sheet.cells()].filter(({ formula }) => formula))

it('never shows a result as current that a full recalculation would change', () => {
  let compared = 0
  fc.assert(
    fc.property(fc.array(anyStep, { minLength: 20, maxLength: 60 }), (steps) => {
      const book = Workbook.create()
      book.sheets[0].rename('One')
      book.addSheet('Two')
      book.names.define('Block', '=One!$A$1:$B$2')
      book.names.define('Beside', '=One!A1', { origin: { row: 0, col: 1 } })
      book.clearHistory()
      for (const [index, { run }] of steps.entries()) {
        try {
          run(book)
        } catch (error) {
          if (!(error instanceof WorkbookError)) throw error
        }
        if (index % 10 !== 9) continue
        const fresh = Workbook.open(book.save())
        fresh.recalculate()
        const expected = formulaCells(fresh)
        for (const [at, { value, stale }] of formulaCells(book).entries()) {
          if (stale) expect(book.circularCells).not.toEqual([])
          // Whether a search meets a circle can depend on how far it gets.
          if (stale || expected[at].stale) continue
          expect(value).toEqual(expected[at].value)
          compared++
        }
      }
    }),
    { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 80) },
  )
  expect(compared).toBeGreaterThan(1000)
}, 600_000)
