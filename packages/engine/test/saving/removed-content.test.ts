import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'
import { type Sheet, Workbook } from '../../src/index.ts'
import { fileWithObjects, objFormula, textBox, w16 } from '../objects/fixtures.ts'
import { bookWith, reopened, withRecords } from '../support/books.ts'
import { corpusBytes, lacks, lint } from '../support/outside.ts'
import { bodiesOf, holds, openCorpus, rootNames, survivors } from './support.ts'

const SECRETS = ['Narrowsecret', 'Widesecret']

describe.each([
  ['typed in this session', (book: Workbook) => book],
  ['that came with the file', reopened],
])('content %s', (_, open) => {
  function bookWithSecrets(fill: (sheet: Sheet, book: Workbook) => void) {
    const { book, sheet } = bookWith([['stays', 1]])
    book.addSheet('Other').setValue(0, 0, 'also stays')
    fill(sheet, book)
    const opened = open(book)
    return { book: opened, sheet: opened.sheets[0] }
  }

  test.each<[string, (sheet: Sheet) => void]>([
    ['overwritten', (sheet) => sheet.range('A2:B2').enter('5')],
    ['cleared', (sheet) => sheet.range('A2:B2').clear()],
    ['merged away', (sheet) => sheet.range('A1:B2').merge()],
    ['pasted over', (sheet) => sheet.range('A1').moveTo(sheet.range('A2')) && sheet.deleteColumns(1)],
    ['in a deleted row', (sheet) => sheet.deleteRows(1)],
    ['on a deleted sheet', (sheet) => sheet.delete()],
  ])('leaves the file when it is %s', (_, edit) => {
    const { book, sheet } = bookWithSecrets((sheet) => {
      sheet.setValue(1, 0, 'Narrowsecret')
      sheet.setValue(1, 1, 'Widesecret ✓')
      sheet.setFormula(5, 0, '=A2&""')
    })
    expect(survivors(book, SECRETS, () => edit(sheet))).toEqual([])
    expect(reopened(book).sheet('Other').cell(0, 0).value).toBe('also stays')
  })

  test('leaves with its notes, links, rules, names, header and tab', () => {
    const { book, sheet } = bookWithSecrets((sheet, book) => {
      sheet.rename('Tabsecret')
      sheet.notes.set(1, 0, 'Notesecret', { author: 'Authorsecret' })
      sheet.hyperlinks.add('A3', { address: 'https://example.org/Linksecret', tooltip: 'Tipsecret' })
      sheet.validation.set('A4', { type: 'list', items: ['Listsecret'] })
      sheet.conditionalFormats.add('A5', { kind: 'formula', formula: '=A5="Rulesecret"', format: {} })
      sheet.setFormat('A6', { formatString: '0 "Formatsecret"' })
      sheet.pageSetup.change({ header: 'Headersecret' })
      book.names.define('Localsecret', '="Valuesecret"', { sheet: 'Tabsecret' })
    })
    const kinds = ['Tab', 'Note', 'Author', 'Link', 'Tip', 'List', 'Rule', 'Format', 'Header', 'Local', 'Value']
    const secrets = kinds.map((kind) => `${kind}secret`)
    expect(survivors(book, secrets, () => sheet.delete())).toEqual([])
  })

  test('leaves with a deleted name, but not while a formula or a rule spells the name', () => {
    const { book, sheet } = bookWithSecrets((sheet, book) => {
      for (const name of ['Unusedsecret', 'Cellsecret', 'Rulesecret', 'Last']) book.names.define(name, '=7')
      sheet.setFormula(1, 0, '=Cellsecret')
      sheet.setFormula(2, 0, '=Last')
      sheet.validation.set('A9', { type: 'custom', formulas: ['=Rulesecret'] })
    })
    const names = ['Unusedsecret', 'Cellsecret', 'Rulesecret']
    expect(survivors(book, names, () => names.map((name) => book.names.delete(name)))).toEqual(names.slice(1))
    expect(survivors(book, ['Cellsecret'], () => sheet.range('A2').clear())).toEqual([])
    expect(reopened(book).sheets[0].cell(2, 0)).toMatchObject({ formula: '=Last', value: 7 })
  })

  test('leaves with the last formula that links to another workbook', () => {
    const { book, sheet } = bookWithSecrets((sheet) => {
      sheet.setFormula(1, 0, "='[Booksecret.xls]Sheetsecret'!A1")
      sheet.setFormula(2, 0, "='[Booksecret.xls]Sheetsecret'!A2")
      sheet.setFormula(3, 0, "='[Prices.xls]List'!A1&Other!A1&ISEVEN(2)")
    })
    const { formula } = sheet.cell(3, 0)
    const secrets = ['Booksecret', 'Sheetsecret']
    expect(survivors(book, secrets, () => sheet.range('A2').clear())).toEqual(secrets)
    expect(survivors(book, secrets, () => sheet.range('A3').clear())).toEqual([])
    expect(reopened(book).sheets[0].cell(3, 0).formula).toBe(formula)
  })

  test('leaves with the last cell of its number format', () => {
    const { book, sheet } = bookWithSecrets((sheet) => {
      sheet.setFormat('A2', { formatString: '0 "Gonesecret"' })
      sheet.setFormat('A3:A4', { formatString: '0 "Cellsecret"' })
      sheet.setFormat('D:D', { formatString: '0 "Columnsecret"' })
    })
    const secrets = ['Gonesecret', 'Cellsecret', 'Columnsecret']
    expect(survivors(book, secrets, () => sheet.deleteRows(1, 2))).toEqual(secrets.slice(1))
  })
})

describe('the shared strings', () => {
  const texts = fc.array(
    fc.record({ length: fc.constantFrom(0, 5, 700, 4100, 8200, 20_000), isWide: fc.boolean(), stays: fc.boolean() }),
    { maxLength: 12 },
  )
  function emptied(entries: { length: number; isWide: boolean; stays: boolean }[]) {
    const values = entries.map(({ length, isWide }, row) => `<${row}>`.padEnd(length, `${isWide ? '✓' : ''}[${row}]`))
    const book = reopened(bookWith(values.map((value) => [value])).book)
    for (const [row, { stays }] of entries.entries()) if (!stays) book.sheets[0].setValue(row, 0, row)
    book.sheets[0].setValue(0, 1, 'added')
    return { values, saved: book.save() }
  }

  test('keep every used string whole, and no piece of another, wherever Continue records cut them', () => {
    const property = fc.property(texts, (entries) => {
      const { values, saved } = emptied(entries)
      const [sheet] = Workbook.open(saved).sheets
      for (const [row, { stays }] of entries.entries()) {
        expect(sheet.cell(row, 0).value).toBe(stays ? values[row] : row)
        if (!stays) expect(holds(saved, `<${row}>`) || holds(saved, `[${row}]`)).toBe(false)
      }
      expect(sheet.cell(0, 1).value).toBe('added')
    })
    fc.assert(property, { seed: 13, numRuns: 60 })
  })

  test.skipIf(lacks('xlscheck'))('stay sound, with their ExtSST', () => {
    const entries = Array.from({ length: 90 }, (_, row) => ({
      length: (row * row * 37) % 9000,
      isWide: row % 4 === 0,
      stays: row % 3 === 0,
    }))
    expect(lint(emptied(entries).saved)).toEqual([])
  })

  test('lose what an earlier program left behind, on an edit and not before', () => {
    const book = withRecords(bookWith([['Narrowsecret']]).book, (record) => (record.id === 0xfd ? [] : record))
    expect(survivors(book, ['Narrowsecret'], () => book.addSheet())).toEqual([])
  })
})

describe('copies of cells', () => {
  const cells = () => bookWith([['Namesecret'], ['Labelsecret'], ['stays', '=Sheet1!A1']]).book

  test.each<[string, (data: Sheet) => void]>([
    ['overwritten', (data) => data.range('A1:A2').enter('new')],
    ['deleted with their rows', (data) => data.deleteRows(0, 2)],
    ['deleted with their column', (data) => data.deleteColumns(0)],
    ['deleted with their sheet', (data) => data.delete()],
  ])('leave a chart when they are %s', (_, edit) => {
    const made = cells()
    const report = made.addSheet('Report')
    report.range('A1').setValues([[1234.5], [2]])
    const series = [{ name: '=Sheet1!A1', categories: 'Sheet1!A2:A3', values: 'Report!A1:A2' }]
    report.charts.add({ type: 'column', at: 'C2:H12', series })
    const book = reopened(made)
    expect(holds(Buffer.concat(bodiesOf(book.save(), 0x204)), 'Labelsecret')).toBe(true)
    expect(survivors(book, ['Namesecret', 'Labelsecret'], () => edit(book.sheets[0]))).toEqual([])
    expect(bodiesOf(book.save(), 0x203).map((body) => body.readDoubleLE(6))).toContain(1234.5)
  })

  test('leave a text box that is linked to a cell', () => {
    const plain = Workbook.open(fileWithObjects(cells(), { shapes: [textBox([9, 2, 12, 5], 'Labelsecret')] }))
    const book = withRecords(plain, ({ id, data }) => ({
      id,
      data: id === 0x1b6 ? Uint8Array.of(...data.subarray(0, 16), ...objFormula([0x24, ...w16(1, 0)])) : data,
    }))
    expect(survivors(book, ['Labelsecret'], () => book.sheets[0].setValue(1, 0, 'new'))).toEqual([])
    expect(reopened(book).sheets[0].drawings.all()[0].content).toMatchObject({ text: { text: 'new' } })
  })
})

describe.skipIf(lacks('corpus', 'xlscheck'))('in files that Excel wrote', () => {
  const deleteSheets = (book: Workbook, doomed: (sheet: Sheet) => boolean = () => true) => {
    const sheets = book.sheets.filter(doomed)
    book.addSheet('Left')
    for (const sheet of sheets) sheet.delete()
  }

  test('embedded objects go with their sheet', () => {
    const book = openCorpus('poi/WithEmbeddedObjects.xls')
    const embedded = () => rootNames(book.save()).filter((name) => name.startsWith('MBD'))
    const before = embedded()
    book.transaction('Delete', () => deleteSheets(book))
    expect([before.length, embedded(), lint(book.save())]).toEqual([2, [], []])
    book.undo()
    expect(embedded()).toEqual(before)
  })

  test('ActiveX controls go with their sheet', () => {
    const book = openCorpus('poi/45538_form_Header.xls')
    expect(rootNames(book.save())).toContain('Ctls')
    deleteSheets(book)
    expect(rootNames(book.save())).not.toContain('Ctls')
  })

  test('a pivot cache stays, and is named, until its last table goes', () => {
    const book = openCorpus('sheetjs/pivot_table_test.xls')
    book.addSheet()
    expect([book.retainedCopies, rootNames(book.save()).includes('_SX_DB_CUR')]).toEqual([['pivotCache'], true])
    deleteSheets(book)
    const saved = book.save()
    expect([book.retainedCopies, rootNames(saved).includes('_SX_DB_CUR')]).toEqual([[], false])
    expect([bodiesOf(saved, 0xd5), bodiesOf(saved, 0x51), lint(saved)]).toEqual([[], [], []])
  })

  test('the properties forget the names of sheets and the addresses of links', () => {
    const book = openCorpus('poi/HyperlinksOnManySheets.xls')
    const before = book.properties.get()
    expect(survivors(book, ['WebLinks', 'poi.apache.org'], () => deleteSheets(book))).toEqual([])
    expect(reopened(book).properties.get()).toEqual(before)
  })

  test('a link names its copy of overwritten text, and forgets it once cells are deleted', () => {
    const book = openCorpus('poi/WithHyperlink.xls')
    const [sheet] = book.sheets
    const [link] = sheet.hyperlinks.all()
    sheet.range('A3:A5').enter('new')
    expect(book.retainedCopies).toEqual(['linkLabels'])
    expect(survivors(book, ['Foo'], () => sheet.range('A1').clear())).toEqual([])
    expect(book.retainedCopies).toEqual([])
    expect(reopened(book).sheets[0].hyperlinks.all()).toEqual([link])
  })

  test.each<[string, (book: Workbook) => void]>([
    ['cells are deleted', (book) => book.sheets[0].deleteRows(0)],
    ['a password is set', (book) => book.setPassword('open')],
  ])('the preview picture goes when %s', (_, edit) => {
    const book = openCorpus('poi/TestThumbnail.xls')
    const size = () => CompoundFile.open(book.save()).root.find('\x05SummaryInformation').size
    book.sheets[0].setValue(9, 9, 1)
    expect([book.retainedCopies, size() > 5000]).toEqual([['preview'], true])
    edit(book)
    expect([book.retainedCopies, size() > 5000]).toEqual([[], false])
  })

  test.each<[string, (book: Workbook) => void]>([
    ['an edit', (book) => book.sheets[0].setValue(0, 0, 1)],
    ['a password', (book) => book.setPassword('open')],
  ])('the Excel 95 copy goes with %s', (_, edit) => {
    const book = openCorpus('poi/43251.xls')
    expect([rootNames(book.save()).includes('Book'), bodiesOf(book.save(), 0x161)[0][0]]).toEqual([true, 1])
    edit(book)
    const saved = book.save()
    const again = Workbook.open(saved, { password: 'open' })
    again.setPassword(undefined)
    expect([rootNames(saved).includes('Book'), bodiesOf(again.save(), 0x161)[0][0]]).toEqual([false, 0])
    book.undo()
    expect(rootNames(book.save())).toContain('Book')
  })

  test("a table's captions are its header cells, distinct and never empty", () => {
    const name = 'sheetjs/pivot_table_named_range.xls'
    const book = openCorpus(name)
    const sheet = book.sheets[1]
    const [old] = bodiesOf(corpusBytes(name), 0x872)
    const headers = [...sheet.cells('A1:E1')].map(({ text }) => text)
    for (const [col, value] of ['Größe ✓', 2026, null, headers[4]].entries()) sheet.setValue(0, col, value)
    const [table] = bodiesOf(book.save(), 0x872)
    expect(['Größe ✓', '2026', 'Column1', `${headers[4]}2`].filter((text) => !holds(table, text))).toEqual([])
    expect(headers.filter((text) => holds(table, text))).toEqual([headers[4]])
    const again = reopened(book)
    for (const [col, text] of headers.entries()) again.sheets[1].setValue(0, col, text)
    expect(bodiesOf(again.save(), 0x872)).toEqual([old])
  })
})

test.each(['_signatures', '_xmlsignatures'])('the signature in %s is announced, and goes with an edit', (name) => {
  const file = CompoundFile.open(Workbook.create().save())
  expect(Workbook.open(file.save()).isSigned).toBe(false)
  if (name === '_signatures') file.root.createStream(name)
  else file.root.createStorage(name).createStream('1')
  const book = Workbook.open(file.save())
  expect([book.isSigned, rootNames(book.save()).includes(name)]).toEqual([true, true])
  book.sheets[0].setValue(0, 0, 1)
  expect(rootNames(book.save())).not.toContain(name)
})

test('free sectors, slack and bytes after the last sheet are not saved', () => {
  const file = CompoundFile.open(Workbook.create().save())
  const stream = file.root.openStream('Workbook')
  stream.seek(4000)
  stream.write(Buffer.from('Paddingsecret'.padEnd(200)))
  const bytes = Buffer.concat([file.save(), Buffer.from('Sectorsecret'.padEnd(512))])
  bytes.write('Slacksecret', bytes.indexOf('Paddingsecret') + 210)
  const saved = Workbook.open(bytes).save()
  expect(['Paddingsecret', 'Sectorsecret', 'Slacksecret'].filter((text) => holds(saved, text))).toEqual([])
})
