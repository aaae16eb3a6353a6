import { createContext, Script } from 'node:vm'
import { type Sheet, Workbook, WorkbookError } from '../../src/index.ts'
import { fixtures, PASSWORD } from './fixtures.ts'
import { mutate, seeded } from './mutate.ts'

/** Runs `action`, which may be refused but must not fail in any other way. */
function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof WorkbookError)) throw error
  }
}

function readAll(sheet: Sheet) {
  for (const cell of sheet.cells()) JSON.stringify([cell.text, cell.formula])
  const { pageSetup, filter, validation } = sheet
  return [
    [
      sheet.usedRange,
      sheet.merges,
      sheet.view,
      sheet.cursor,
      sheet.tabColor,
      sheet.rows.layout(1),
      sheet.columns.layout(1),
    ],
    [
      sheet.notes.all(),
      sheet.hyperlinks.all(),
      sheet.drawings.all(),
      sheet.charts.all(),
      sheet.drawings.picture(1),
      sheet.drawings.metafile(1),
      sheet.drawings.headerPictures(),
      sheet.controls.all(),
      filter.range && filter.criterion(0),
    ],
    [
      sheet.conditionalFormats.all(),
      sheet.conditionalFormats.looksIn('A1:C4'),
      validation.all(),
      validation.check(1, 1),
      validation.choices(1, 0),
    ],
    [pageSetup.settings, pageSetup.printArea, pageSetup.titles, pageSetup.breaks],
  ]
}

const EDITS: ((sheet: Sheet, book: Workbook) => unknown)[] = [
  (sheet) => sheet.setValue(1, 1, 2),
  (sheet) => sheet.setFormat('A1:C3', { font: { weight: 700 }, formatString: '0.0' }),
  (sheet) => sheet.setFormula(7, 0, '=SUM(A1:C3)'),
  (sheet) => sheet.insertRows(1, 1),
  (sheet) => sheet.deleteColumns(0, 1),
  (sheet) => sheet.notes.set(0, 0, 'Note'),
  ({ charts }) => charts.all().map(({ id }) => charts.update(id, { title: 'T', legend: 'top', labels: 'value' })),
  ({ charts }) => charts.all().map(({ id }) => charts.update(id, { type: 'scatter', data: 'A1:C3' })),
  (sheet) => sheet.duplicate(),
  (sheet) =>
    sheet.controls
      .all()
      .map(({ id, value }) =>
        unlessRefused(() =>
          sheet.controls.set(id, typeof value === 'boolean' ? !value : typeof value === 'string' ? 'Tea' : 2),
        ),
      ),
  (sheet) =>
    sheet.drawings
      .all()
      .map(({ id }) => [
        sheet.drawings.copy(id, 'A1'),
        sheet.drawings.setDescription(id, 'Text'),
        id % 2 && sheet.drawings.remove(id),
      ]),
  (sheet) => sheet.delete(),
  (_, book) => book.properties.set({ title: 'Title' }),
  (_, book) => book.recalculate(),
  (_, book) => book.undo(),
]

/** Opens a file and reads all of it; then, unless `readOnly`, edits it and saves it. Tells whether it opened. */
function exercise(bytes: Uint8Array, random: (bound: number) => number, readOnly: boolean): boolean {
  const book = unlessRefused(() => Workbook.open(bytes, { password: PASSWORD }))
  if (!book) return false
  for (const sheet of book.sheets) unlessRefused(() => readAll(sheet))
  unlessRefused(() => [book.names.list(), book.keptFeatures, book.properties.get()])
  if (readOnly) return true
  unlessRefused(() => book.storage.entries())
  for (let left = random(4); left > 0; left--)
    unlessRefused(() => EDITS[random(EDITS.length)](book.sheets[random(book.sheets.length)], book))
  // What opens must save, and what we save must open.
  Workbook.open(book.save(), { password: PASSWORD })
  return true
}

/** Starting the clock costs as much as a case, so several share it. */
const CASES_PER_CLOCK = 20

/** Runs the cases numbered from `first`. A case is made from its number alone, so any of them can be run again. */
export function fuzz(first: number, count: number, seconds: number, readOnly: boolean) {
  const files = Object.entries(fixtures())
  const faults: { number: number; fixture: string; error: string }[] = []
  const opened = new Map(files.map(([name]) => [name, 0]))
  let number = first
  const run = () => {
    for (const end = Math.min(number + CASES_PER_CLOCK, first + count); number < end; number++) {
      const [fixture, bytes] = files[number % files.length]
      const random = seeded(number)
      if (exercise(mutate(bytes, random), random, readOnly)) opened.set(fixture, opened.get(fixture) + 1)
    }
  }
  // Only a script can be stopped in the middle of a loop.
  const [script, context] = [new Script('run()'), createContext({ run })]
  while (number < first + count) {
    try {
      script.runInContext(context, { timeout: seconds * 1000 })
    } catch (error) {
      faults.push({ number, fixture: files[number++ % files.length][0], error: error.stack })
    }
  }
  return { faults, opened }
}
