import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { type Sheet, Workbook, type WorkbookError } from '../../src/index.ts'
import { bookWith } from '../support/books.ts'
import { corpusBytes, lacks, libreOffice, python, scratchFolder, writeScratch } from '../support/outside.ts'
import { drawingFaults } from './drawing-faults.ts'

const worksheets = (book: Workbook) => book.sheets.filter(({ kind }) => kind === 'worksheet')

function insertAtTopLeft(book: Workbook) {
  for (const sheet of worksheets(book)) {
    sheet.insertRows(0)
    sheet.insertColumns(0)
  }
}

const objectsOf = (sheet: Sheet) => [
  sheet.drawings.all(),
  sheet.notes.all(),
  sheet.hyperlinks.all(),
  sheet.filter.range,
]

describe.skipIf(lacks('corpus'))('real drawings', () => {
  it.each([
    ['poi/45129.xls', 'groups that go on in Continue records'],
    ['poi/46137.xls', 'a drawing that goes on after a chart'],
    ['poi/47251.xls', 'a container that is not marked as one'],
    ['poi/15556.xls', 'a picture store in several records'],
    ['poi/39512.xls', 'option buttons'],
    ['poi/50939.xls', 'a picture in a header'],
    ['poi/SolverContainerAfterSPGR.xls', 'rules after the shapes'],
    ['poi/DrawingAndComments.xls', 'notes among shapes'],
    ['poi/44010-TwoCharts.xls', 'chart sheets'],
    ['poi/43493.xls', "Excel 5's objects"],
    ['sheetjs/AutoFilter.xls', 'filter buttons'],
  ])('stay sound through edits: %s, with %s', (name) => {
    const known = drawingFaults(corpusBytes(name)).filter((fault) => fault !== 'totals')
    const book = Workbook.open(corpusBytes(name))
    insertAtTopLeft(book)
    for (const sheet of worksheets(book)) sheet.notes.set(0, 0, 'New')
    for (const sheet of book.sheets.slice(0, 3)) {
      try {
        sheet.duplicate()
      } catch (error) {
        expect((error as WorkbookError).message).toMatch(/a table/)
      }
    }
    book.addSheet()
    book.sheets[0].delete()
    const saved = book.save()
    expect(drawingFaults(saved).filter((fault) => !known.includes(fault))).toEqual([])
    expect(Workbook.open(saved).sheets.map(objectsOf)).toEqual(book.sheets.map(objectsOf))
  })

  it('give the links of shapes', () => {
    const home = Workbook.open(corpusBytes('poi/ConditionalFormattingSamples.xls')).sheet('Home')
    expect(home.drawings.all().map(({ link }) => link?.place)).toContain('Products1!A1')
  })
})

/** What LibreOffice makes of each file: for every kind of thing, the addresses that it has or points at. */
const ADDRESSES_IN_FODS = `
import json, re, sys
import xml.etree.ElementTree as tree
KINDS = {'values-cell-range-address': 'series', 'end-cell-address': 'anchors',
         'conditional-format': 'rules', 'database-range': 'filters', 'data-pilot-table': 'pivots', 'source-cell-range': 'pivots'}
local = lambda name: name.split('}')[-1]
def number(element, name):
    return next((int(value) for key, value in element.attrib.items() if local(key) == name), 1)
def read(path):
    root, found = tree.parse(path).getroot(), []
    for element in root.iter():
        for key, value in element.attrib.items():
            kind = KINDS.get(local(key)) or (local(key).endswith('range-address') and KINDS.get(local(element.tag)))
            cells = re.findall(r'\\.\\$?([A-Z]+)\\$?(\\d+)(?=:| |$)', value) if kind and 'local-table' not in value else []
            found += [[kind, int(row) - 1, sum((ord(c) - 64) * 26 ** i for i, c in enumerate(col[::-1])) - 1] for col, row in cells]
    for table in root.iterfind('{*}body/{*}spreadsheet/{*}table'):
        row, in_charts = 0, set(table.iterfind('.//{*}object//{*}table-row'))
        for line in (each for each in table.iterfind('.//{*}table-row') if each not in in_charts):
            col = 0
            for cell in line:
                if cell.find('{*}frame') is not None: found.append(['anchors', row, col])
                if cell.find('{*}p//{*}a') is not None: found.append(['links', row, col])
                col += number(cell, 'number-columns-repeated')
            row += number(line, 'number-rows-repeated')
    # LibreOffice fits a pivot table's columns afresh, and its charts then lie over other cells.
    has_pivot = any(kind == 'pivots' for kind, _, _ in found)
    return sorted(each for each in found if not (has_pivot and each[0] == 'anchors'))
print(json.dumps([read(path) for path in json.load(sys.stdin)]))`

describe.skipIf(lacks('corpus', 'libreoffice'))('LibreOffice', () => {
  it('finds charts, rules, links, filters and pivot tables on the moved cells', { timeout: 240_000 }, () => {
    const names = [
      'poi/WithThreeCharts.xls',
      'poi/44010-SingleChart.xls',
      'poi/WithConditionalFormatting.xls',
      'poi/WithTwoHyperLinks.xls',
      'poi/SimpleWithAutofilter.xls',
      'sheetjs/pivot_table_test.xls',
    ]
    const folder = scratchFolder()
    const paths = names.flatMap((name, index) => {
      const book = Workbook.open(corpusBytes(name))
      insertAtTopLeft(book)
      return [
        writeScratch(corpusBytes(name), `${index}-old.xls`, folder),
        writeScratch(book.save(), `${index}-new.xls`, folder),
      ]
    })
    const { book, sheet } = bookWith([['Name'], ['a'], ['b']])
    sheet.filter.add('A1')
    sheet.filter.setValues(0, ['b'])
    const converted = libreOffice('fods', [...paths, writeScratch(book.save(), 'own.xls', folder)])

    const found: [string, number, number][][] = python(ADDRESSES_IN_FODS, converted)
    names.forEach((name, index) => {
      expect(found[2 * index + 1], name).toEqual(found[2 * index].map(([kind, row, col]) => [kind, row + 1, col + 1]))
    })
    expect([...new Set(found.flat().map(([kind]) => kind))].sort()).toEqual([
      'anchors',
      'filters',
      'links',
      'pivots',
      'rules',
      'series',
    ])
    expect(found.at(-1)).toEqual([
      ['filters', 0, 0],
      ['filters', 2, 0],
    ])
    expect(readFileSync(converted.at(-1), 'utf8')).toMatch(
      /table:visibility="filter".*<table:filter-condition[^>]*table:value="b"/s,
    )
  })

  // Through .xlsx, since LibreOffice leaves hidden notes out of .fods.
  it('finds moved, edited and new notes', { timeout: 240_000 }, () => {
    const old = Workbook.open(corpusBytes('poi/SimpleWithComments.xls'))
    insertAtTopLeft(old)
    old.sheets[0].notes.set(1, 2, 'Edited')
    old.sheets[0].notes.set(0, 0, 'Added')
    old.sheets[0].notes.remove('C3')
    const fresh = Workbook.create()
    fresh.sheets[0].notes.set(4, 3, 'Grüße €')
    const source = `
import json, sys, zipfile
import xml.etree.ElementTree as tree
notes = lambda path: tree.fromstring(zipfile.ZipFile(path).read('xl/comments1.xml')).iterfind('.//{*}comment')
print(json.dumps([{note.get('ref'): ''.join(note.itertext()) for note in notes(path)} for path in json.load(sys.stdin)]))`
    const converted = libreOffice('xlsx', [writeScratch(old.save(), 'old.xls'), writeScratch(fresh.save(), 'new.xls')])
    expect(python(source, converted)).toEqual([
      { A1: 'Added', C2: 'Edited', C4: 'Yegor Kozlov:\nthird cell' },
      { D5: 'Grüße €' },
    ])
  })
})
