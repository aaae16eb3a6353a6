// Random sequences of every operation. SEQUENCES=2000 SEED=7 looks further than a test run has time for.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { formFile } from '../objects/control-fixtures.ts'
import { corpusBytes, judge, lacks, writeScratch } from '../support/outside.ts'
import { OPERATION_NAMES, steps } from './operations.ts'
import { differences, snapshot } from './snapshot.ts'
import { richWorkbook, trial } from './trial.ts'

const seed = Number(process.env.SEED ?? 4)
const numRuns = Number(process.env.SEQUENCES ?? 80)
const sequences = fc.array(steps, { maxLength: 60, size: 'max' })
const timeout = 60_000 + numRuns * 1000

/** Written by Excel, with charts, pictures, notes, rules, filters, names and shared formulas. */
const REAL_WORKBOOKS = [
  'WithTwoCharts',
  'DrawingAndComments',
  'SimpleWithImages',
  'WithConditionalFormatting',
  'SimpleWithAutofilter',
  'HyperlinksOnManySheets',
  'namedinput',
  'shared_formulas',
].map((name) => `poi/${name}.xls`)

test('the comparison of workbooks notices a single change', () => {
  const book = Workbook.open(richWorkbook())
  const before = snapshot(book)
  book.sheets[0].setFormat('B2', { font: { height: 220 }, indent: 1 })
  expect(differences(before, snapshot(book))).toEqual([expect.stringMatching(/^0 B2 format/)])
})

test('any sequence survives saving and reopening, and can be undone and redone', { timeout }, () => {
  const file = richWorkbook()
  const idle = new Set<string>(OPERATION_NAMES)
  const property = fc.property(sequences, (sequence) => {
    const { faults, effective } = trial(file, sequence, true)
    for (const name of effective) idle.delete(name)
    expect(faults).toEqual([])
  })
  fc.assert(property, { seed, numRuns })
  expect([...idle], 'operations that never took effect').toEqual([])
})

test.skipIf(lacks('corpus', 'xlscheck'))(
  'xlscheck finds nothing new after a sequence, and no difference after undoing it',
  { timeout },
  () => {
    const files = [richWorkbook(), formFile(), ...REAL_WORKBOOKS.map(corpusBytes)]
    const jobs = fc
      .sample(sequences, { seed: seed + 1, numRuns: Math.ceil(numRuns / 3) })
      .flatMap((sequence, index) => {
        const file = files[index % files.length]
        const { faults, edited, undone } = trial(file, sequence)
        expect(faults, `sequence ${index}`).toEqual([])
        const original = writeScratch(file, `sequence-${index}.xls`)
        return [
          { original, saved: writeScratch(edited), lintOnly: true },
          { original, saved: writeScratch(undone) },
        ]
      })
    expect(judge(jobs)).toEqual([])
  },
)
