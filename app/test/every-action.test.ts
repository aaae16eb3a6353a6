// @vitest-environment happy-dom
import {
  type Cell,
  cellName,
  containsCell,
  type ProtectionAllowance,
  rangeName,
  rowsRange,
  type Sheet,
  type Workbook,
} from '@keepsheet/engine'
import { expect, test, vi } from 'vitest'
import { type Action, labelOf, runAction } from '../src/core/actions/action.ts'
import { allActions } from '../src/core/actions/registry.ts'
import { activateSheet, activeSheetId } from '../src/core/document/document.ts'
import { engine } from '../src/core/document/engine.ts'
import { cancelEntry, finishEntry, useEntry } from '../src/core/sheet/entry.ts'
import { focusGrid } from '../src/core/sheet/grid-handle.ts'
import { setZoom } from '../src/core/sheet/sheet-layout.ts'
import { useCopied } from '../src/features/clipboard/copied.ts'
import { useDialogs } from '../src/ui/dialogs.ts'
import { idOf } from '../src/worker/document/open-document.ts'
import {
  activeName,
  clipboard,
  field,
  fillIn,
  open,
  openedDialog,
  press,
  rangeOf,
  run,
  selectCells,
  settle,
  submit,
  type,
} from './support/editor.ts'
import { calls } from './support/engine.ts'

vi.mock('../src/core/document/engine.ts', async (original) => ({
  ...(await original()),
  ...(await import('./support/engine.ts')).client,
}))
vi.mock('../src/grid/view/grid-view.ts', () => import('./support/grid-view.ts'))
// It lays the pages out again after every edit.
vi.mock('../src/features/print/browser-print.ts', async (original) => ({
  ...(await original()),
  serveBrowserPrinting() {},
}))

// Runs every registered action in each situation where commands have gone wrong, and answers its dialogs. An action
// that is added later is tested by being registered.

const KINDS = ['a', 'b', 'b', 'a', 'a', 'b', 'a', 'a']
const ROWS = [
  ['Name', 'Kind', 'Count', 'Twice'],
  ...KINDS.map((kind, at) => [`item ${9 - at}`, kind, 10.5 + ((at * 5) % 8), `=C${at + 2}*2`]),
]
const FILTERED_OUT = [2, 3, 6]
const UNLOCKED = 'A2:B3'
const ALLOWANCES: ProtectionAllowance[] = [
  'editObjects',
  'formatCells',
  'formatColumns',
  'formatRows',
  'insertColumns',
  'insertRows',
  'insertHyperlinks',
  'deleteColumns',
  'deleteRows',
  'sort',
  'filter',
]

function furnish(sheet: Sheet, book: Workbook) {
  for (const row of [1, 2, 5]) {
    sheet.notes.set(row, 2, `note ${row}`)
    sheet.hyperlinks.add(`A${row + 1}`, { address: 'https://keepsheet.invalid/' })
  }
  sheet.setFormat('A2:D9', { fill: { pattern: 'solid', color: '#ffff00' }, indent: 1 })
  sheet.setFormat(UNLOCKED, { locked: false })
  for (const [range, text] of [
    ['F1:H1', 'title'],
    ['F12:G13', 'block'],
  ]) {
    sheet.range(range).merge()
    sheet.setValue(rangeOf(range).top, rangeOf(range).left, text)
  }
  sheet.setValue(10, 6, 7)
  for (const row of [20, 21, 22]) sheet.setValue(row, 10, row)
  book.addSheet('Other')
}

function filter(sheet: Sheet) {
  sheet.filter.add('A1:D9')
  sheet.filter.setValues(1, ['a'])
}

/** All that a cell holds but its place, which an action may well change. */
function describeCell(sheet: Sheet, { row, col, value, formula, format }: Cell, withFormat = true) {
  const attached = [sheet.notes.get(row, col)?.text, sheet.hyperlinks.get(row, col)?.address]
  return JSON.stringify([formula === null ? value : 'formula', withFormat && [format, attached]])
}

const filledCells = (sheet: Sheet, range?) => [...sheet.cells(range)].filter(({ value }) => value !== null)
const describeRange = (sheet: Sheet, range) =>
  filledCells(sheet, range)
    .map((cell) => describeCell(sheet, cell))
    .join()

/** Looks at the sheet before an action, and gives a function that says what is wrong with it afterwards. */
type Rule = (sheet: Sheet) => (label: string) => string | false | undefined

const filteredRowsStay: Rule = (sheet) => {
  const describeRow = (row: number) => `${sheet.rows.layout(row).height} ${describeRange(sheet, rowsRange(row, row))}`
  const before = FILTERED_OUT.map(describeRow)
  return (label) => {
    // A column goes with all its cells.
    if (/^Delete (columns|cells)/.test(label) && (sheet.filter.range?.right ?? 3) < 3) return undefined
    const isFiltering = [0, 1, 2, 3, 4, 5, 6, 7, 8].some((col) => sheet.filter.criterion(col))
    const rows = Array.from({ length: 30 }, (_, row) => row).filter(
      (row) => !isFiltering || sheet.rows.layout(row).hidden,
    )
    const after = rows.map(describeRow)
    const isGone = label === 'Delete columns' && !sheet.filter.range
    return !isGone && before.some((row) => !after.includes(row)) && 'changed a filtered-out row'
  }
}

const coveredCellsStayEmpty: Rule = (sheet) => () => {
  const isCovered = ({ row, col }) =>
    sheet.merges.some((merge) => containsCell(merge, row, col) && (merge.top !== row || merge.left !== col))
  const found = [...filledCells(sheet), ...sheet.notes.all()].find(isCovered)
  return found && `put something in the covered cell ${cellName(found.row, found.col)}`
}

/** A merge that begins outside the selected row is no part of it. */
const mergeStays: Rule = (sheet) => {
  const describe = () => JSON.stringify([11, 12].map((row) => describeCell(sheet, sheet.cell(row, 5))))
  const before = describe()
  return () => {
    const isThere = sheet.merges.some((merge) => rangeName(merge) === 'F12:G13')
    return isThere && describe() !== before && 'changed a merge outside the selection'
  }
}

const rangesAreTreatedAlike: Rule = (sheet) => {
  const describe = () => ['A3:B4', 'A7:B8', 'A5:D5'].map((range) => describeRange(sheet, range))
  const [first, second, between] = describe()
  return (label) => {
    const now = describe()
    if (now[1] !== second && now[0] === first) return 'passed over one of the ranges'
    const mayMove = /^(Insert|Delete) (rows|columns|cells)/.test(label)
    return !mayMove && now[2] !== between && 'changed the cells between the ranges'
  }
}

const lockedCellsStay =
  (withFormat: boolean): Rule =>
  (sheet) => {
    const describe = () =>
      filledCells(sheet)
        .filter(({ format }) => format.locked)
        .map((cell) => describeCell(sheet, cell, withFormat))
        .join()
    const before = describe()
    return () => describe() !== before && 'changed a locked cell'
  }

interface Situation {
  readonly name: string
  readonly prepare?: (sheet: Sheet) => void
  readonly select: string
  /** Cells to copy first. Otherwise the clipboard holds text from another program. */
  readonly copy?: string
  /** What is being typed when the action runs, and where. */
  readonly typed?: { readonly text: string; readonly inBar?: boolean; readonly rest: string; readonly result: RegExp }
  readonly rules: Rule[]
  /** So many actions at least must make an edit, or the test has stopped reaching them. */
  readonly edits: number
}

const AMOUNT = { text: 'Amount due: ', rest: '500', result: /^Amount due: .*500$/s }

const SITUATIONS: Situation[] = [
  { name: 'cells of a filtered list', prepare: filter, select: 'A2:D9', rules: [filteredRowsStay], edits: 60 },
  {
    name: 'rows of a filtered list',
    prepare: filter,
    select: '2:8',
    copy: '21:23',
    rules: [filteredRowsStay],
    edits: 60,
  },
  {
    name: 'columns of a filtered list',
    prepare: filter,
    select: 'B:C',
    copy: 'K:K',
    rules: [filteredRowsStay],
    edits: 60,
  },
  {
    name: 'a column through merges',
    select: 'G:G',
    copy: 'K:K',
    rules: [coveredCellsStayEmpty, mergeStays],
    edits: 50,
  },
  { name: 'a row through a merge', select: '13:13', rules: [coveredCellsStayEmpty, mergeStays], edits: 50 },
  { name: 'cells around a merge', select: 'F11:H14', copy: 'K21', rules: [coveredCellsStayEmpty], edits: 60 },
  { name: 'several ranges', select: 'A2:B4,A6:B8', copy: 'K21:K23', rules: [rangesAreTreatedAlike], edits: 60 },
  {
    name: 'a protected sheet',
    prepare: (sheet) => sheet.protection.protect(),
    select: 'A2:D5',
    rules: [lockedCellsStay(true)],
    edits: 10,
  },
  {
    name: 'a protected sheet that allows all it can',
    prepare: (sheet) => sheet.protection.protect({ allows: ALLOWANCES }),
    select: 'A2:D5',
    copy: 'K21:K23',
    rules: [lockedCellsStay(false)],
    edits: 40,
  },
  { name: 'text being typed in a cell', select: 'J5', typed: AMOUNT, rules: [], edits: 60 },
  {
    name: 'a formula being typed in the bar',
    select: 'J5',
    typed: { text: '=C2+', inBar: true, rest: '500', result: /^=C2\+.*500/s },
    rules: [],
    edits: 20,
  },
]

/** These need the browser's files or end the workbook, and the browser tests cover them. */
const leavesEditor = ({ places }: Action) => places?.some((place) => /^file\.(open|save|export|close)$/.test(place))

/** For a quick run of some actions, by a pattern of their labels. */
const CHOSEN = process.env.ACTION ? new RegExp(process.env.ACTION) : undefined

const STOPS =
  ':is(input:not([type=radio]), input:checked, select, textarea, button, [tabindex="0"]):not([disabled], [tabindex="-1"])'
const isTextField = (element: Element) =>
  element.matches('textarea, input:not([type]), input[type=text], input[type=password]')

/** What is typed must land in the dialog, and Tab must lead from one text field to the next. */
function focusFault(dialog: HTMLElement) {
  if (!dialog.contains(document.activeElement)) return 'opens without the focus'
  if ([...dialog.querySelectorAll('[tabindex]')].some((element) => Number(element.getAttribute('tabindex')) > 0))
    return 'has an order of focus of its own'
  const stops = [...dialog.querySelectorAll(STOPS)]
  const isWedged = (stop: Element, at: number) =>
    stop.matches('.icon-button') && stops[at - 1] && isTextField(stops[at - 1]) && stops.slice(at).some(isTextField)
  if (stops.some(isWedged)) return 'has a button between its text fields'
  return stops.some(isTextField) && field().matches('.dialog-footer *') && 'opens with the focus past its fields'
}

/** Fills in each dialog's empty fields and presses its default button. Gives what is wrong with their focus. */
async function answerDialogs() {
  const faults: string[] = []
  for (let dialog = openedDialog(), turn = 0; dialog && turn < 3; dialog = openedDialog(), turn++) {
    for (const input of dialog.querySelectorAll<HTMLInputElement>('input, textarea')) {
      if (isTextField(input) && input.value === '') fillIn(input, 'sample.invalid')
      else if (input.type === 'number' && !input.disabled) fillIn(input, String(Math.floor(Number(input.value)) + 1))
    }
    await settle()
    const fault = focusFault(dialog)
    if (fault) faults.push(`opens a dialog that ${fault}`)
    await submit()
    if (openedDialog() !== dialog) continue
    await press('Escape')
    for (const { dismiss } of useDialogs.getState().stack) dismiss()
    await settle()
  }
  return faults
}

async function startTyping({ text, inBar }: Situation['typed']) {
  if (inBar) document.querySelector<HTMLElement>('[aria-label="Formula bar"]').focus()
  await type(text)
}

/** The text must still be there, and if the user is still at its cell, the next keys must go on with it. */
async function typingFault(sheet: Sheet, { select, typed }: Situation, label: string) {
  const texts = () => filledCells(sheet).map(({ formula, value }) => formula ?? String(value))
  const { top, left } = rangeOf(select)
  const { cell } = useEntry.getState().entry ?? {}
  const isOpen = cell?.row === top && cell.col === left
  if (label.startsWith('Undo') && !isOpen) await engine.document.redo()
  if (!isOpen && !texts().some((text) => text.startsWith(typed.text))) return 'lost what was typed'
  const isThere =
    idOf(sheet) === activeSheetId() && activeName() === select && sheet.cell(top, left).value === typed.text
  // Undo, and whatever moves cells, changes the cell under the user's eyes. Some actions exist to move the focus.
  const hasLeft = /^(Undo|Insert|Delete|Go to|Protect sheet)/.test(label)
  if (!isOpen && (!isThere || hasLeft)) return undefined
  if (hasLeft) focusGrid()
  if (!field().matches('.entry-field textarea')) return 'left the focus outside the entry'
  await type(typed.rest)
  const text = useEntry.getState().entry?.text ?? ''
  return !typed.result.test(text) && `had the next keys give "${text}"`
}

test.each(SITUATIONS)('every action keeps the rules on $name', async (situation) => {
  const { book, sheet } = await open(ROWS, (built, builtBook) => {
    furnish(built, builtBook)
    situation.prepare?.(built)
  })
  if (situation.copy) {
    await selectCells(situation.copy)
    await run('Copy')
  }
  const { copied } = useCopied.getState()
  async function goBack() {
    cancelEntry()
    while (book.undoLabel !== undefined) await engine.document.undo()
    activateSheet(idOf(sheet))
    await engine.sheets.activate(idOf(sheet))
    await settle()
    setZoom(100)
    useCopied.setState({ copied, brush: undefined })
    await selectCells(situation.select)
    focusGrid()
  }
  await goBack()
  const original = Buffer.from(book.save())
  const faults: string[] = []
  let edits = 0
  const actions = allActions().filter((action) => !leavesEditor(action) && (CHOSEN?.test(labelOf(action)) ?? true))
  expect(actions).not.toEqual([])
  for (const action of actions) {
    clipboard.text = 'p\tq\nr\ts\nt\tu'
    if (situation.typed) await startTyping(situation.typed)
    const label = labelOf(action)
    // Redo would bring back what the action before it did.
    if (label.startsWith('Redo') && !situation.typed) continue
    const checks = situation.rules.map((rule) => rule(sheet))
    const { revision } = book
    void runAction(action)
    await settle()
    const found: (string | false | undefined)[] = await answerDialogs()
    // As AutoSum and Today's date do, an action may propose an entry.
    if (!situation.typed) await finishEntry()
    const hasEdited = book.revision !== revision
    if (hasEdited) edits++
    if (situation.typed) found.push(await typingFault(sheet, situation, label))
    if (hasEdited && sheet.index >= 0) found.push(...checks.map((check) => check(label)))
    await goBack()
    if (hasEdited && !original.equals(book.save())) found.push('was not taken back by Undo')
    found.push(...calls.bugs.splice(0).map((bug) => `failed with ${(bug as Error).stack}`))
    faults.push(...found.filter(Boolean).map((fault) => `${label} ${fault}`))
  }
  expect(faults).toEqual([])
  expect(edits).toBeGreaterThanOrEqual(CHOSEN ? 0 : situation.edits)
})
