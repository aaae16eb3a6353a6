import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { type Cell, cellName, rangeName, type Workbook } from '../../src/index.ts'
import { refusal } from '../support/books.ts'
import {
  CORPUS,
  corpusBytes,
  corpusNames,
  lacks,
  python,
  scratchFolder,
  writeScratch,
  xlscheck,
} from '../support/outside.ts'
import { open } from './support.ts'

const UNKNOWN_PASSWORD = 'poi/51832.xls'
const PASSWORDS = { 'poi/35897-type4.xls': 'freedom', 'poi/xor-encryption-abc.xls': 'abc' }
const passwordOf = (name: string) => PASSWORDS[name] ?? (name.includes('password') ? 'password' : undefined)
const openNamed = (name: string) => open(corpusBytes(name), { password: passwordOf(name) })
const openable = corpusNames().filter((name) => name !== UNKNOWN_PASSWORD)

const isClose = (a: unknown, b: unknown) =>
  typeof a === 'number' && typeof b === 'number'
    ? Math.abs(a - b) <= 1e-12 * Math.abs(b)
    : JSON.stringify(a) === JSON.stringify(b)

describe.skipIf(lacks('corpus', 'xlscheck'))('the corpus', () => {
  test('opens whole, but for one unknown password, and what is converted saves as a sound file', () => {
    expect(refusal(() => openNamed(UNKNOWN_PASSWORD))).toBe('password-required')
    const folder = scratchFolder()
    const disguised = readdirSync(join(CORPUS, 'disguised')).filter((name) => !name.endsWith('.xlsx'))
    const saved = [...openable, ...disguised.map((name) => `disguised/${name}`)].flatMap((name) => {
      const book = openNamed(name)
      if (book.source.format === 'biff8') return []
      book.setPassword(undefined)
      return writeScratch(book.save(), name, folder)
    })
    expect([openable.length, saved.length]).toEqual([541, 47 + 16])
    expect(xlscheck('lint', ...saved)).toEqual([])
  })
})

/** Results that were computed anew when the twin was saved: of the clock, of chance, of the system, or of a macro. */
const UNSTEADY = /\b(?:NOW|TODAY|RAND|RANDBETWEEN|INFO|CELL|CHAR|CODE|Dofmt|NumFmt|Comment)\(/i

/** Cells that take in a macro's result. */
const FROM_MACROS = { 'number_format.xml': ['ImpliedNegative!F12'] }

/** How `book` differs from the same workbook saved as Excel 97-2003. */
function differences(book: Workbook, twin: Workbook, aspects: (cell: Cell) => unknown[]) {
  return book.sheets.flatMap((sheet, index) => {
    const other = twin.sheets[index]
    const places = new Map([...sheet.cells(), ...other.cells()].map((cell) => [cellName(cell.row, cell.col), cell]))
    return [...places].flatMap(([place, { row, col }]) => {
      const [mine, theirs] = [sheet.cell(row, col), other.cell(row, col)]
      if (mine.value === null && theirs.value === null) return []
      const results = (cell: Cell) =>
        UNSTEADY.test(theirs.formula ?? '') ? [cell.formula] : [cell.formula, cell.value, ...aspects(cell)]
      const expected = results(theirs)
      return results(mine).every((result, at) => isClose(result, expected[at])) ? [] : `${sheet.name}!${place}`
    })
  })
}

const looks = ({ text, runs, format: { font, horizontalAlignment, wrap, borders, fill } }: Cell) => [
  [text, runs?.flatMap(({ start }) => start || []), horizontalAlignment, wrap, borders, fill.pattern],
  [font.name, font.height, font.weight, font.options, font.underline, font.escapement],
]

describe.skipIf(lacks('corpus'))('twins', () => {
  const disguised = lacks('corpus')
    ? []
    : readdirSync(join(CORPUS, 'disguised')).filter((name) => !name.endsWith('.xlsx'))

  test.each(disguised)('%s agrees with the .xls of the same name', (name) => {
    const [book, twin] = [openNamed(`disguised/${name}`), openNamed(`sheetjs/${name.replace(/\w+$/, 'xls')}`)]
    const parts = ({ sheets }: Workbook) =>
      sheets.slice(0, book.sheets.length).map((sheet) => [
        sheet.merges.map(rangeName).sort(),
        sheet.notes
          .all()
          .map(({ text }) => text)
          .sort(),
      ])
    expect(differences(book, twin, name.endsWith('.txt') ? () => [] : looks)).toEqual(FROM_MACROS[name] ?? [])
    expect(parts(book)).toEqual(parts(twin))
  })

  // The other twins hold what Excel itself lost on saving them in the old format: merges, Unicode and locale formats.
  test.each([
    'ErrorTypes',
    'NumberFormatCondition',
    'RkNumber',
    'cell_style_simple',
    'comments_stress_test',
    'named_ranges_2011',
    'numfmt_1_russian',
    'password_2002_40_xor',
    'phonetic_text',
    'pivot_table_test',
    'rich_text_stress',
    'write',
  ])("Excel 95's %s agrees with that of Excel 97", (name) => {
    expect(differences(openNamed(`sheetjs/biff5-${name}.xls`), openNamed(`sheetjs/${name}.xls`), looks)).toEqual([])
  })
})

const SAMPLE = [
  'poi/testEXCEL_3.xls',
  'sheetjs/crlf-CRLFX5_2.xls',
  'sheetjs/biff5-number_format_greek.xls',
  'sheetjs/biff5-password_2002_40_xor.xls',
  'poi/password.xls',
  'poi/SampleSS.xls',
]

// It takes minutes over the whole corpus, so that is done only with WHOLE_CORPUS set.
test.skipIf(lacks('corpus', 'libreoffice', 'uno'))(
  'LibreOffice reads our values in what we save',
  { timeout: 3_600_000 },
  () => {
    const script = readFileSync(new URL('./read-with-libreoffice.py', import.meta.url), 'utf8')
    const names = process.env.WHOLE_CORPUS ? openable : SAMPLE
    const folder = scratchFolder()
    const read = (jobs: (string | undefined)[][]) =>
      python(script, jobs).map((sheets) =>
        sheets?.map((cells) => new Map(cells.map(([row, col, value]) => [cellName(row, col), value]))),
      )
    const saved = read(names.map((name) => [writeScratch(openNamed(name).save(), name, folder), passwordOf(name)]))
    let compared = 0
    const disagreements = names.flatMap((name, index) => {
      if (!saved[index]) return [{ name, sheet: 0, cell: 'the file', found: 'refused' }]
      // LibreOffice has booleans as numbers, errors as nothing, and no empty text.
      return openNamed(name)
        .sheets.filter(({ kind }) => kind !== 'module')
        .flatMap((model, sheet) =>
          [...model.cells()].flatMap(({ row, col, value, formula }) => {
            if (value === null || UNSTEADY.test(formula ?? '')) return []
            compared++
            const found = saved[index][sheet]?.get(cellName(row, col)) ?? ''
            const expected =
              typeof value === 'object' || Number.isNaN(value) ? '' : typeof value === 'boolean' ? Number(value) : value
            return isClose(found, expected) ? [] : { name, sheet, cell: cellName(row, col), found, expected, formula }
          }),
        )
    })
    // It calculates some formulas anew, in its own way. That is not our doing where it does the same with the original.
    const suspects = [...new Set(disagreements.map(({ name }) => name))]
    const originals = suspects.length > 0 ? read(suspects.map((name) => [join(CORPUS, name), passwordOf(name)])) : []
    const ours = disagreements.filter(
      ({ name, sheet, cell, found }) => !isClose(found, originals[suspects.indexOf(name)]?.[sheet]?.get(cell) ?? ''),
    )
    if (process.env.WHOLE_CORPUS)
      console.log(
        `${compared} values; ${disagreements.length} differ, in ${suspects.length} files; ${ours.length} not so in the original`,
      )
    expect(compared).toBeGreaterThan(1000)
    expect(ours.map((found) => JSON.stringify(found).slice(0, 250))).toEqual([])
  },
)
