import { describe, expect, test } from 'vitest'
import { rangeName } from '../../src/index.ts'
import { refusal } from '../support/books.ts'
import { lacks, lint } from '../support/outside.ts'
import { CSV, HTML, MHTML, XML, xmlBook } from './exports.ts'
import { converted, doubts, latin1, messages, open, read, valuesOf } from './support.ts'

describe('a web page', () => {
  const { sheet, source } = converted(HTML)

  test('has its text and tables one below another, and nothing of its head', () => {
    expect([source.format, sheet.name]).toEqual(['html', 'Q&A'])
    expect(valuesOf(sheet)).toEqual([
      ['Sales'],
      ['Item', null, 'Total'],
      ['123', 'Tea & cake\nto go', 4.5],
      [null, 'Café', 9],
      [],
      [null, '=A1', '00420', 1234.5],
    ])
    expect(sheet.merges.map(rangeName)).toEqual(['A2:B2', 'A3:A4'])
    expect([sheet.cell(3, 2).formula, sheet.cell(5, 1).formula]).toEqual(['=C3*2', null])
  })

  test('keeps class and inline styles, number formats, rich text and sizes', () => {
    expect(sheet.cell(1, 0).format).toMatchObject({
      font: { name: 'Times New Roman', height: 240, weight: 700, options: { italic: true } },
      horizontalAlignment: 'center',
      fill: { pattern: 'solid', color: '#FFCC00' },
    })
    expect(sheet.cell(1, 1).format.borders.bottom).toEqual({ style: 'thick', color: '#000080' })
    expect(sheet.cell(2, 2).format).toMatchObject({ formatString: '"€"#,##0.00;[Red]0', font: { color: 'auto' } })
    expect(sheet.cell(2, 1).runs?.map(({ start, font }) => [start, font.weight])).toEqual([
      [0, 400],
      [6, 700],
      [11, 400],
    ])
    expect([sheet.cell(5, 3).text, sheet.cell(5, 0).format.borders.left.style]).toEqual(['1,234.50', 'thin'])
    expect([sheet.columns.layout(0).width, sheet.columns.layout(2).hidden, sheet.rows.layout(1).height]).toEqual([
      5120,
      false,
      600,
    ])
  })

  test('keeps only harmless links, and says what was left out', () => {
    expect(sheet.hyperlinks.all()).toMatchObject([{ address: 'https://example.com/a', place: 'b' }])
    expect(messages(source, 'changed')).toEqual([
      'Hyperlinks became plain text (Q&A!B4).',
      'Pictures, shapes and controls were left out (Q&A).',
    ])
  })

  test.each([
    ['rows alone', '<tr><td>a<td>1<tr><td>b<td>2'],
    ['capitals and unclosed fonts', '<TABLE><TR><TD><FONT face=Arial>a<TD><B>1<TR><TD>b</FONT></DIV><TD>2</TABLE>'],
    ['the footer first', '<table><tfoot><tr><td>b<td>2</tfoot><tbody><tr><td>a<td>1</table>'],
    ['a table for layout around it', '<table><tr><td><table><tr><td>a<td>1<tr><td>b<td>2</table></table>'],
    [
      'an XML declaration',
      '<?xml version="1.0"?>\n<table><tr><td>\n a\n</td><td><p>1</p></td></tr><tr><td><input value="b"/></td><td>2</td></tr></table>',
    ],
    ['UTF-16', Buffer.from('<table><tr><td>a<td>1<tr><td>b<td>2</table>', 'utf16le')],
  ])('may have %s', (_, file) => {
    expect(read(file)).toEqual([
      ['a', 1],
      ['b', 2],
    ])
  })

  test('hidden rows and columns keep their cells, and a span may be wider than the sheet', () => {
    const { sheet, source } = converted(
      '<table><col><col style="display:none"><tr><td colspan=999>a<tr hidden><td>b<td>2</table>',
    )
    expect([valuesOf(sheet), sheet.merges.map(rangeName)]).toEqual([[['a'], ['b', 2]], ['1:1']])
    expect([sheet.rows.layout(1).hidden, sheet.columns.layout(1).hidden, messages(source, 'changed')]).toEqual([
      true,
      true,
      [],
    ])
  })

  test('a table within a cell makes room for itself', () => {
    const { sheet } = converted(
      '<table><caption>Top</caption><tr><td>a<td><table><tr><td>1<td>2<tr><td>3</table><td>b<tr><td>c</table>',
    )
    expect(valuesOf(sheet)).toEqual([['Top'], ['a', 1, 2, 'b'], [null, 3], ['c']])
    expect(sheet.merges.map(rangeName)).toEqual(['A2:A3', 'D2:D3'])
  })

  test('is decoded as it declares, unless its bytes say otherwise', () => {
    const page = (charset: string, text: string) => latin1(`<meta charset="${charset}"><table><tr><td>${text}</table>`)
    expect([read(page('koi8-r', '\xed\xc9\xd2')), doubts(page('koi8-r', '\xed\xc9\xd2'))]).toEqual([[['Мир']], []])
    expect(read(page('iso-8859-1', 'Caf\xc3\xa9'))).toEqual([['Café']])
    expect([read(page('utf-8', 'Caf\xe9 au lait')), doubts(page('utf-8', 'Caf\xe9 au lait'))]).toEqual([
      [['Café au lait']],
      ['codePage'],
    ])
  })

  test('that is cut short says so', () => {
    expect(messages(open('<table><tr><td>1</td></tr><tr><td>2').source, 'truncated')).toHaveLength(1)
  })

  test('markup in a field does not make text a page', () => {
    expect(read('id,body\n1,<table><tr><td>x</td></tr></table>')[1]).toEqual([1, '<table><tr><td>x</td></tr></table>'])
    expect(read('<b>Name</b>\t<b>Age</b>\nAnn\t3')[1]).toEqual(['Ann', 3])
  })

  test('with more formats than a workbook holds keeps its values', () => {
    const rows = Array.from(
      { length: 600 },
      (_, row) => `<tr><td style="font-family:f${row};mso-number-format:'0.0'">${row}`,
    )
    const { sheet, source } = converted(`<table>${rows.join('')}</table>`)
    expect(sheet.cell(599, 0).text).toBe('599.0')
    expect(messages(source, 'changed')).toEqual([expect.stringMatching(/simplified/)])
  })
})

test('a web archive gives a sheet for each page, with their shared styles', () => {
  const { book, sheet, source } = converted(MHTML)
  expect(source.format).toBe('mhtml')
  expect(book.sheets.map((one) => [one.name, valuesOf(one)])).toEqual([
    ['One', [['Мир', 2]]],
    ['Two', [['寿司']]],
  ])
  expect(sheet.cell(0, 0).format.font.weight).toBe(700)
})

describe('XML Spreadsheet 2003', () => {
  const { book, sheet, source } = converted(XML)
  const oneRow = (cells: string, name = 'A') =>
    `<Worksheet ss:Name="${name}"><Table><Row>${cells}</Row></Table></Worksheet>`
  const ONE = '<Data ss:Type="Number">1</Data>'

  test('values, merges, notes, links and rich text', () => {
    expect(valuesOf(sheet)).toEqual([
      ['Café <1>', null, 0.5],
      ['007', 2],
      ['a b', 4],
      [],
      [],
      [45352.5, true, null, { code: '#N/A' }],
    ])
    expect([sheet.cell(0, 2).text, sheet.cell(5, 0).text]).toEqual(['50.00%', '3/1/24 12:00'])
    expect(sheet.merges.map(rangeName)).toEqual(['A1:B1'])
    expect(sheet.notes.get(1, 0)).toMatchObject({ text: 'Look\nhere', author: 'Ann' })
    expect(sheet.hyperlinks.get(2, 0)).toMatchObject({ address: '', place: 'Sums!A1' })
    expect(sheet.cell(2, 0).runs?.[1]).toMatchObject({ start: 2, font: { name: 'Calibri', options: { italic: true } } })
  })

  test('styles with parents, sizes, view and page setup', () => {
    expect(book.defaultFont).toMatchObject({ name: 'Calibri', height: 220 })
    expect(sheet.cell(0, 0).format).toMatchObject({
      font: { name: 'Arial', weight: 700, color: '#123456', underline: 'double' },
      horizontalAlignment: 'centerAcross',
      verticalAlignment: 'top',
      rotation: -45,
      wrap: true,
      borders: { bottom: { style: 'mediumDashed', color: '#FF0000' } },
      fill: { pattern: 'solid', color: '#FFFF00' },
      locked: false,
    })
    expect([sheet.columns.layout(1).width, sheet.columns.layout(2).hidden, sheet.rows.layout(0).height]).toEqual([
      5120,
      true,
      600,
    ])
    expect(sheet.view).toMatchObject({ frozenRows: 1, showGridlines: false })
    expect(sheet.pageSetup.settings).toMatchObject({ landscape: true, footer: '&P' })
    expect([book.activeSheet.name, book.properties.get().title]).toEqual(['Sums', 'Prices'])
  })

  test('R1C1 formulas and names, which go on calculating', () => {
    const { book, sheet } = converted(XML)
    const sums = book.sheets[1]
    expect([sheet.cell(2, 1), ...sums.cells()].map(({ formula }) => formula)).toEqual([
      '=B2*$B$2',
      '=SUM(Prices)',
      '{=TRANSPOSE(Prices)}',
      '{=TRANSPOSE(Prices)}',
      null,
    ])
    sheet.setValue(1, 1, 3)
    expect(valuesOf(sums)).toEqual([[12, 3, 9, 8]])
    expect(messages(source, 'changed')).toEqual([
      'Validation rules were left out (My data).',
      expect.stringMatching(/^Formulas.*Sums!D1/),
    ])
  })

  test.each([
    ['Number', '00123', '00123'],
    ['Number', '12345678901234567890', '12345678901234567890'],
    ['Number', 'n/a', 'n/a'],
    ['DateTime', '1899-12-31T18:00:00.000', 0.75],
    ['DateTime', '1899-12-29T00:00:00.000', -2],
  ])('the %s %s is %j', (type, text, value) => {
    expect(read(xmlBook(oneRow(`<Cell><Data ss:Type="${type}">${text}</Data></Cell>`)))).toEqual([[value]])
  })

  test('an array is not as large as it merely claims', () => {
    const file = xmlBook(oneRow(`<Cell ss:ArrayRange="RC:R65536C256" ss:Formula="=1">${ONE}</Cell>`))
    expect([read(file), messages(open(file).source, 'changed').length]).toEqual([[[1]], 1])
  })

  test('formulas that come without results are calculated', () => {
    expect(read(xmlBook(oneRow(`<Cell>${ONE}</Cell><Cell ss:Formula="=RC[-1]+1"/>`)))).toEqual([[1, 2]])
  })

  test('sheet names and merges are made legal, and cells beyond the edge are kept', () => {
    const cells = `<Cell ss:MergeAcross="1">${ONE}</Cell><Cell ss:Index="2" ss:MergeDown="1"/><Cell ss:Index="300">${ONE}</Cell>`
    const { book, source } = converted(xmlBook(oneRow(cells, 'a/b') + oneRow('', 'A_B')))
    expect(book.sheets.map(({ name }) => name)).toEqual(['a_b', 'a_b (2)', 'A_B (3)'])
    expect([book.sheets[0].merges.length, book.sheets[1].cell(0, 43).value]).toEqual([1, 1])
    expect(messages(source, 'changed')).toHaveLength(3)
  })

  test('a value that is cut in two is not taken for a whole one', () => {
    const cut = xmlBook(oneRow(`<Cell>${ONE}</Cell><Cell><Data ss:Type="Number">12345</Data></Cell>`)).replace(
      /345.*/s,
      '',
    )
    expect([read(cut), messages(open(cut).source, 'truncated').length]).toEqual([[[1]], 1])
  })

  test('entities that a document declares are not expanded', () => {
    const file = xmlBook(oneRow('<Cell><Data ss:Type="String">&e;</Data></Cell>')).replace(
      '?>',
      '?><!DOCTYPE Workbook [<!ENTITY e SYSTEM "other.txt">]>',
    )
    expect(read(file)).toEqual([['&e;']])
  })
})

test('nesting past the limit is refused', () => {
  expect(refusal(() => open('<table><tr><td>'.repeat(200)))).toBe('limit-exceeded')
  expect(refusal(() => open(xmlBook('<a>'.repeat(600))))).toBe('limit-exceeded')
})

test.skipIf(lacks('xlscheck'))('what is saved of each is sound', () => {
  for (const file of [CSV, HTML, MHTML, XML]) expect(lint(open(file).save())).toEqual([])
})
