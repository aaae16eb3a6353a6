// Losslessness on workbooks that other programs write here and now, so that it is checked without the corpus too.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as SheetJS from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { editedJob } from '../support/lossless.ts'
import { judge, lacks, libreOffice, python, scratchFolder, writeScratch } from '../support/outside.ts'

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=='

const NAMESPACES = Object.entries({
  office: 'office',
  table: 'table',
  text: 'text',
  draw: 'drawing',
  chart: 'chart',
  svg: 'svg-compatible',
  style: 'style',
  fo: 'xsl-fo-compatible',
})
  .map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
  .join(' ')

const row = (name: string, price: number) => `<table:table-row>
<table:table-cell table:style-name="bold" office:value-type="string"><text:p>${name}</text:p></table:table-cell>
<table:table-cell office:value-type="float" office:value="${price}"><office:annotation><text:p>Net</text:p></office:annotation></table:table-cell>
<table:table-cell table:formula="of:=SUM([.B1:.B3])"/></table:table-row>`

const WITH_OBJECTS = `<?xml version="1.0" encoding="UTF-8"?>
<office:document ${NAMESPACES} xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:automatic-styles><style:style style:name="bold" style:family="table-cell"><style:text-properties fo:font-weight="bold"/></style:style></office:automatic-styles>
<office:body><office:spreadsheet><table:table table:name="Prices"><table:shapes>
<draw:frame svg:x="8cm" svg:y="0cm" svg:width="1cm" svg:height="1cm"><draw:image><office:binary-data>${PIXEL}</office:binary-data></draw:image></draw:frame>
<draw:frame svg:x="8cm" svg:y="2cm" svg:width="9cm" svg:height="6cm"><draw:object>
<office:document office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.chart"><office:body><office:chart>
<chart:chart chart:class="chart:bar"><chart:plot-area><chart:series chart:values-cell-range-address="Prices.B1:Prices.B3"/></chart:plot-area></chart:chart>
</office:chart></office:body></office:document></draw:object></draw:frame>
</table:shapes>${row('Tea', 2.5)}${row('Milk', 1)}${row('Żurek', 4)}</table:table>
<table:named-expressions><table:named-range table:name="Net" table:base-cell-address="$Prices.$A$1" table:cell-range-address="$Prices.$B$1:.$B$3"/></table:named-expressions>
</office:spreadsheet></office:body></office:document>`

const WRITE_WITH_XLWT = `
import json, sys, xlwt
book = xlwt.Workbook()
italic, percent = xlwt.easyxf('font: italic on; borders: left thick'), xlwt.easyxf(num_format_str='0.00%')
for name in ['One', 'Два']:
    sheet = book.add_sheet(name)
    for row in range(300):
        sheet.write(row, 0, f'Строка {row} ' * 9, italic)
        sheet.write(row, 1, row / 7, percent)
        sheet.write(row, 2, xlwt.Formula(f'B{row + 1}*2'))
    sheet.write_rich_text(0, 4, ['plain ', ('bold', xlwt.easyfont('bold on'))])
    sheet.write_merge(2, 3, 4, 6, 'merged')
    sheet.row(5).level = 1
    sheet.panes_frozen, sheet.horz_split_pos, sheet.header_str = True, 1, b'&P'
book.save(json.load(sys.stdin))
print('null')`

function expectLossless(original: string) {
  const job = editedJob(original, scratchFolder(), 'saved.xls')
  expect(judge([job])).toEqual([])
  // The same comparison, not told of the edits, must notice them.
  expect(judge([{ ...job, edited: [] }])).not.toEqual([])
}

describe.skipIf(lacks('xlscheck'))('an edit loses nothing of a workbook written by', () => {
  test('SheetJS', () => {
    const sheet = SheetJS.utils.aoa_to_sheet([['名前', 1.5, true], [new Date(2020, 0, 2)]])
    sheet['!merges'] = [SheetJS.utils.decode_range('D4:E5')]
    sheet.B1.l = { Target: 'https://example.com/' }
    const book = { ...SheetJS.utils.book_new(sheet), Props: { Title: 'Kept' } }
    expectLossless(writeScratch(new Uint8Array(SheetJS.write(book, { type: 'array', bookType: 'biff8' }))))
  })

  test.skipIf(lacks('xlwt'))('xlwt', () => {
    const path = join(scratchFolder(), 'xlwt.xls')
    python(WRITE_WITH_XLWT, path)
    expectLossless(path)
  })

  test.skipIf(lacks('libreoffice'))('LibreOffice, with a chart, a picture, notes and a name', () => {
    const [path] = libreOffice('xls', [writeScratch(WITH_OBJECTS, 'objects.fods')])
    const book = Workbook.open(readFileSync(path))
    const [{ drawings, notes }] = book.sheets
    expect([drawings.all().length, notes.all().length, book.names.list().length]).toEqual([2, 3, 1])
    expectLossless(path)
  })
})
