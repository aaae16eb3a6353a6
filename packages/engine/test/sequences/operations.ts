import fc from 'fast-check'
import {
  type CellRange,
  columnsRange,
  type FormatPatch,
  rangeName,
  rowsRange,
  type Sheet,
  type Workbook,
} from '../../src/index.ts'
import { png } from '../objects/fixtures.ts'

/** What an operation is given to work with. Everything falls in a sheet's first rows and columns, so that edits collide. */
interface Given {
  readonly book: Workbook
  readonly sheet: Sheet
  readonly other: Sheet
  readonly range: CellRange
  readonly target: CellRange
  readonly row: number
  readonly col: number
  readonly count: number
  readonly flag: boolean
  pick<T>(...choices: T[]): T
}

const PATCHES: FormatPatch[] = [
  { font: { weight: 700 } },
  { font: { name: 'Georgia', color: '#123456', options: { italic: true } } },
  { formatString: '0.00%' },
  { formatString: '@' },
  { formatString: 'd-mmm', wrap: true },
  { fill: { pattern: 'solid', color: '#FFCC99' }, locked: false },
  { horizontalAlignment: 'center', rotation: 45 },
]
const TYPED = ['7', '12%', '3/4/2024', 'Jan', 'Item 1', "'007", 'two\nlines', 'Ünï 日本', 'TRUE', '#N/A', '', '=1+']

function formulaFor({ pick, target, other }: Given): string {
  const area = rangeName(target)
  return pick(
    `=SUM(${area})`,
    '=B2*2+$A$1',
    `=COUNT('${other.name}'!${area})`,
    '=A1&"x"',
    '=SUM(Total)',
    '=IF(C3>2,D4,"")',
  )
}

function extended({ range, pick, count }: Given): CellRange {
  const { top, left, bottom, right } = range
  return {
    ...range,
    ...pick<Partial<CellRange>>(
      { bottom: bottom + count },
      { right: right + count },
      { top: top >> 1 },
      { left: left >> 1 },
    ),
  }
}

const linesOf = ({ sheet, flag }: Given) => (flag ? sheet.rows : sheet.columns)

const drawingOf = ({ sheet, pick }: Given) => pick(...sheet.drawings.all())?.id

const OPERATIONS = {
  setValue: ({ sheet, row, col, pick }) =>
    sheet.setValue(row, col, pick(1.5, -3, 'text', '', true, null, { code: '#DIV/0!' as const })),
  setFormula: (given) => given.sheet.setFormula(given.row, given.col, formulaFor(given)),
  setArrayFormula: ({ sheet, row, col, count }) =>
    sheet.setArrayFormula({ top: row, left: col, bottom: row + count - 1, right: col }, '=A1:A3*2'),
  setFormat: ({ sheet, range, pick }) => sheet.setFormat(range, pick(...PATCHES)),
  setBorders: ({ sheet, range }) =>
    sheet.setBorders(range, { top: { style: 'thick' }, insideVertical: { style: 'hair' } }),
  enter: (given) => given.sheet.range(small(given.range)).enter(given.flag ? formulaFor(given) : given.pick(...TYPED)),
  clear: ({ sheet, range, pick }) => sheet.range(range).clear(pick('contents', 'formats', 'all')),
  merge: ({ sheet, range, flag }) => sheet.range(small(range)).merge({ across: flag }),
  unmerge: ({ sheet, range }) => sheet.range(range).unmerge(),
  copy: ({ sheet, other, range, target }) => sheet.range(range).copyTo(other.range(cornerFor(range, target))),
  pasteSpecial: ({ sheet, other, range, target, pick, flag, count }) =>
    sheet.range(small(range)).copyTo(other.range(small(target)), {
      what: pick('all', 'formulas', 'values', 'formats'),
      transpose: flag,
      skipBlanks: count === 2,
      exact: count === 3,
    }),
  move: ({ sheet, other, range, target }) => sheet.range(range).moveTo(other.range(cornerFor(range, target))),
  throughClipboard: ({ sheet, other, range, target, flag }) => {
    const { text, html } = sheet.range(small(range)).toClipboard()
    other.range(small(target)).paste({ text, html: flag ? html : undefined })
  },
  fillTo: (given) => given.sheet.range(small(given.range)).fillTo(extended({ ...given, range: small(given.range) })),
  fill: ({ sheet, range, pick }) => sheet.range(small(range)).fill(pick('down', 'right', 'up', 'left')),
  sort: ({ sheet, range, flag, count }) =>
    sheet.range(range).sort([{ col: range.left, descending: flag }], { header: count === 1 }),
  replace: ({ book, pick }) => book.search.replace({ text: pick('1', 'e', 'A?') }, pick('2', '', 'B1')),

  insertRows: ({ sheet, row, count }) => sheet.insertRows(row, count),
  deleteRows: ({ sheet, row, count }) => sheet.deleteRows(row, count),
  insertColumns: ({ sheet, col, count }) => sheet.insertColumns(col, count),
  deleteColumns: ({ sheet, col, count }) => sheet.deleteColumns(col, count),
  insertCells: ({ sheet, range, flag }) => sheet.insertCells(small(range), flag ? 'down' : 'right'),
  deleteCells: ({ sheet, range, flag }) => sheet.deleteCells(small(range), flag ? 'up' : 'left'),
  resize: ({ sheet, row, col, count, flag }) =>
    flag ? sheet.rows.setHeight(row, count, 480) : sheet.columns.setWidth(col, count, 4000),
  automaticHeight: ({ sheet, row, count }) => sheet.rows.setAutomaticHeight(row, count),
  hide: (given) => linesOf(given).setHidden(given.col, given.count, given.pick(true, false)),
  group: (given) => linesOf(given).setOutlineLevel(given.col, given.count, given.pick(0, 1, 2)),
  fold: (given) => linesOf(given).setFolded(given.col, given.count, given.pick(true, false)),
  freeze: ({ sheet, row, col }) => sheet.freeze(row % 3, col % 3),
  view: ({ sheet, flag }) => sheet.setView({ showGridlines: flag, rightToLeft: !flag }),

  addSheet: ({ book, row }) => book.addSheet(undefined, row % book.sheets.length),
  renameSheet: ({ sheet, pick }) => sheet.rename(pick('Plan', 'Two words', 'Größe', 'no/slash')),
  moveSheet: ({ book, sheet, row }) => sheet.moveTo(row % book.sheets.length),
  duplicateSheet: ({ sheet }) => sheet.duplicate(),
  deleteSheet: ({ sheet }) => sheet.delete(),
  sheetVisibility: ({ sheet, pick }) => sheet.setVisibility(pick('visible', 'hidden', 'veryHidden')),
  tabColor: ({ sheet, flag }) => sheet.setTabColor(flag ? '#FF0000' : undefined),
  protectSheet: ({ sheet, flag }) =>
    flag ? sheet.protection.protect({ password: 'pw', allows: ['sort'] }) : sheet.protection.unprotect('pw'),
  protectBook: ({ book, flag }) => (flag ? book.protection.protect() : book.protection.unprotect()),

  defineName: ({ book, sheet, target, pick }) =>
    book.names.define(pick('Total', 'Rate'), `='${sheet.name}'!$A$1:$B$${(target.top % 9) + 1}`),
  renameName: ({ book }) => book.names.rename('Rate', 'Sum_2'),
  deleteName: ({ book, pick }) => book.names.delete(pick('Total', 'Rate')),
  setNote: ({ sheet, row, col, pick }) => sheet.notes.set(row, col, pick('A note', 'Примечание')),
  removeNotes: ({ sheet, range }) => sheet.notes.remove(range),
  addLink: ({ sheet, other, range, flag }) =>
    sheet.hyperlinks.add(small(range), flag ? { address: 'https://example.com/' } : { place: `'${other.name}'!B2` }),
  removeLinks: ({ sheet, range }) => sheet.hyperlinks.remove(range),
  addPicture: ({ sheet, range, count }) => sheet.drawings.addPicture(Uint8Array.from(png([count, 0, 0])), range),
  addTextBox: ({ sheet, range, pick }) => sheet.drawings.addTextBox(pick(...TYPED), range),
  moveDrawing: (given) => given.sheet.drawings.move(drawingOf(given), given.target),
  copyDrawing: (given) => given.sheet.drawings.copy(drawingOf(given), given.target, given.other),
  removeDrawing: (given) => given.sheet.drawings.remove(drawingOf(given)),
  orderDrawing: (given) => given.sheet.drawings.order(drawingOf(given), given.flag ? 'front' : 'backward'),
  drawingText: (given) =>
    given.sheet.drawings[given.flag ? 'setText' : 'setDescription'](drawingOf(given), given.pick(...TYPED)),
  formatShape: (given) =>
    given.sheet.drawings.setFormat(
      drawingOf(given),
      given.flag
        ? { font: { height: 200 + 20 * given.count }, fill: '#FFCC00' }
        : { line: null, verticalAlignment: 'center' },
    ),
  setControl: ({ sheet, pick, count }) => {
    const { id, value, type } = pick(...sheet.controls.all()) ?? {}
    sheet.controls.set(id, typeof value === 'boolean' ? !value : type === 'editBox' ? pick(...TYPED) : count)
  },
  addFilter: ({ sheet, range }) => sheet.filter.add(range),
  filterByValue: ({ sheet, pick }) =>
    sheet.filter.setValues(sheet.filter.range?.left ?? 0, pick(['1'], ['', '7'], ['1', '2', 'text'])),
  removeFilter: ({ sheet, flag }) => (flag ? sheet.filter.remove() : sheet.filter.clear()),
  addConditionalFormat: ({ sheet, range, flag }) =>
    sheet.conditionalFormats.add(
      range,
      flag
        ? { kind: 'formula', formula: '=B2>$A$1', format: { font: { color: '#FF0000' } } }
        : { kind: 'dataBar', color: '#0000FF' },
    ),
  removeConditionalFormats: ({ sheet, range }) => sheet.conditionalFormats.remove(range),
  setValidation: ({ sheet, range, flag }) =>
    sheet.validation.set(
      range,
      flag ? { type: 'list', items: ['a', 'b'] } : { type: 'whole', operator: '>', formulas: ['=$B$2'] },
    ),
  removeValidation: ({ sheet, range }) => sheet.validation.remove(range),
  printArea: ({ sheet, range, flag }) => sheet.pageSetup.setPrintArea(flag ? [range] : []),
  printTitles: ({ sheet, count }) => sheet.pageSetup.setTitles({ rows: `1:${count}` }),
  pageBreaks: ({ sheet, row, col }) => sheet.pageSetup.setBreaks({ rows: [row + 1], columns: [col + 1] }),
  pageSettings: ({ sheet, flag }) => sheet.pageSetup.change({ landscape: flag, scale: 80 }),
  properties: ({ book, pick }) => book.properties.set({ title: pick('Title', 'Τίτλος', '') }),
  stream: ({ book, flag }) =>
    flag ? book.storage.addStream(['Extra'], new Uint8Array(5000)) : book.storage.delete(['Extra']),
} satisfies Record<string, (given: Given) => unknown>

/** Whole rows and columns cut down to their first cells, for what would otherwise fill thousands. */
function small(range: CellRange): CellRange {
  return { ...range, bottom: Math.min(range.bottom, range.top + 4), right: Math.min(range.right, range.left + 4) }
}

/** Whole rows and columns fit only at the sheet's edge. */
function cornerFor(source: CellRange, { top, left }: CellRange): CellRange {
  const [row, col] = [source.bottom > 100 ? 0 : top, source.right > 100 ? 0 : left]
  return { top: row, left: col, bottom: row, right: col }
}

export type OperationName = keyof typeof OPERATIONS
export const OPERATION_NAMES = Object.keys(OPERATIONS) as OperationName[]

const ranges = fc
  .tuple(fc.nat(9), fc.nat(5), fc.nat(3), fc.nat(2), fc.nat(9))
  .map(([top, left, down, across, shape]): CellRange => {
    if (shape === 9) return rowsRange(top, top + down)
    return shape === 8 ? columnsRange(left, left + across) : { top, left, bottom: top + down, right: left + across }
  })

/** Most steps stay on the first sheet. */
const sheets = fc.constantFrom(0, 0, 0, 1, 2)

export const steps = fc.record(
  {
    name: fc.constantFrom(...OPERATION_NAMES),
    sheet: sheets,
    other: sheets,
    range: ranges,
    target: ranges,
    count: fc.integer({ min: 1, max: 3 }),
    flag: fc.boolean(),
    choice: fc.nat(83),
  },
  { noNullPrototype: true },
)

export type Step = typeof steps extends fc.Arbitrary<infer T> ? T : never

export function perform(book: Workbook, { name, sheet, other, choice, ...given }: Step): void {
  const sheetAt = (index: number) => book.sheets[index % book.sheets.length]
  const pick = <T>(...choices: T[]) => choices[choice % choices.length]
  OPERATIONS[name]({
    ...given,
    book,
    sheet: sheetAt(sheet),
    other: sheetAt(other),
    row: given.range.top,
    col: given.range.left,
    pick,
  })
}
