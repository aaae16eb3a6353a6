import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cellName, Workbook, WorkbookError } from '../../src/index.ts'
import { plainBiff8Names } from '../support/books.ts'
import { CORPUS, corpusBytes, judge, lacks, scratchFolder, writeScratch } from '../support/outside.ts'

const worksheets = (book: Workbook) => book.sheets.filter(({ kind }) => kind === 'worksheet')

/** Functions that tell a position or take one as text or number, and those that give something new each time. */
const POSITIONAL =
  /\b(ROWS?|COLUMNS?|CELL|ADDRESS|INDIRECT|OFFSET|RAND|RANDBETWEEN|NOW|TODAY|INFO|FORMULATEXT)\(|(?<![\w.$])\$?[A-Z]{1,2}:\$?[A-Z]{1,2}(?![\w$(!])|(?<![\w.$])\$?\d+:\$?\d+/

/** As in Excel, a reference across several sheets stays where it is when cells move on one of them. */
const SHEET_RANGE = /[(,=]'?[\w ]+:[\w ]+'?!/

const IS_WHOLE = Boolean(process.env.WHOLE_CORPUS)
const KNOWN = ['poi/51535.xls', 'poi/StringContinueRecords.xls', 'sheetjs/formula_stress_test.xls']
/** The whole corpus takes minutes. */
const isChosen = (name: string, index: number) => IS_WHOLE || index % 5 === 0 || KNOWN.includes(name)

describe.skipIf(lacks('corpus', 'xlscheck'))('inserting a row and a column at the top left of every worksheet', () => {
  test('changes no result and breaks no rule of the format', () => {
    const folder = scratchFolder()
    const changed: Record<string, string> = {}
    const refused: Record<string, string> = {}
    let compared = 0
    const jobs = plainBiff8Names()
      .filter(isChosen)
      .map((name) => {
        const [before, book] = [0, 1].map(() => Workbook.open(corpusBytes(name)))
        const shifts = worksheets(book).map((sheet) =>
          [() => sheet.insertRows(0, 1), () => sheet.insertColumns(0, 1)].map((insert) => {
            try {
              insert()
              return 1
            } catch (error) {
              if (!(error instanceof WorkbookError)) throw error
              refused[name] ??= error.code
              return 0
            }
          }),
        )
        const saved = book.save()
        const after = Workbook.open(saved)
        // Both are computed afresh, so that a reference that did not follow cannot hide behind a cached result.
        before.recalculate()
        after.recalculate()
        worksheets(before).forEach((sheet, index) => {
          const [down, across] = shifts[index]
          const moved = worksheets(after)[index]
          for (const { row, col, value, formula } of sheet.cells()) {
            if (value === null || [POSITIONAL, SHEET_RANGE].some((pattern) => pattern.test(formula ?? ''))) continue
            const now = moved.cell(row + down, col + across).value
            if (formula) compared++
            if (JSON.stringify(now) !== JSON.stringify(value))
              changed[name] ??= `${sheet.name}!${cellName(row, col)} ${formula}: ${JSON.stringify([value, now])}`
          }
        })
        return { original: join(CORPUS, name), saved: writeScratch(saved, name, folder), lintOnly: true }
      })
    expect(compared).toBeGreaterThan(IS_WHOLE ? 74_000 : 1000)
    // Its data reaches column IV.
    expect.soft(refused).toEqual({ 'poi/51535.xls': 'would-lose-data' })
    // These depend on position through other cells, which hold CELL("address") and INDIRECT("A10").
    expect.soft(changed).toEqual({
      'poi/StringContinueRecords.xls': expect.stringContaining('["$AV$3","$AW$4"]'),
      'sheetjs/formula_stress_test.xls': expect.stringContaining('=INDEX(A1:D21,C16,D16)'),
    })
    expect(judge(jobs)).toEqual([])
  })
})
