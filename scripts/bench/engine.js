import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as SheetJS from '@e965/xlsx'
import { Workbook } from '../../packages/engine/dist/index.js'
import { measure, median, row } from './measure.js'

const RUNS = 5
const SHEETJS_RUNS = 3
const MOST_GROWTH = 13

const openInSheetJs = (bytes) => SheetJS.read(bytes, { dense: true, cellText: false })

export function openAndRead(bytes) {
  const book = Workbook.open(bytes)
  let filled = 0
  for (const { value } of book.sheets[0].cells()) if (value !== null) filled++
  if (filled === 0) throw new Error('The benchmark file has no cells.')
  return book
}

function edited(bytes) {
  const book = Workbook.open(bytes)
  book.sheets[0].setValue(0, 0, 'edited')
  return book
}

/** big.xls fills its last row, which an insertion may not push off the sheet. */
function withRoomForARow(bytes) {
  const book = openAndRead(bytes)
  book.sheets[0].range('65536:65536').clear('all')
  return book
}

/** What is timed on both usual.xls and big.xls: how to get ready, and the work. */
const SCALED = {
  open: [(bytes) => bytes, openAndRead],
  save: [edited, (book) => book.save()],
  sort: [openAndRead, ({ sheets: [sheet] }) => sheet.range(sheet.usedRange).sort([{ col: 4 }, { col: 1 }])],
  'insert a row': [withRoomForARow, (book) => book.sheets[0].insertRows(0, 1)],
  'format all': [openAndRead, (book) => book.sheets[0].setFormat('A:IV', { font: { name: 'Georgia' } })],
  find: [openAndRead, (book) => [...book.search.matches({ text: 'Item 777' })].length],
}

async function measureFormulas(bytes) {
  const theirs = await measure(SHEETJS_RUNS, () => bytes, openInSheetJs)
  const changeInput = (book) => book.sheets[0].setValue(0, 0, 2)
  const first = await measure(RUNS, () => Workbook.open(bytes), changeInput)
  const book = Workbook.open(bytes)
  changeInput(book)
  const later = Array.from({ length: 21 }, (_, index) => {
    const start = performance.now()
    book.sheets[0].setValue(index, 9, index)
    // Reading a result ends any work that was deferred.
    book.sheets[0].cell(0, 1)
    return performance.now() - start
  })
  return [
    row('Change A1 in formulas.xls; SheetJS opens it', first.ms, theirs.ms, 1),
    row('A later edit that nothing depends on; changing A1', median(later), first.ms, 0.01),
  ]
}

async function measureWriting() {
  const fieldsOf = (_, index) =>
    Array.from({ length: 10 }, (_, col) => (col % 3 === 0 ? `Item ${index}-${col}` : index * col + 0.5))
  const rows = Array.from({ length: 50_000 }, fieldsOf)
  const ours = await measure(RUNS, Workbook.create, (book) => book.sheets[0].range('A1').setValues(rows) && book.save())
  const theirs = await measure(
    1,
    () => rows,
    () =>
      SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet(rows, { dense: true })), {
        bookType: 'biff8',
        type: 'buffer',
      }),
  )
  return row('Write 50,000 × 10 values and save; SheetJS', ours.ms, theirs.ms, 0.2)
}

function beforeAndAfter(bytes) {
  const later = edited(bytes)
  later.sheets[0].deleteRows(100, 3)
  return [Workbook.open(bytes), later]
}

/** Measures the engine beside SheetJS on the files that make-big wrote into `folder`. */
export async function measureEngine({ folder }) {
  const [usual, big, formulas] = ['usual', 'big', 'formulas'].map((name) => readFileSync(join(folder, `${name}.xls`)))
  const ours = {}
  for (const [name, [prepare, work]] of Object.entries(SCALED)) {
    // The big file goes first, so that both are measured with warm code.
    const onBig = await measure(RUNS, () => prepare(big), work)
    ours[name] = { big: onBig, usual: await measure(RUNS, () => prepare(usual), work) }
  }
  const theirOpen = await measure(SHEETJS_RUNS, () => big, openInSheetJs)
  const theirSave = await measure(
    SHEETJS_RUNS,
    () => openInSheetJs(usual),
    (book) => SheetJS.write(book, { bookType: 'biff8', type: 'buffer' }),
  )
  const comparing = await measure(
    3,
    () => beforeAndAfter(big),
    ([earlier, later]) => earlier.compare(later),
  )
  const growth = Object.entries(ours).flatMap(([name, sizes]) => [
    row(`big.xls: ${name}; usual.xls`, sizes.big.ms, sizes.usual.ms, MOST_GROWTH),
    row(`big.xls: memory after ${name}; usual.xls`, sizes.big.mb, sizes.usual.mb, MOST_GROWTH, 'MB'),
  ])
  return [
    row('Open big.xls and read every value; SheetJS opens it', ours.open.big.ms, theirOpen.ms, 0.05),
    row('Memory after opening big.xls; the size of the file', ours.open.big.mb, big.length / 1e6, 5, 'MB'),
    row('Save usual.xls after an edit; SheetJS saves it', ours.save.usual.ms, theirSave.ms, 0.01),
    row('Save big.xls after an edit; open and read it', ours.save.big.ms, ours.open.big.ms, 1),
    row('Compare big.xls with an edited copy; SheetJS opens it', comparing.ms, theirOpen.ms, 0.33),
    await measureWriting(),
    ...growth,
    ...(await measureFormulas(formulas)),
  ]
}
