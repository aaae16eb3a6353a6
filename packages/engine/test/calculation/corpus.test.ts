import { describe, expect, it } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { type CellValue, Workbook } from '../../src/index.ts'
import { cellName } from '../../src/model/range.ts'
import { plainBiff8Names } from '../support/books.ts'
import { corpusBytes, lacks } from '../support/outside.ts'

const DISCARDED = 'discarded'
const CHANGES_BY_ITSELF = /\b(NOW|TODAY|RAND|RANDBETWEEN)\(/

function agree(stored: CellValue, computed: CellValue) {
  if (typeof stored !== 'number' || typeof computed !== 'number') return stored === computed
  return Math.abs(stored - computed) <= 1e-11 * Math.abs(stored)
}

/** Discards a workbook's results and computes them anew. The clock and the dice keep theirs, as constants. */
function recompute(name: string) {
  const book = Workbook.open(corpusBytes(name))
  const cells = book.sheets
    .filter((sheet) => sheet.kind === 'worksheet' && modelOf(sheet).mayHaveFormulas)
    .flatMap((sheet) =>
      [...sheet.cells()].flatMap(({ row, col, formula, value }) =>
        formula ? { sheet, row, col, formula, value } : [],
      ),
    )
  for (const { sheet, row, col, formula, value } of cells) {
    const model = modelOf(sheet)
    if (CHANGES_BY_ITSELF.test(formula)) model.setCell(row, col, { value, xf: model.xfAt(row, col) })
    else model.setResult(row, col, DISCARDED, true)
  }
  book.recalculate()
  return cells.map(({ sheet, row, col, formula, value }) => {
    const now = sheet.cell(row, col)
    const outcome = !now.formula
      ? 'volatile'
      : now.stale
        ? 'uncomputable'
        : agree(value, now.value)
          ? 'same'
          : 'different'
    return {
      outcome,
      text: `${name} ${sheet.name}!${cellName(row, col)} ${formula.slice(0, 80)}: ${JSON.stringify([value, now.value]).slice(0, 90)}`,
    }
  })
}

describe.skipIf(lacks('corpus'))('the corpus', () => {
  it('gets its stored results back from recalculation', () => {
    const counts = { same: 0, different: 0, volatile: 0, uncomputable: 0 }
    for (const { outcome, text } of plainBiff8Names().flatMap(recompute)) {
      counts[outcome]++
      if (process.env.LIST_DIFFERENCES && outcome !== 'same' && outcome !== 'volatile') console.log(outcome, text)
    }
    console.log(counts)
    expect(counts.same).toBeGreaterThan(76_900)
    expect(counts.same / (counts.same + counts.different)).toBeGreaterThan(0.9975)
  }, 300_000)
})
