import { Workbook } from '../../packages/engine/dist/index.js'
import { median, row } from './measure.js'

const RUNS = 3
const [FEW, MANY] = [5000, 50_000]
const MOST_GROWTH = 15

/** A list with a unique id in A, an amount in B, one of 50 categories in C and a unique number in D. */
export function list(rows) {
  const line = (_, i) => `id${i}x,${((i * 37) % 100_000) / 100},cat${i % 50},${(i * 7919) % rows}`
  return Workbook.open(new TextEncoder().encode(Array.from({ length: rows }, line).join('\n')), { delimiter: ',' })
}

function fillDown(sheet, formula, rows) {
  sheet.setFormula(0, 5, formula)
  if (rows > 1) sheet.range(`F1:F${rows}`).fill('down')
}

/** Reading a result ends any work that was deferred. */
const readResult = (sheet) => sheet.cell(0, 5).value

/** Milliseconds of processor time, which other programs on the machine do not add to. */
export function timed(work) {
  const start = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}

function heapUsed() {
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

/** `job(sheet, rows)` gets a fresh list ready and gives the work to measure. */
function measureJob(job, rows, measure) {
  const sheet = list(rows).activeSheet
  const work = job(sheet, rows)
  const figure = measure(() => {
    work()
    readResult(sheet)
  })
  // This also keeps the workbook alive until its memory has been measured.
  if (typeof readResult(sheet) !== 'number') throw new Error('The job computed no number.')
  return figure
}

function megabytesHeld(work) {
  const before = heapUsed()
  work()
  return (heapUsed() - before) / 1e6
}

const FILLED = {
  'running COUNTIF': () => '=COUNTIF($A$1:A1,A1)',
  'running SUMIF': () => '=SUMIF($C$1:C1,C1,$B$1:B1)',
  'running MAX': () => '=MAX($B$1:B1)',
  'running MIN': () => '=MIN($B$1:B1)',
  'running SUBTOTAL': () => '=SUBTOTAL(9,$B$1:B1)',
  'COUNTIF with ">"&D1': (rows) => `=COUNTIF($D$1:$D$${rows},">"&D1)`,
  'SUMIF with ">"&D1': (rows) => `=SUMIF($D$1:$D$${rows},">"&D1,$B$1:$B$${rows})`,
}

const fillAndEdit = (formula) => (sheet, rows) => () => {
  fillDown(sheet, formula(rows), rows)
  const col = formula(rows).includes('$B') ? 1 : formula(rows).includes('$D') ? 3 : 0
  sheet.setValue(0, col, 7)
}

const eachRow = (prepare, call) => (sheet, rows) => {
  prepare(sheet, rows)
  return () => {
    for (let at = 0; at < rows; at++) call(sheet, at)
  }
}

const setAmount = (sheet, at) => sheet.setValue(at, 1, at)

const LOOPS = {
  'setValue under a SUM': eachRow((sheet) => fillDown(sheet, '=SUM(B:B)', 1), setAmount),
  'setValue under a running balance': eachRow((sheet, rows) => {
    sheet.setFormula(0, 5, '=B1')
    sheet.range(`F2:F${rows}`).enter('=F1+B2')
  }, setAmount),
  'setFormula with TODAY': eachRow(
    () => undefined,
    (sheet, at) => sheet.setFormula(at, 5, `=TODAY()-D${at + 1}`),
  ),
}

function growth(name, job, withMemory) {
  // The larger goes first, so that both are measured with warm code.
  const [many, few] = [MANY, FEW].map((rows) =>
    median(Array.from({ length: RUNS }, () => measureJob(job, rows, timed))),
  )
  const time = row(`${name}, 50,000 rows; 5,000`, many, few, MOST_GROWTH)
  if (!withMemory) return [time]
  const [much, little] = [MANY, FEW].map((rows) => measureJob(job, rows, megabytesHeld))
  return [time, row(`${name}: memory, 50,000 rows; 5,000`, much, little, MOST_GROWTH, 'MB')]
}

/** The time of one edit and of reading a result, once the code is warm. */
function oneEdit(sheet, edit) {
  const tenEdits = (_, round) =>
    timed(() => {
      for (let at = 10 * round; at < 10 * round + 10; at++) {
        edit(at)
        readResult(sheet)
      }
    })
  return median(Array.from({ length: 11 }, tenEdits)) / 10
}

function besideSubtotals() {
  const book = list(10_000)
  const sheet = book.activeSheet
  fillDown(sheet, FILLED['running SUBTOTAL'](), 10_000)
  const computing = median(Array.from({ length: RUNS }, () => timed(() => book.recalculate())))
  const edit = oneEdit(sheet, (at) => sheet.setValue(at, 9, at))
  return row('An unrelated edit beside 10,000 running SUBTOTALs; computing them', edit, computing, 0.01)
}

function underConditionalSums(name, formula) {
  const edits = {
    'an amount': setAmount,
    'a category': (sheet, at) => sheet.setValue(at + 50, 2, `cat${(at + 7) % 50}`),
  }
  return Object.entries(edits).map(([what, edit]) => {
    const [many, few] = [20_000, 50].map((count) => {
      const sheet = list(20_000).activeSheet
      fillDown(sheet, formula, count)
      return oneEdit(sheet, (at) => edit(sheet, at))
    })
    return row(`Change ${what} under 20,000 ${name}; under 50`, many, few, 3)
  })
}

function wholeColumns(name, formula) {
  const [whole, bounded] = [formula, formula.replace(/([A-Z]):\1/g, '$$$1$$1:$$$1$$100')].map((text) => {
    const sheet = list(100).activeSheet
    for (let at = 0; at < 100; at++) sheet.setFormula(at, 5, text.replace(/(?<==[A-Z])1\b/, at + 1))
    return oneEdit(sheet, (at) => setAmount(sheet, at % 100))
  })
  return row(`An edit under 100 ${name} of whole columns; of their 100 rows`, whole, bounded, 2)
}

/** Measures the formulas and loops whose cost could grow with the square of their size. */
export function measureCalculation() {
  return [
    ...Object.entries(FILLED).flatMap(([name, formula]) => growth(`Fill down and edit: ${name}`, fillAndEdit(formula))),
    besideSubtotals(),
    ...underConditionalSums('SUMIF', '=SUMIF($C$1:$C$20000,C1,$B$1:$B$20000)'),
    ...underConditionalSums('SUMIFS', '=SUMIFS($B$1:$B$20000,$C$1:$C$20000,C1)'),
    wholeColumns('SUMPRODUCT', '=SUMPRODUCT((C:C=C1)*B:B)'),
    wholeColumns('MAX(IF())', '{=MAX(IF(A:A=A1,B:B))}'),
    ...Object.entries(LOOPS).flatMap(([name, job]) => growth(`A loop of ${name}`, job, true)),
  ]
}
