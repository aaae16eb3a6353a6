// Just enough of .xlsx to rebuild a workbook's cells and names, with the results that Excel stored.

import { strFromU8, unzipSync } from 'fflate'
import { DomUtils, parseDocument } from 'htmlparser2'
import { modelOf } from '../../src/api/sheet.ts'
import { putContent, setArrayFormula, setFormula } from '../../src/edit/cells/contents.ts'
import { type CellValue, type Sheet, Workbook, WorkbookError } from '../../src/index.ts'
import { columnName, parseRange } from '../../src/model/range.ts'
import { errorFromCode } from '../../src/model/value.ts'

export interface StoredResult {
  sheet: Sheet
  row: number
  col: number
  formula: string
  /** Undefined for an error that an .xls file cannot hold, such as #SPILL!. */
  value: CellValue | undefined
}

type Element = ReturnType<typeof DomUtils.getElementsByTagName>[number]

const all = (tag: string, parent): Element[] => DomUtils.getElementsByTagName(tag, parent)
const unescaped = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
const textOf = (element: Element) => unescaped(DomUtils.textContent(all('t', element)))

/** Undefined if Excel 97-2003 has no way to say it. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof WorkbookError)) throw error
  }
}

const REFERENCE =
  /"[^"]*"|'[^']*'|(?<![\w.$])(\$?[A-Z]{1,2}\$?\d+|\$?[A-Z]{1,2}:\$?[A-Z]{1,2}|\$?\d+:\$?\d+)(?![\w(!.])/g

function moved(formula: string, rows: number, columns: number) {
  const move = (part: string) => {
    if (part.startsWith('$')) return part
    return /\d/.test(part) ? `${Number(part) + rows}` : columnName(parseRange(`${part}1`).left + columns)
  }
  return formula.replace(REFERENCE, (whole, reference) =>
    reference && parseRange(reference) ? whole.replace(/\$?([A-Z]+|\d+)/g, move) : whole,
  )
}

function valueIn(cell: Element, strings: string[]): CellValue | undefined {
  const [stored] = all('v', cell)
  const text = stored && DomUtils.textContent(stored)
  const type = cell.attribs.t
  if (type === 'inlineStr') return textOf(cell)
  if (text === undefined || (text === '' && type !== 'str')) return null
  if (type === 's' || type === 'str') return type === 's' ? strings[Number(text)] : unescaped(text)
  // The value metadata of a newer error hides behind #VALUE!.
  if (type === 'e') return cell.attribs.vm ? undefined : errorFromCode(text)
  return type === 'b' ? text === '1' : Number(text)
}

function readSheet(sheet: Sheet, xml, strings: string[]): StoredResult[] {
  const model = modelOf(sheet)
  const cells = all('c', xml).flatMap((cell) => {
    const range = cell.attribs.r && parseRange(cell.attribs.r)
    return range ? { row: range.top, col: range.left, value: valueIn(cell, strings), source: all('f', cell)[0] } : []
  })
  for (const { row, col, value } of cells) putContent(model, row, col, value ?? null)
  const shared = new Map<string, { text: string; row: number; col: number }>()
  const formulas = new Map<string, string>()
  for (const { row, col, source } of cells) {
    const { t: kind, si, ref } = source?.attribs ?? {}
    const text = source && unescaped(DomUtils.textContent(source))
    if (kind === 'shared' && text) shared.set(si, { text, row, col })
    const first = kind === 'shared' ? shared.get(si) : text && { text, row, col }
    if (!first) continue
    const formula = `=${moved(first.text, row - first.row, col - first.col)}`
    attempt(() =>
      kind === 'array' ? setArrayFormula(model, parseRange(ref), formula) : setFormula(model, row, col, formula),
    )
    const { top, left, bottom, right } = parseRange(kind === 'array' ? ref : `${columnName(col)}${row + 1}`)
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) formulas.set(`${y},${x}`, formula)
  }
  for (const { attribs } of all('row', xml))
    if (attribs.hidden === '1') model.setRow(Number(attribs.r) - 1, { ...model.parts.defaultRow, hidden: true })
  return cells.flatMap(({ row, col, value }) => {
    const formula = formulas.get(`${row},${col}`)
    if (model.cells.formulaAt(row, col)) model.setResult(row, col, value ?? null)
    return formula ? { sheet, row, col, formula, value } : []
  })
}

/** Nothing is computed. A formula that an .xls file cannot hold leaves its result in the cell, as a constant. */
export function readResults(bytes: Uint8Array): { book: Workbook; results: StoredResult[] } {
  const files = unzipSync(bytes, { filter: ({ name }) => /workbook|worksheets|sharedStrings/.test(name) })
  const xml = (path: string) =>
    parseDocument(files[path] ? strFromU8(files[path]).replaceAll('\r\n', '\n') : '', { xmlMode: true })
  const root = xml('xl/workbook.xml')
  const strings = all('si', xml('xl/sharedStrings.xml')).map(textOf)
  const targets = new Map(
    all('Relationship', xml('xl/_rels/workbook.xml.rels')).map(({ attribs }) => [attribs.Id, attribs.Target]),
  )
  const book = Workbook.create()
  const tabs = all('sheet', root).map(({ attribs }) => attribs)
  book.sheets[0].rename(tabs[0].name)
  for (const { name } of tabs.slice(1)) book.addSheet(name)
  for (const name of all('definedName', root)) {
    const sheet = tabs[name.attribs.localSheetId]?.name
    attempt(() => book.names.define(name.attribs.name, `=${DomUtils.textContent(name)}`, { sheet }))
  }
  const results = tabs.flatMap((tab, index) =>
    readSheet(book.sheets[index], xml(`xl/${targets.get(tab['r:id']).replace(/^\/xl\//, '')}`), strings),
  )
  return { book, results }
}
