import { overlaps, Workbook } from '../../src/index.ts'
import { FORM_CONTROLS } from '../objects/control-fixtures.ts'
import { fileWithObjects } from '../objects/fixtures.ts'
import { bookWith, refusal } from '../support/books.ts'
import { perform, type Step } from './operations.ts'
import { differences, snapshot } from './snapshot.ts'

/** A small workbook with something of everything. */
export function richWorkbook(): Uint8Array {
  const rows = Array.from({ length: 7 }, (_, row) => [(row * 5) % 7, `Item ${row}`, `=A${row + 1}*2`, row % 2 === 0])
  const { book: plain } = bookWith(rows)
  plain.addSheet('Totals').setFormula(0, 0, '=Sheet1!A1')
  const book = Workbook.open(fileWithObjects(plain, { shapes: FORM_CONTROLS }))
  const [sheet, totals] = book.sheets
  book.names.define('Total', '=Sheet1!$A$1:$A$7')
  totals.setFormula(0, 0, '=SUM(Total)+SUM(Sheet1!C1:C7)')
  totals.setArrayFormula('B2:B3', '=Sheet1!A1:A2+1')
  sheet.setFormat('1:1', { font: { weight: 700 } })
  sheet.setFormat('C:C', { formatString: '0.0' })
  sheet.range('E2:F3').merge()
  sheet.range('A9').paste({ text: '', html: '<table><td>plain <b>bold</b></table>' })
  for (const place of [0, 1, 2, 3]) sheet.notes.set(place * 2, place, 'A note')
  sheet.hyperlinks.add('B4:C6', { address: 'https://example.com/' })
  sheet.conditionalFormats.add('A2:A7', {
    kind: 'value',
    operator: '>',
    formulas: ['=$A$1'],
    format: { font: { weight: 700 } },
  })
  sheet.validation.set('D1:D7', { type: 'list', formulas: ['=$B$1:$B$3'] })
  sheet.pageSetup.setPrintArea(['A1:F9'])
  sheet.rows.setHeight(2, 4, 400)
  sheet.filter.add('A1:D7')
  book.names.define('Rate', '=0.2')
  return book.save()
}

export interface Outcome {
  /** Empty if all went well. */
  readonly faults: string[]
  /** The names of the steps that changed something. */
  readonly effective: string[]
  readonly edited: Uint8Array
  readonly undone: Uint8Array
}

/**
 * Applies the steps to a file, saves and reopens it, undoes them all and redoes them all. If the file's results were
 * computed here, those after the steps must also be what computing everything afresh gives.
 */
export function trial(file: Uint8Array, steps: readonly Step[], isComputed = false): Outcome {
  const book = Workbook.open(file)
  const faults: string[] = []
  const effective: string[] = []
  const compare = (stage: string, expected: Record<string, string>, actual: Workbook) =>
    faults.push(...differences(expected, snapshot(actual)).map((line) => `${stage}: ${line}`))

  for (const step of steps) {
    const { revision } = book
    const wasRefused = refusal(() => perform(book, step)) !== undefined
    if (book.revision === revision) continue
    if (wasRefused) faults.push(`${step.name} was refused, yet left a step in the history`)
    effective.push(step.name)
  }
  if (
    book.sheets.some(({ merges }) =>
      merges.some((merge, index) => merges.slice(0, index).some((other) => overlaps(merge, other))),
    )
  ) {
    faults.push('merged cells overlap')
  }
  const after = snapshot(book)
  const edited = book.save()
  const reopened = Workbook.open(edited)
  compare('reopened', after, reopened)
  if (isComputed) {
    reopened.recalculate()
    if (reopened.circularCells.length === 0) compare('recalculated', after, reopened)
  }

  let undoCount = 0
  while (book.undo()) undoCount++
  if (undoCount !== effective.length) faults.push(`${effective.length} edits took ${undoCount} steps to undo`)
  compare('undone', snapshot(Workbook.open(file)), book)
  const undone = book.save()

  while (book.redo());
  compare('redone', after, book)
  return { faults, effective, edited, undone }
}
