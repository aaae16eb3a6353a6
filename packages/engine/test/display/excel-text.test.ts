// `cell.text` against the text that Excel itself exported. With REPORT set, prints the figures by cause.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { delimitedRows } from '../../src/convert/text/split.ts'
import { ownFormula } from '../../src/edit/cells/cells.ts'
import { referencedAreas } from '../../src/formula/tokens/shift.ts'
import { type Cell, type Sheet, shortenGeneral, Workbook } from '../../src/index.ts'
import { decoderFor } from '../../src/model/conversion/code-pages.ts'
import { CORPUS, corpusBytes, lacks } from '../support/outside.ts'

type Row = readonly (Cell | undefined)[]
type Pair = readonly [cell: Cell | undefined, exported: string]

/** The differences that the corpus's README explains. */
const EXPLAINED = ['lost in Windows-1252', 'date in the exporter’s locale', 'General cut to the column', 'volatile']
/** How many rows a workbook may have gained since it was exported. */
const MOST_NEW_ROWS = 120

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return decoderFor(1252)(bytes)
  }
}

/** The non-empty cells, without the empty rows and columns before them, which an export may or may not have. */
function trimmed<T>(rows: readonly (readonly T[])[], isFilled: (item: T) => unknown): T[][] {
  const firsts = rows.map((row) => row.findIndex(isFilled))
  const left = firsts.reduce((least, first) => (first < 0 ? least : Math.min(least, first)), Infinity)
  return rows
    .slice(
      firsts.findIndex((first) => first >= 0),
      firsts.findLastIndex((first) => first >= 0) + 1,
    )
    .map((row) => row.slice(left))
}

function rowsOf(sheet: Sheet): Row[] {
  const rows: Cell[][] = []
  for (const cell of sheet.cells()) {
    rows[cell.row] ??= []
    rows[cell.row][cell.col] = cell
  }
  return trimmed(
    Array.from(rows, (row = []) => Array.from(row)),
    (cell) => cell?.text,
  )
}

/** Some exports do not quote the commas in numbers, so a cell may have become several fields. */
function pairsOf(row: Row, fields: readonly string[]): Pair[] {
  const pairs: Pair[] = []
  for (let col = 0, at = 0; col < row.length || at < fields.length; col++) {
    const cell = row[col]
    const count = typeof cell?.value === 'number' && fields[at] !== cell.text ? cell.text.split(',').length : 1
    const joined = fields.slice(at, at + count).join(',')
    const isSplit = joined === cell?.text
    const exported = isSplit ? joined : (fields[at] ?? '')
    at += isSplit ? count : 1
    if (exported || cell?.text) pairs.push([cell, exported])
  }
  return pairs
}

const agrees = ([cell, exported]: Pair) =>
  cell?.text === exported || (/^#{9,}$/.test(exported) && /^#+$/.test(cell?.text ?? ''))

/** Pairs rows in order, as a diff would. A row that only the workbook has is paired with nothing, and so counts against us. */
function aligned(rows: readonly Row[], lines: readonly string[][]): Pair[] {
  const extra = rows.length - lines.length
  if (extra <= 0 || extra > MOST_NEW_ROWS) {
    return Array.from({ length: Math.max(rows.length, lines.length) }, (_, at) =>
      pairsOf(rows[at] ?? [], lines[at] ?? []),
    ).flat()
  }
  // best[line][skipped]: the most cells that can agree from this line on, after so many of the workbook's rows were skipped.
  const best = Array.from({ length: lines.length + 1 }, () => new Array<number>(extra + 2).fill(0))
  for (let line = lines.length - 1; line >= 0; line--) {
    for (let skipped = extra; skipped >= 0; skipped--) {
      const here = lines[line].filter((field, col) => field && field === rows[line + skipped][col]?.text).length
      best[line][skipped] = Math.max(here + best[line + 1][skipped], best[line][skipped + 1])
    }
  }
  let line = 0
  return rows.flatMap((row, index) => {
    const skipped = index - line
    const here = lines[line]?.filter((field, col) => field && field === row[col]?.text).length
    const isPaired = here !== undefined && best[line][skipped] === here + best[line + 1][skipped]
    return pairsOf(row, isPaired ? lines[line++] : [])
  })
}

function causeOf([cell, exported]: Pair, isVolatile: (cell: Cell) => boolean): string {
  if (cell && isVolatile(cell)) return EXPLAINED[3]
  if (!cell?.text || !exported) return 'cell on one side only'
  const { text, value, format, formula } = cell
  if (text.length === exported.length && [...text].every((letter, at) => letter === exported[at] || letter > '\xff'))
    return EXPLAINED[0]
  if (typeof value === 'number' && /^M\/D\/YY|F800|F400/.test(format.formatString)) return EXPLAINED[1]
  if (
    typeof value === 'number' &&
    format.formatString === 'General' &&
    shortenGeneral(value, exported.length) === exported
  )
    return EXPLAINED[2]
  if (typeof value === 'number' && format.formatString !== 'General' && !formula) return 'number format'
  return formula ? 'formula' : 'other value'
}

/** Whether a cell calls a volatile function, or refers to a cell that does, at any remove. */
function volatilityIn(book: Workbook): (sheet: number, cell: Cell) => boolean {
  const known = new Map<string, boolean>()
  const isVolatile = (index: number, { row, col, formula }: Cell): boolean => {
    const key = `${index} ${row} ${col}`
    if (!formula || known.has(key)) return known.get(key) ?? false
    known.set(key, false)
    const sheet = modelOf(book.sheets[index])
    const stored = ownFormula(sheet.cells.formulaAt(row, col), row, col)
    const inputs = stored.kind === 'table' ? [] : referencedAreas(stored.code, { book: sheet.book, sheet, row, col })
    const result =
      /\b(TODAY|NOW|RAND|INDIRECT|OFFSET|CELL|INFO)\(/.test(formula) ||
      inputs.some((area) =>
        [...book.sheets[area.sheet].cells(area.range)].some((input) => isVolatile(area.sheet, input)),
      )
    known.set(key, result)
    return result
  }
  return isVolatile
}

test.skipIf(lacks('corpus'))('cell.text agrees with Excel on 99.5% of cells', { timeout: 120_000 }, () => {
  const counts: Record<string, number> = {}
  const places: Record<string, number> = {}
  const root = join(CORPUS, 'excel-text')
  let open: { name: string; book: Workbook; isVolatile: ReturnType<typeof volatilityIn> } | undefined
  for (const path of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
    const [, name, index] = /^(.*)\.(\d+)\.csv$/.exec(path) ?? []
    if (!name) continue
    if (open?.name !== name) {
      const book = Workbook.open(corpusBytes(name), { password: 'password' })
      open = { name, book, isVolatile: volatilityIn(book) }
    }
    const { book, isVolatile } = open
    const lines = trimmed([...delimitedRows(decode(readFileSync(join(root, path))), ',')], Boolean)
    for (const pair of aligned(rowsOf(book.sheets[Number(index)]), lines)) {
      const cause = agrees(pair) ? 'agrees' : causeOf(pair, (cell) => isVolatile(Number(index), cell))
      counts[cause] = (counts[cause] ?? 0) + 1
      if (cause !== 'agrees' && !EXPLAINED.includes(cause))
        places[`${name}: ${cause}`] = (places[`${name}: ${cause}`] ?? 0) + 1
    }
  }
  const judged = Object.entries(counts).reduce(
    (sum, [cause, count]) => sum + (EXPLAINED.includes(cause) ? 0 : count),
    0,
  )
  if (process.env.REPORT) console.log({ judged, share: counts.agrees / judged }, counts, places)
  expect(judged).toBeGreaterThan(239_000)
  expect(counts.agrees / judged).toBeGreaterThanOrEqual(0.9988)
})
