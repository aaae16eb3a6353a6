import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { compileFormula } from '../../src/formula/syntax/compile.ts'
import { decodeTokens, operandCount, SUM_ID } from '../../src/formula/tokens/index.ts'
import { unshareFormula } from '../../src/formula/tokens/shift.ts'
import { Workbook } from '../../src/index.ts'
import { plainBiff8Names, recordsOf } from '../support/books.ts'
import { CORPUS, corpusBytes, judge, lacks, writeScratch } from '../support/outside.ts'

/** A formula's operators, operands and classes. Sheets count by what a span covers, as a file may list it twice. */
function essence(code, { parts }) {
  const steps = decodeTokens(code).filter((token) => operandCount(token) !== undefined || token.kind === 'volatile')
  return JSON.stringify(
    steps.map((token) => {
      if (token.kind === 'sum') return { kind: 'call', operand: 'value', id: SUM_ID, argumentCount: 1 }
      const { variable, area, span, ...rest } = token
      return { ...rest, span: parts.sheetSpans[span] }
    }),
  )
}

describe.skipIf(lacks('corpus'))('the formulas of the corpus', () => {
  it('all print, and typed back in give the same tokens', { timeout: 300_000 }, () => {
    const unprinted = []
    const differing = {}
    let [printed, retyped] = [0, 0]
    for (const name of plainBiff8Names()) {
      for (const sheet of Workbook.open(corpusBytes(name)).sheets) {
        const model = modelOf(sheet)
        if (!model.mayHaveFormulas) continue
        model.cells.forEachFormula((row, col, formula) => {
          const text = sheet.cell(row, col).formula
          printed++
          if (formula.kind === 'table') return
          const code = formula.kind === 'shared' ? unshareFormula(formula.code, row, col) : formula.code
          const isReadable = decodeTokens(code).every(({ kind }) => kind !== 'unreadable' && kind !== 'member')
          if (!isReadable || /^=$|FUNCTION\.\d/.test(text)) unprinted.push(`${name}: ${text}`)
          const site = { book: model.book, sheet: model, row, col }
          const isArray = formula.kind === 'array'
          const again = compileFormula(isArray ? text.slice(1, -1) : text, site, isArray ? 'array' : 'cell')
          retyped++
          if (essence(again, site.book) !== essence(code, site.book)) differing[name] = (differing[name] ?? 0) + 1
        })
      }
    }
    const same = retyped - Object.values(differing).reduce((sum, count) => sum + count, 0)
    console.info(`${printed} formulas printed; ${same} of ${retyped} the same when typed back in. The rest:`, differing)
    expect(unprinted).toEqual([])
    expect(printed).toBeGreaterThanOrEqual(81_456)
    expect(same / retyped).toBeGreaterThan(0.99915)
  })

  it.skipIf(lacks('xlscheck'))('survive the overwriting of the first cell of a shared formula', () => {
    const book = Workbook.open(corpusBytes('poi/SharedFormulaTest.xls'))
    const [sheet] = book.sheets
    const members = [...sheet.cells()].filter(
      ({ row, col }) => modelOf(sheet).cells.formulaAt(row, col)?.kind === 'shared',
    )
    const [first, ...rest] = members
    sheet.setFormula(first.row, first.col, '=1+1')
    const saved = book.save()
    const [again] = Workbook.open(saved).sheets
    expect(recordsOf(corpusBytes('poi/SharedFormulaTest.xls')).some(({ id }) => id === 0x4bc)).toBe(true)
    expect(rest.map(({ row, col }) => again.cell(row, col).formula)).toEqual(rest.map(({ formula }) => formula))
    const original = join(CORPUS, 'poi/SharedFormulaTest.xls')
    expect(judge([{ original, saved: writeScratch(saved), lintOnly: true }])).toEqual([])
  })
})
