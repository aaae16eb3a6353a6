import { describe, expect, it } from 'vitest'
import { rangeName, Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal, reopened } from '../support/books.ts'
import { lacks, lint, python, writeScratch } from '../support/outside.ts'

const SETTINGS = {
  landscape: true,
  paperSize: 8,
  margins: { left: 0.1, right: 0.2, top: 0.3, bottom: 0.4, header: 0.05, footer: 0.06 },
  scale: 85,
  fitToPages: true,
  pagesWide: 2,
  pagesTall: 0,
  acrossFirst: true,
  firstPageNumber: 7,
  header: '&LÜbersicht €',
  footer: '&C&P',
  gridlines: true,
  headings: true,
  centerAcross: true,
  centerDown: true,
}

function printable() {
  const { book, sheet } = bookWith([[1]])
  sheet.pageSetup.change(SETTINGS)
  sheet.pageSetup.setPrintArea(['A1:C20', 'E5:F9'])
  sheet.pageSetup.setTitles({ rows: '1:2', columns: 'A:A' })
  sheet.pageSetup.setBreaks({ rows: [10, 5, 10], columns: [2] })
  return { book, sheet }
}

const layoutOf = ({ pageSetup: { printArea, titles, breaks } }) => ({
  area: printArea.map(rangeName),
  titles: [titles.rows, titles.columns].map((range) => range && rangeName(range)),
  ...breaks,
})

describe('page setup', () => {
  it('is saved and read back', () => {
    const [sheet] = reopened(printable().book).sheets
    expect(sheet.pageSetup.settings).toEqual(SETTINGS)
    expect(layoutOf(sheet)).toEqual({ area: ['A1:C20', 'E5:F9'], titles: ['1:2', 'A:A'], rows: [5, 10], columns: [2] })
  })

  it('follows inserted and deleted rows and columns', () => {
    const { sheet } = printable()
    sheet.insertRows(1, 2)
    sheet.deleteRows(7)
    sheet.insertColumns(0)
    sheet.insertCells('A1', 'down')
    expect(layoutOf(sheet)).toEqual({ area: ['B1:D21', 'F7:G10'], titles: ['1:4', 'B:B'], rows: [11], columns: [3] })
  })

  it('can be cleared and set again without leaving an empty built-in name', () => {
    const { book, sheet } = printable()
    sheet.pageSetup.setPrintArea([])
    sheet.pageSetup.setTitles({})
    const nameFlags = () => recordsOf(book.save()).flatMap(({ id, data }) => (id === 0x18 ? data[0] : []))
    expect(layoutOf(reopened(book).sheets[0])).toMatchObject({ area: [], titles: [undefined, undefined] })
    expect(nameFlags()).toEqual([0x01, 0x01])
    sheet.pageSetup.setPrintArea(['B2'])
    expect(nameFlags()).toEqual([0x20, 0x01])
  })

  it('rewrites only the record that a change is in', () => {
    const bytes = bookWith().book.save()
    const book = Workbook.open(bytes)
    book.sheets[0].pageSetup.change({ gridlines: true, scale: 100 })
    const before = recordsOf(bytes)
    const changed = recordsOf(book.save()).filter(({ data }, at) => data.join() !== before[at].data.join())
    expect(changed.map(({ id }) => id)).toEqual([0x2b])
  })

  it('refuses what the file cannot hold', () => {
    const { pageSetup } = bookWith().sheet
    const patches = [
      { scale: 5 },
      { pagesWide: 1.5 },
      { margins: { top: -1 } },
      { header: 'x'.repeat(256) },
      { footer: 1 },
    ]
    for (const patch of patches) expect(refusal(() => pageSetup.change(patch))).toBe('invalid-argument')
    expect(refusal(() => pageSetup.setBreaks({ columns: [256] }))).toBe('invalid-argument')
    expect(refusal(() => pageSetup.setTitles({ rows: 'A1:B2' }))).toBe('invalid-argument')
  })

  it.skipIf(lacks('xlscheck', 'xlrd'))('is understood by other readers', () => {
    const bytes = printable().book.save()
    const source = `
import json, sys, xlrd
book = xlrd.open_workbook(json.load(sys.stdin), formatting_info=True)
sheet = book.sheet_by_index(0)
print(json.dumps([[(n.name, n.scope, n.result.text) for n in book.name_obj_list], sheet.horizontal_page_breaks]))`
    expect(lint(bytes)).toEqual([])
    expect(python(source, writeScratch(bytes))).toEqual([
      [
        ['Print_Area', 0, 'Sheet1!$A$1:$C$20,Sheet1!$E$5:$F$9'],
        ['Print_Titles', 0, 'Sheet1!$A$1:$A$65536,Sheet1!$A$1:$IV$2'],
      ],
      [
        [5, 0, 255],
        [10, 0, 255],
      ],
    ])
  })
})
