import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { type Cell, type ExcelFont, Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened, withRecords } from '../support/books.ts'
import { corpusBytes, lacks, libreOffice, lint, writeScratch } from '../support/outside.ts'

const SST = 0xfc

/** One property of the font of each character. */
const along = <T>({ value, runs, format }: Cell, pick: (font: ExcelFont) => T) =>
  [...String(value)].map((_, at) => pick(runs?.findLast(({ start }) => start <= at)?.font ?? format.font))

function rich() {
  const { book, sheet } = bookWith([['abcd', 'plain', 5]])
  sheet.setRuns(0, 0, [
    { start: 1, font: { weight: 700 } },
    { start: 2, font: { color: '#2A6F97', escapement: 'superscript' } },
    { start: 3, font: {} },
  ])
  return { book, sheet }
}

describe('setRuns', () => {
  test('is saved, is one step, and takes what a cell gives', () => {
    const { book, sheet } = rich()
    const cell = reopened(book).activeSheet.cell(0, 0)
    expect(along(cell, ({ weight }) => weight)).toEqual([400, 700, 400, 400])
    expect(along(cell, ({ color }) => color)).toEqual(['auto', 'auto', '#2A6F97', 'auto'])
    sheet.setRuns(0, 1, cell.runs)
    expect(sheet.cell(0, 1).runs).toEqual(cell.runs)
    sheet.setRuns(0, 1, null)
    expect(sheet.cell(0, 1).runs).toBeNull()
    for (let step = 0; step < 3; step++) book.undo()
    expect(sheet.cell(0, 0)).toMatchObject({ value: 'abcd', runs: null })
  })

  test('keeps the phonetics of the text', () => {
    const reading = Array.from({ length: 20 }, (_, index) => 200 + index)
    const book = withRecords(bookWith([['ab']]).book, ({ id, data }) =>
      id === SST
        ? { id, data: Uint8Array.of(...data.subarray(0, 8), 2, 0, 4, 20, 0, 0, 0, 97, 98, ...reading) }
        : { id, data },
    )
    book.activeSheet.setRuns(0, 0, [{ start: 1, font: { weight: 700 } }])
    const table = recordsOf(book.save()).find(({ id }) => id === SST)?.data ?? []
    expect([...table].slice(-24)).toEqual([1, 0, 5, 0, ...reading])
  })

  test('refuses what cannot be stored', () => {
    const { sheet } = bookWith([['a😀b', 5]])
    sheet.setFormula(0, 2, '="text"')
    const bold = (...starts: number[]) => starts.map((start) => ({ start, font: { weight: 700 } }))
    const attempts = [
      [1, bold(0)],
      [2, bold(0)],
      [0, bold(4)],
      [0, bold(1, 1)],
      [0, bold(2)],
      [0, bold(-1)],
      [0, [{ start: 1, font: { bold: true } }]],
    ]
    for (const [col, runs] of attempts) expect(refusal(() => sheet.setRuns(0, col, runs))).toBe('invalid-argument')
  })

  test.skipIf(lacks('libreoffice', 'xlscheck'))('is read by LibreOffice, and passes xlscheck', () => {
    const bytes = rich().book.save()
    expect(lint(bytes)).toEqual([])
    const xml = readFileSync(libreOffice('fods', [writeScratch(bytes)])[0], 'utf8')
    const styleOf = (letter: string) => {
      const name = new RegExp(`<text:span text:style-name="(\\w+)">${letter}<`).exec(xml)?.[1]
      return new RegExp(`<style:style style:name="${name}".*?</style:style>`, 's').exec(xml)?.[0]
    }
    expect(styleOf('b')).toContain('fo:font-weight="bold"')
    expect(styleOf('c')).toMatch(/fo:color="#2a6f97".*text-position="(super|33%)/s)
  })
})

describe('a change of a cell’s font', () => {
  test('goes to every run, which keeps the rest', () => {
    const { sheet } = rich()
    sheet.setFormat('A:A', { font: { name: 'Georgia', height: 280, color: '#FF0000' } })
    const cell = sheet.cell(0, 0)
    expect(new Set(along(cell, ({ name, height, color }) => `${name} ${height} ${color}`))).toEqual(
      new Set(['Georgia 280 #FF0000']),
    )
    expect(along(cell, ({ weight }) => weight)).toEqual([400, 700, 400, 400])
  })

  test('reaches the runs even where the cell’s own font has it already', () => {
    const { sheet } = rich()
    sheet.setFormat('A1', { font: { weight: 400, color: 'auto', escapement: 'none' } })
    expect(sheet.cell(0, 0).runs).toBeNull()
  })

  test('gives all of the text one colour where the palette lacks it', () => {
    const sheet = reopened(rich().book).activeSheet
    sheet.setFormat('A1', { font: { color: '#E01020' } })
    expect(new Set(along(sheet.cell(0, 0), ({ color }) => color))).toEqual(new Set(['#FF0000']))
    sheet.setFormat('A1', { font: { weight: 400, escapement: 'none' } })
    expect(new Set(along(sheet.cell(0, 0), ({ color }) => color))).toEqual(new Set(['#E01020']))
  })

  test('by the format painter replaces the runs, but not those of the cell that it came from', () => {
    const { sheet } = rich()
    sheet.range('A1').copyTo(sheet.range('A2'))
    sheet.range('A1').copyTo(sheet.range('A1:A2'), { what: 'formats', exact: true })
    expect([sheet.cell(0, 0).runs?.length, sheet.cell(1, 0).runs]).toEqual([3, null])
  })

  test.skipIf(lacks('corpus'))('reaches rich text that Excel wrote, and is undone', () => {
    const book = Workbook.open(corpusBytes('poi/14330-2.xls'))
    const [sheet] = book.sheets
    const before = sheet.cell(1, 1)
    expect(before.runs).not.toBeNull()
    sheet.setFormat('B2', { font: { name: 'Georgia', height: 400, color: '#FF0000' } })
    const looks = along(reopened(book).sheets[0].cell(1, 1), ({ name, height, color }) => `${name} ${height} ${color}`)
    expect(new Set(looks)).toEqual(new Set(['Georgia 400 #FF0000']))
    book.undo()
    expect(reopened(book).sheets[0].cell(1, 1)).toEqual(before)
  })
})
