// A sample of the workbooks that have drawings. ALL_DRAWINGS=1 takes every one.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { type Control, Workbook } from '../../src/index.ts'
import { png } from '../objects/fixtures.ts'
import { plainBiff8Names } from '../support/books.ts'
import { CORPUS, corpusBytes, judge, lacks, scratchFolder, writeScratch } from '../support/outside.ts'

const SAMPLE = [
  '45538_form_Header',
  '37376',
  '44840',
  '39512',
  '47701',
  '64261',
  'WithEmbeddedObjects',
  'SimpleWithImages',
  'WithTwoCharts',
]
const PICTURE = Uint8Array.from(png([1, 2, 3]))

const worksheets = (book: Workbook) => book.sheets.filter(({ kind }) => kind === 'worksheet')
const states = (book: Workbook) =>
  worksheets(book).map(({ drawings, controls }) => [
    drawings.all().map(({ anchor, content }) => [anchor, content.kind]),
    controls.all().map(({ value }) => value),
  ])

function otherValue({ type, value, range, items }: Control) {
  if (typeof value === 'boolean') return type === 'optionButton' || !value
  if (range) return value === range.min ? range.max : range.min
  return items ? (value === 1 ? 2 : 1) : undefined
}

describe.skipIf(lacks('corpus', 'xlscheck'))('in real workbooks', () => {
  test('editing drawings and setting controls breaks no rule, and undoing it leaves no trace', {
    timeout: 900_000,
  }, () => {
    const names = process.env.ALL_DRAWINGS ? plainBiff8Names() : SAMPLE.map((name) => `poi/${name}.xls`)
    const folder = scratchFolder()
    const jobs = []
    const counts = { workbooks: 0, controls: 0 }
    for (const name of names) {
      const book = Workbook.open(corpusBytes(name))
      const sheets = worksheets(book).filter(({ drawings }) => drawings.all().length > 0)
      if (sheets.length === 0) continue
      counts.workbooks++
      function check(lintOnly: boolean) {
        const saved = book.save()
        expect(states(Workbook.open(saved)), name).toEqual(states(book))
        jobs.push({ original: join(CORPUS, name), saved: writeScratch(saved, `${jobs.length}.xls`, folder), lintOnly })
      }
      const before = counts.controls
      for (const { controls } of sheets)
        for (const control of controls.all().filter((one) => otherValue(one) !== undefined)) {
          controls.set(control.id, otherValue(control))
          expect([controls.all().find(({ id }) => id === control.id).value].flat(), name).toEqual([otherValue(control)])
          counts.controls++
        }
      if (counts.controls > before) check(true)
      for (const { drawings } of sheets) {
        drawings.addPicture(PICTURE, 'B2:D8')
        drawings.move(drawings.all()[0].id, 'C3:F9')
      }
      check(true)
      for (const { drawings } of sheets) drawings.remove(drawings.all()[0].id)
      check(true)
      while (book.undo());
      check(false)
    }
    expect(judge(jobs)).toEqual([])
    expect(counts).toEqual(
      process.env.ALL_DRAWINGS ? { workbooks: 83, controls: 298 } : { workbooks: 9, controls: 114 },
    )
  })
})
