// IronCalc's test workbooks hold results that Excel computed. LIST_DIFFERENCES names a file to list the others in.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { functionByName } from '../../src/formula/functions/index.ts'
import type { CellValue } from '../../src/index.ts'
import { cellName } from '../../src/model/range.ts'
import { CORPUS, lacks } from '../support/outside.ts'
import { readResults, type StoredResult } from './xlsx-results.ts'

const FOLDER = join(CORPUS, 'xlsx/ironcalc')
const CHANGES_BY_ITSELF = /\b(NOW|TODAY|RAND|RANDBETWEEN)\(/

function agree(stored: CellValue, computed: CellValue) {
  if (typeof stored !== 'number' || typeof computed !== 'number') return stored === computed
  return Math.abs(stored - computed) <= 1e-9 * Math.abs(stored)
}

const callsIn = (formula: string) => formula.replace(/"[^"]*"|'[^']*'/g, '').match(/[A-Z_][\w.]*(?=\()/gi) ?? []

function reasonToLeaveOut({ sheet, row, col, formula, value }: StoredResult) {
  if (CHANGES_BY_ITSELF.test(formula)) return 'volatile'
  if (callsIn(formula).some((name) => !functionByName(name)?.body)) return 'lacking'
  if (value === undefined || value === null || !modelOf(sheet).cells.formulaAt(row, col)) return 'beyondFormat'
}

/** What is left out keeps Excel's result, as a constant. All the rest is computed anew. */
function recompute(name: string) {
  const { book, results } = readResults(readFileSync(join(FOLDER, name)))
  const reasons = results.map(reasonToLeaveOut)
  results.forEach(({ sheet, row, col, value = null }, index) => {
    const model = modelOf(sheet)
    if (reasons[index]) model.setCell(row, col, { value, xf: model.xfAt(row, col) })
    else model.setResult(row, col, 'discarded', true)
  })
  book.recalculate()
  return results.map(({ sheet, row, col, formula, value }, index) => {
    const now = sheet.cell(row, col)
    const outcome = reasons[index] ?? (agree(value, now.value) && !now.stale ? 'same' : 'different')
    const line = () => [outcome, name, sheet.name, cellName(row, col), formula, value, now.value]
    return { outcome, line }
  })
}

describe.skipIf(lacks('corpus'))("Excel's own results", () => {
  it('are ours, to nine digits', () => {
    const names = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.xlsx'))
    const cells = names.sort().flatMap(recompute)
    const counts = { same: 0, different: 0, volatile: 0, lacking: 0, beyondFormat: 0 }
    for (const { outcome } of cells) counts[outcome]++
    console.log(counts)
    if (process.env.LIST_DIFFERENCES) {
      const lines = cells.filter(({ outcome }) => outcome !== 'same').map(({ line }) => JSON.stringify(line()))
      writeFileSync(process.env.LIST_DIFFERENCES, lines.join('\n'))
    }
    expect(counts.same).toBeGreaterThan(70_000)
    expect(counts.same / (counts.same + counts.different)).toBeGreaterThan(0.995)
  }, 300_000)
})
