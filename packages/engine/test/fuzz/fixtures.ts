import { openBook } from '../../src/api/file/open-book.ts'
import { saveBook } from '../../src/api/file/save-book.ts'
import { newEncryption } from '../../src/biff/encryption/index.ts'
import { bookOf, withChartSheet } from '../charts/support.ts'
import { CSV, HTML, MHTML, XML } from '../import/exports.ts'
import { BARE_SHEET, DBASE, DIF, SLOPPY_HTML, SLOPPY_XML, SYLK } from '../import/interchange-files.ts'
import { biff2, biff3, biff4, biff4Workbook, biff5 } from '../import/old-books.ts'
import { formFile } from '../objects/control-fixtures.ts'
import {
  area3d,
  BLIP,
  chart,
  chartRecords,
  checkBox,
  fileWithObjects,
  picture,
  png,
  RED_DIB,
  textBox,
} from '../objects/fixtures.ts'
import { bookWith } from '../support/books.ts'
import { EVERYTHING, withAgileEncryption, zipped } from '../xlsx-in/packages.ts'

export const PASSWORD = 'fuzz'

function cellsAndFormulas() {
  const { book, sheet } = bookWith([
    ['Item', 'Price', true, { code: '#N/A' }],
    ['寿司', 1.5, '=IF(B2>1,A2&"!",CHOOSE(2,1,B3))', '=SUM(B2:B3 B:B,{1,2;3,4})'],
    ['Tea', 3, '=IFERROR(EDATE(B3,1),0)', "='[Other.xls]List'!A1"],
  ])
  book.addSheet('Two').setFormula(0, 0, '=SUM(Sheet1!B2:B3)')
  book.names.define('Prices', '=Sheet1!$B$2:$B$3')
  sheet.setArrayFormula('E2:E3', '=Prices*2')
  sheet.setFormat('A1:B2', {
    font: { weight: 700, color: '#123456' },
    formatString: '#,##0.00;[Red]d-mmm',
    fill: { pattern: 'solid', color: '#FFCC00' },
  })
  sheet.range('A5:B6').merge()
  sheet.columns.setWidth(1, 2, 4000)
  sheet.rows.setOutlineLevel(1, 2, 1)
  sheet.freeze(1, 1)
  sheet.setTabColor('#FF0000')
  sheet.pageSetup.change({ landscape: true, header: '&CPage &P' })
  sheet.pageSetup.setBreaks({ rows: [2] })
  book.properties.set({ title: 'Prices', author: 'Zoë' })
  return book.save()
}

function notesAndRules() {
  const { book, sheet } = bookWith([
    ['Item', 'Price'],
    ['Tea', 3],
    ['Cake', 4],
  ])
  sheet.notes.set(1, 0, 'Green', { author: 'Ann' })
  sheet.hyperlinks.add('A3', { address: 'https://example.com/', tooltip: 'Go' })
  sheet.hyperlinks.add('B3', { place: 'Sheet1!A1' })
  sheet.validation.set('A2:A3', { type: 'list', items: ['Tea', 'Cake'], hint: { title: 'Item', text: 'Pick one' } })
  sheet.validation.set('B2:B3', { type: 'whole', formulas: ['1', '=B1'] })
  sheet.conditionalFormats.add('B2:B3', {
    kind: 'value',
    operator: '>',
    formulas: ['3'],
    format: { font: { weight: 700 }, fill: { color: '#123456' } },
  })
  sheet.conditionalFormats.add('B2:C3', { kind: 'colorScale', colors: ['#FF0000', '#00FF00'] })
  sheet.filter.add('A1:B3')
  sheet.filter.setValues(0, ['Tea'])
  return book.save()
}

function drawings() {
  const { book } = bookWith([[1], [2], [3]])
  book.addSheet('Chart')
  return fileWithObjects(book, {
    shapes: [
      picture([0, 1, 2, 3]),
      textBox([3, 1, 5, 3], 'Hello'),
      chart([6, 1, 12, 6], 'Sales'),
      checkBox([13, 1, 14, 3], 'Done', 0, 0),
    ],
    pictures: [
      [BLIP.png, png([255, 0, 0])],
      [BLIP.dib, RED_DIB],
    ],
    chartSheet: chartRecords('Sheet of a chart', area3d(0, 2, 0, 0)),
  })
}

function charts() {
  const { book, sheet } = bookOf()
  const series = [
    { name: '=B1', categories: 'A2:A5', values: 'B2:B5', color: '#123456' },
    { values: [1, null, 3], type: 'line', isSecondary: true },
  ] as const
  sheet.charts.add({ type: 'column', series, at: 'E1:L16', title: '=A1', axes: { y: { title: 'Up', min: 1 } } })
  sheet.charts.add({ type: 'pie', data: 'A1:B5', at: 'E18:L30', labels: 'percent' })
  book.addSheet('Chart')
  return withChartSheet(book)
}

/** Small files of every format that is read. */
export function fixtures(): Record<string, Uint8Array> {
  const plain = bookWith([['Secret', '=1+1']]).book.save()
  const encrypted = (encryption) => saveBook({ ...openBook(plain, {}), encryption })
  return {
    cells: cellsAndFormulas(),
    rules: notesAndRules(),
    drawings: drawings(),
    charts: charts(),
    form: formFile(),
    xor: encrypted({ method: 'xor', password: PASSWORD, passwordBytes: Buffer.from(PASSWORD) }),
    rc4: encrypted({ method: 'rc4', password: PASSWORD }),
    cryptoApi: encrypted({ ...newEncryption(PASSWORD), hidesProperties: true }),
    biff2: biff2(),
    biff3: biff3(),
    biff4: biff4(),
    biff4Workbook: biff4Workbook(),
    biff5: biff5(),
    csv: Buffer.from(CSV),
    utf16: Buffer.from(CSV.replaceAll(',', '\t'), 'utf16le'),
    html: Buffer.from(HTML),
    mhtml: Buffer.from(MHTML),
    xml: Buffer.from(XML),
    sloppyHtml: Buffer.from(SLOPPY_HTML),
    sloppyXml: Buffer.from(SLOPPY_XML),
    sylk: Buffer.from(SYLK),
    dif: Buffer.from(DIF),
    dbase: DBASE,
    bareSheet: BARE_SHEET,
    xlsx: zipped(EVERYTHING, 1),
    encryptedXlsx: withAgileEncryption(zipped(EVERYTHING), PASSWORD),
  }
}
