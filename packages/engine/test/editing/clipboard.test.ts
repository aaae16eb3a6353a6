import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { localeFor, rangeName, Workbook } from '../../src/index.ts'
import { bookWith, refusal } from '../support/books.ts'
import { lacks, libreOffice, writeScratch } from '../support/outside.ts'
import { cellAt, contents, mergesOf, texts, values } from './support.ts'

function styled() {
  const { sheet } = bookWith([
    ['Title & <b>more</b>'],
    [1234.5678, 'two\nlines', '007'],
    [45_000, true, { code: '#N/A' }],
    ['=A2*2', '  spaced  out ', '=1+1'],
  ])
  sheet.setValue(3, 2, '=1+1')
  sheet.setFormat('A1', {
    font: { name: 'Georgia', height: 280, weight: 700, color: '#FF0000' },
    fill: { pattern: 'solid', color: '#FFFF00' },
    horizontalAlignment: 'center',
  })
  sheet.range('A1:C1').merge()
  sheet.setFormat('A2', {
    formatString: '"$"#,##0.00;[Red]\\-0" a;b"',
    borders: { bottom: { style: 'medium', color: '#0000FF' } },
  })
  sheet.setFormat('B2', {
    wrap: true,
    verticalAlignment: 'top',
    font: { options: { italic: true }, underline: 'double' },
  })
  sheet.setFormat('C2', {
    formatString: '@',
    rotation: 45,
    fill: { pattern: 'thinDiagonalUp', color: '#008000', backgroundColor: '#C0C0C0' },
  })
  sheet.setFormat('A3', { formatString: 'M/D/YY', horizontalAlignment: 'left', indent: 2, locked: false })
  return sheet
}

describe('out', () => {
  test('text has what is shown, with quotes around tabs and line breaks', () => {
    const { sheet } = bookWith([['a\tb', '"q"', 'hidden', 0.5], ['x\ny']])
    sheet.columns.setHidden(2, 1, true)
    expect(sheet.range('A:D').toClipboard(localeFor('de')).text).toBe('"a\tb"\t"""q"""\t0,5\r\n"x\ny"\t\t\r\n')
  })

  test('ranges in the same rows or columns are closed up', () => {
    const { sheet } = bookWith([
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ])
    expect(sheet.range('C1:C2').toClipboard(undefined, 'A1:A2').text).toBe('1\t3\r\n4\t6\r\n')
    expect(sheet.range('1:1').toClipboard(undefined, '3:3').text).toBe('1\t2\t3\r\n7\t8\t9\r\n')
    expect(refusal(() => sheet.range('A1').toClipboard(undefined, 'B2'))).toBe('invalid-argument')
  })

  test('nothing in a cell, font name or format becomes markup', () => {
    const { sheet } = bookWith([['<img src=x>']])
    sheet.setFormat('A1', { font: { name: `'"><script>` }, formatString: `"'><script>"@` })
    expect(sheet.range('A1').toClipboard().html).not.toMatch(/<img|<script/)
  })

  test('another workbook gets the same values, formats and merges', () => {
    const source = styled()
    source.hyperlinks.add('B4', { address: 'https://example.com/?a=1&b=2' })
    const { sheet } = bookWith()
    sheet.range('A1').paste(source.range('A1:C4').toClipboard())
    expect(values(sheet, 'A1:C4')).toEqual(values(source, 'A1:C4'))
    for (const name of ['A1', 'A2', 'B2', 'C2', 'A3', 'B4'])
      expect(cellAt(sheet, name).format, name).toEqual(cellAt(source, name).format)
    expect([mergesOf(sheet), sheet.hyperlinks.get(3, 1)?.address]).toEqual([['A1:C1'], 'https://example.com/?a=1&b=2'])
  })

  test.skipIf(lacks('libreoffice'))('LibreOffice reads the table', { timeout: 120_000 }, () => {
    const page = writeScratch(styled().range('A1:C4').toClipboard().html, 'table.html')
    const [converted] = libreOffice('xls:MS Excel 97', ['--infilter=HTML (StarCalc)', page]).slice(1)
    const [sheet] = Workbook.open(readFileSync(converted)).sheets
    expect(values(sheet, 'A1:C2')).toEqual([
      ['Title & <b>more</b>', null, null],
      [1234.5678, 'two\nlines', '007'],
    ])
    expect(cellAt(sheet, 'A1').format).toMatchObject({
      font: { name: 'Georgia', weight: 700, color: '#FF0000' },
      fill: { color: '#FFFF00' },
      horizontalAlignment: 'center',
    })
    expect(mergesOf(sheet)).toEqual(['A1:C1'])
    expect(cellAt(sheet, 'A3')).toMatchObject({ value: 45_000, text: '3/15/23' })
  })
})

describe('in', () => {
  test('text is read as if typed, and keeps the formats that it lands on', () => {
    const { sheet } = bookWith([['old', 'old', 'old', 'old']])
    sheet.setFormat('A1', { font: { weight: 700 } })
    const area = sheet
      .range('A1')
      .paste({ text: '1,5\t\t"a\r\nb"\r\n=A1*2\t=)\t\'tis\r\n' }, { locale: localeFor('de') })
    expect(contents(sheet, rangeName(area))).toEqual([
      [1.5, null, 'a\nb'],
      ['=A1*2', '=)', "'tis"],
    ])
    expect([cellAt(sheet, 'A1').format.font.weight, cellAt(sheet, 'D1').value]).toEqual([700, 'old'])
  })

  test('one value fills the selection, or a merged cell', () => {
    const { sheet } = bookWith()
    sheet.range('C1:D1').merge()
    sheet.range('A1:A2').paste({ text: '7' })
    sheet.range('C1:D1').paste({ text: '8', html: '<table><tr><td>8' })
    expect([values(sheet, 'A1:D2').flat(), mergesOf(sheet)]).toEqual([
      [7, null, 8, null, 7, null, null, null],
      ['C1:D1'],
    ])
  })

  test.each([
    [
      'Excel',
      `<style><!--.xl65{font-weight:700;mso-number-format:"0\\.0%"}--></style><table><!--StartFragment--><tr><td class=xl65 align=right>12.5%</td><td colspan=2>a<br />\n b</td></tr><!--EndFragment--></table>`,
    ],
    [
      'LibreOffice',
      '<table><tr><td sdval="0.125" sdnum="1033;0;0.0%"><b>12.5%</b></td><td colspan=2>a<br>b</td></tr></table>',
    ],
    [
      'Google Sheets',
      `<google-sheets-html-origin><table><tr><td style="font-weight:bold" data-sheets-value='{"1":3,"3":0.125}' data-sheets-numberformat='{"1":3,"2":"0.0%"}'>12.5%</td><td rowspan="1" colspan="2">a<br/>b</td></tr></table>`,
    ],
  ])('a table in the dialect of %s', (_, html) => {
    const { sheet } = bookWith()
    sheet.range('B2').paste({ text: 'ignored', html })
    expect(cellAt(sheet, 'B2')).toMatchObject({ value: 0.125, text: '12.5%', format: { font: { weight: 700 } } })
    expect([cellAt(sheet, 'C2').value, mergesOf(sheet)]).toEqual(['a\nb', ['C2:D2']])
    sheet.range('B4').paste({ text: 'ignored', html }, { what: 'values' })
    expect([cellAt(sheet, 'B4').value, cellAt(sheet, 'B4').format.font.weight, sheet.merges.length]).toEqual([
      0.125, 400, 1,
    ])
  })

  test('a page gives no formula, script or unsafe link, and keeps rich text', () => {
    const { sheet } = bookWith()
    const html = '<table><tr><td>=1+1<script>x()</script><td><a href="javascript:x()">go</a><td>a<b>b</b></table>'
    sheet.range('A1').paste({ text: '', html })
    expect([texts(sheet, 'A1:C1'), sheet.hyperlinks.all()]).toEqual([['=1+1', 'go', 'ab'], []])
    expect(cellAt(sheet, 'C1').runs?.at(-1)).toMatchObject({ start: 1, font: { weight: 700 } })
  })

  test('what does not fit is refused whole', () => {
    const { book, sheet } = bookWith()
    expect(refusal(() => sheet.range('IV1').paste({ text: 'a\tb' }))).toBe('out-of-range')
    expect(refusal(() => sheet.range('A1').paste({ text: `a\t${'b'.repeat(40_000)}` }))).toBe('limit-exceeded')
    expect(refusal(() => sheet.range('A1').paste({ text: '' }))).toBe('invalid-argument')
    expect([sheet.usedRange, book.undoLabel]).toEqual([undefined, undefined])
  })
})
