import * as SheetJS from '@e965/xlsx'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { FieldReader } from '../../src/convert/text/fields.ts'
import { localeFor } from '../../src/index.ts'
import { decoderFor } from '../../src/model/conversion/code-pages.ts'
import { NoticeList } from '../../src/model/conversion/notices.ts'
import { bookWith, refusal } from '../support/books.ts'
import { lacks, python } from '../support/outside.ts'
import { xmlBook } from './exports.ts'
import { BARE_SHEET, SLOPPY_HTML, SLOPPY_XML, WARNING } from './interchange-files.ts'
import { converted, doubts, latin1, messages, open, read, valuesOf } from './support.ts'

const TEA = [['Tea', 2.5]]
const TABLE = '<table><tr><td>Tea</td><td>2.5</td></tr></table>'
const xmlRow = (text: string, number: number) =>
  xmlBook(
    `<Worksheet ss:Name="A"><Table><Row><Cell><Data ss:Type="String">${text}</Data></Cell><Cell><Data ss:Type="Number">${number}</Data></Cell></Row></Table></Worksheet>`,
  )
const XML = xmlRow('Tea', 2.5)
const bySheetJS = (bookType: SheetJS.BookType, rows: unknown[][] = TEA) =>
  SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet(rows), 'A'), { bookType, type: 'buffer' })
const joined = (...parts: (string | Uint8Array)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)))

describe('what a server sends before the content', () => {
  const PREAMBLES = ['\n', ' \t\r\n', '\ufeff', '\ufeff\ufeff\r\n', WARNING, WARNING.repeat(1000)]

  test.each(
    Object.entries({
      workbook: bookWith(TEA).book.save(),
      biff5: bySheetJS('biff5'),
      biff2: bySheetJS('biff2'),
      'bare sheet': BARE_SHEET,
      xml: XML,
      'UTF-16': Buffer.from('\ufeffTea\t2.5', 'utf16le'),
    }),
  )('is passed over: %s', (_, file) => {
    for (const preamble of PREAMBLES) expect(read(joined(preamble, file)), preamble.slice(0, 9)).toEqual(TEA)
    expect(messages(open(joined(WARNING, file)).source, 'repaired')).toContainEqual(
      expect.stringMatching(/^Stray text/),
    )
  })

  test('also before SYLK, DIF and an archive, and with a page after the workbook', () => {
    const archive = `MIME-Version: 1.0\nContent-Type: text/html\n\n${TABLE}`
    for (const file of [bySheetJS('sylk'), bySheetJS('dif'), archive])
      for (const preamble of ['\r\n', WARNING]) expect(read(joined(preamble, file))).toEqual(TEA)
    expect(read(joined('<html><body>', bookWith(TEA).book.save(), '</body></html>'))).toEqual(TEA)
    expect(() => open(joined('\n', bySheetJS('xlsb')))).toThrow(/\.xlsb/)
  })

  test.each([
    'Notice: Undefined index "a", in /a.php on line 3\n',
    'Sales, "North"; 2024\n\t',
    'Report: ',
    WARNING.repeat(1000),
    `<img src="data:image/png;base64,${'A'.repeat(100_000)}">`,
  ])('does not hide a table: %#', (preamble) => {
    expect(read(preamble + TABLE).at(-1)).toEqual(TEA[0])
  })

  test.each([`a,b\n"x ${TABLE}",1`, `a;b\n1;see ${TABLE}`, `a\tb\n${TABLE}\t1`])(
    'is not a field of text: %j',
    (file) => {
      expect(open(file).source.format).toBe('text')
    },
  )

  test('a byte-order mark does not make other letters UTF-8', () => {
    expect(read(joined('\ufeff', latin1('Caf\xe9 M\xfcller\t1')))).toEqual([['Café Müller', 1]])
  })
})

describe('a page', () => {
  test.each([
    '<style>td{color:red}',
    '<style><!-- td{color:red}</style>',
    '<head><title>Sales</head>',
    '<script>if (a<b) go()',
    '<xml><x:ExcelWorkbook><x:Name>A</x:Name>',
    '<!--[if gte mso 9]><xml></xml><![endif]>',
    '<script src="a.js"/>',
    '<script>write("<table><tr><td>x")</script>',
    '<div><font>'.repeat(600),
  ])('may begin with what is left open: %#', (head) => {
    expect(read(head + TABLE)).toEqual(TEA)
    expect(read(`${head}${TABLE}<style></style>`)).toEqual(TEA)
  })

  test.each([
    ['<LOD'],
    ['<0.05'],
    ['a<b'],
    ['x<y=3'],
    ['<=5'],
    ['<LOQ (n<3)'],
    ['Ann <ann@example.org>'],
    ['<not set>'],
    ['<N/A>'],
    ['<https://example.org/>'],
    ['<b>bold</b><o:p></o:p><custom>!</custom>', 'bold!'],
    ['<span title="a<b">x</span>', 'x'],
    ['<select><option>a<option selected>b<option>c</select>', 'b'],
    ['<select><optgroup><option>a</option><option>b</option></optgroup>', 'a'],
    ['<select multiple><option selected>a<option>b<option selected>c</select>', 'a, c'],
    ['<textarea>a &amp; b</textarea>', 'a & b'],
    ['<![CDATA[a & b]]>', 'a & b'],
    ['<font color=red>-</font>12.50', -12.5],
    ['10<sup>2</sup>', '102'],
    ['="007"', '007'],
    ['&lrm;-45.90&nbsp;&#8362;', -45.9],
  ])('keeps the cell %s', (markup, value = markup) => {
    expect(read(`<table><tr><td>${markup}</td><td>5</td></tr></table>`)).toEqual([[value, 5]])
  })

  test('may leave table tags unfinished, and have many faults at once', () => {
    expect(read('<table><tr<td>Tea</td<td>2.5</td</tr></table>')).toEqual(TEA)
    expect(read(SLOPPY_HTML).slice(-2)).toEqual([
      ['<LOD', '007', 'b', -1234.5],
      ['Ann <ann@example.org>', 1.5],
    ])
  })

  test.each([
    `--b\nContent-Type: text/html\n${TABLE}\n--b--`,
    `--b\nContent-Location: a.htm\n\n${TABLE}`,
    `--other\nContent-Type: text/html\n\n${TABLE}`,
  ])('may be in a sloppy archive: %#', (body) => {
    expect(read(`MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n${body}`)).toEqual(TEA)
  })
})

describe('XML', () => {
  test.each([
    ['a < b'],
    ['x<y'],
    ['<b> & <i>'],
    ['Ann <ann@example.org>'],
    ['AT&T &c;'],
    ['&eacute;&nbsp;&euro;&amp;eacute;', 'é\u00a0€&eacute;'],
    ['<![CDATA[<b>&eacute;]]>', '<b>&eacute;'],
    ['<B>a</B><1<br>b', 'a<1\nb'],
  ])('keeps the text %s', (markup, value = markup) => {
    expect(read(xmlRow(markup, 5))).toEqual([[value, 5]])
  })

  test('may have names in any case, open cells and warnings between its rows', () => {
    expect(read(XML.replace(/<\/?\w+/g, (tag) => tag.toLowerCase()))).toEqual(TEA)
    expect(read(XML.replaceAll('</Cell>', '').replace('<Row>', '<br><b>Notice</b>: x<br><Row>'))).toEqual(TEA)
    expect(read(SLOPPY_XML)).toEqual([['a < b é\nc', 1.5]])
  })
})

test('a field wrapped in ="…" is that text, and nothing becomes a formula', () => {
  const { sheet } = converted('="Id",="a, b",c\n="007","=""1""",=""\n="=1+1",="a"&"b",=T("5")')
  expect(valuesOf(sheet)).toEqual([
    ['Id', 'a, b', 'c'],
    ['007', '1'],
    ['=1+1', '="a"&"b"', '5'],
  ])
  expect([...sheet.cells()].filter(({ formula }) => formula)).toEqual([])
  expect(sheet.cell(1, 0).format.formatString).toBe('@')
})

test.each([
  ['a,b\t,c\n1,2024031422001\t,x', [1, '2024031422001', 'x']],
  ['\ta,\tb,c\n\t2024031422001,\t2.5,x', ['2024031422001', 2.5, 'x']],
  ['"a"\t,"b"\t\n"x"\t,"y"\t', ['x', 'y']],
  ['a\tb\nSmith,\t5', ['Smith,', 5]],
  ['1,a;b,2.5\n2,c;d,3.5', [2, 'c;d', 3.5]],
  ['a^b\nx, y^2', ['x, y', 2]],
  ['a,b\n"say \\"hi\\", Ann",2', ['say "hi", Ann', 2]],
])('the delimiter of %j', (file, row) => {
  expect(read(file)[1]).toEqual(row)
})

describe('amounts', () => {
  test.each([
    ['-355,91 PLN', -355.91],
    ['EUR 1.234,50', 1234.5],
    ['USD1,234.50', 1234.5],
    ['(1,234.50) USD', -1234.5],
    ['12,50- EUR', -12.5],
    ['12,50 €-', -12.5],
    ['-US$ 5', -5],
    ['1 234,50 руб.', 1234.5],
    ['1200円', 1200],
    ['12.50 GEL', 12.5],
    ["CHF 1'200.–", 1200],
    ['–5.5', -5.5],
    ['‑5', -5],
    ['▲1200', -1200],
    ['\u202b\u200e-1,234.50\u00a0\u200f₪\u202c', -1234.5],
    ['١٢٫٥', 12.5],
    ['\u200e14/03/2024', 45365],
    ['2024-03-14 06:00', 45365.25],
    ...['PHP 8', '2 CUP', 'USD100', 'SKU 12.50', 'EUR 007', '1–2', '10.0.0.1'].map((text) => [text, text]),
  ])('%j is %j', (field, value) => {
    expect(read(`a\tb\nx\t${field}`)[1][1]).toEqual(value)
  })

  test('keep their currency, and their column tells them from network addresses', () => {
    expect(converted('a;b\n1;-355,91 PLN').sheet.cell(1, 1).text).toBe('-355.91 PLN')
    expect(read('1.250.000\t10.0.0.1\n2.100.200.150\t192.168.100.200')[1]).toEqual([2100200150, '192.168.100.200'])
  })

  const field = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: fc.constantFrom(...'0011259.,-%$( )'), minLength: 1, maxLength: 6 }) },
    { weight: 1, arbitrary: fc.constantFrom('Mar 1, 2024', 'true', 'Tea', 'kr 5', '1/2', '1.5.2024') },
  )
  const fields = fc.array(field, { minLength: 300, maxLength: 300 })

  test('read the same after others of their shape as alone', () => {
    fc.assert(
      fc.property(fields, fc.constantFrom('.', ','), (texts, decimalSeparator) => {
        const settled = () => {
          const reader = new FieldReader({ decimalSeparator })
          reader.settle(new NoticeList())
          return reader
        }
        const shared = settled()
        expect(texts.map((text) => shared.read(text, 0))).toEqual(texts.map((text) => settled().read(text, 0)))
      }),
      { seed: 3, numRuns: 20, endOnFailure: true },
    )
  })

  test('and are pasted as they would be typed', () => {
    fc.assert(
      fc.property(
        fields,
        fc.constantFrom('en-US', 'de'),
        fc.constantFrom('General', '0%', '@'),
        (all, language, formatString) => {
          // Typing makes formulas of such as -(1), and pasting does not.
          const texts = all.filter((text) => !text.startsWith('-') || /^-\d+$/.test(text))
          const locale = localeFor(language)
          const { sheet } = bookWith([])
          sheet.setFormat('A:B', { formatString })
          sheet.range('A1').paste({ text: texts.join('\n') }, { locale })
          for (const [row, text] of texts.entries()) sheet.range(`B${row + 1}`).enter(text, { locale })
          const column = (col: number) =>
            texts.map((_, row) => sheet.cell(row, col)).map(({ value, format }) => [value, format.formatString])
          expect(column(0)).toEqual(column(1))
        },
      ),
      { seed: 4, numRuns: 12, endOnFailure: true },
    )
  })
})

describe('a stated Western code page', () => {
  const page = (bytes: string) => latin1(`<meta charset="iso-8859-1"><table><tr><td>${bytes}</table>`)

  test.each([
    ['\xcc\xee\xf1\xea\xe2\xe0 \xe8 \xd2\xe2\xe5\xf0\xfc', 'Москва и Тверь'],
    ['\xc1\xe8\xde\xed\xe1 \xea\xe1\xe9 \xd0\xdc\xf4\xf1\xe1 \xf0\xfc\xeb\xe5\xe9\xf2', 'Αθήνα και Πάτρα πόλεις'],
    ['\xa3\xf3d\x9f, Gda\xf1sk, Wroc\xb3aw', 'Łódź, Gdańsk, Wrocław'],
    ['Kad\xfdk\xf6y, Be\xfeikta\xfe, A\xf0r\xfd', 'Kadıköy, Beşiktaş, Ağrı'],
    ['\xb1\xb1\xbe\xa9\xca\xd0', '北京市'],
  ])('gives way to the letters of %#', (bytes, text) => {
    expect([read(page(bytes)), doubts(page(bytes))]).toEqual([[[text]], ['codePage']])
    const old = bySheetJS('biff5', [['x'.repeat(bytes.length)]])
    old.write(bytes, old.indexOf('x'.repeat(bytes.length)), 'latin1')
    expect([read(old), read(old, { codePage: 1252 })]).toEqual([[[text]], [[decoderFor(1252)(latin1(bytes))]]])
  })

  test.each([
    'à à à à à à',
    'più così però più così però più',
    'ÄÖÜ äöüß',
    '5 m³h 6 m³h 7 m³h',
    'Það er þörf á því að það',
    'ü ü û ü ü ü',
    'Bjørn Sørø på øya',
  ])('holds for %s', (text) => {
    expect([read(page(text)), doubts(page(text))]).toEqual([[[text]], []])
  })
})

test('Korean has the syllables beyond EUC-KR', () => {
  expect(
    read(latin1('<meta charset="ks_c_5601-1987"><table><tr><td>\x8c\x63\xb9\xe6 \xc1\x64\xa2\xe6</table>')),
  ).toEqual([['똠방 햏€']])
})

test.skipIf(lacks('olefile'))('all 11,172 of them, as Python encodes them', () => {
  const all = Array.from({ length: 11_172 }, (_, index) => String.fromCharCode(0xac00 + index)).join('')
  const bytes = python('import json, sys; print(list(json.load(sys.stdin.buffer).encode("cp949")))', all)
  expect(decoderFor(949)(Uint8Array.from(bytes))).toBe(all)
})

test('a small file that asks for too many cells or sheets is refused', () => {
  const sheets = (content: string, count: number) =>
    xmlBook(`<Worksheet><Table>${content}</Table></Worksheet>`.repeat(count))
  for (const file of [
    sheets('', 4097),
    sheets('<Row ss:Span="65535" ss:Height="20"/>', 306),
    `<table>${'<tr><td colspan=1000>'.repeat(20_001)}`,
    `x${`${'\t'.repeat(256)}x`.repeat(4097)}`,
  ])
    expect(refusal(() => open(file))).toBe('limit-exceeded')
})

test('a large paste keeps the cells around it, reaches formulas, and is one step', () => {
  const { book, sheet } = bookWith([['kept']])
  const sums = book.addSheet('Sums')
  sums.setFormula(0, 0, '=SUM(Sheet1!B:B)')
  sheet.range('A2').paste({ text: "Tea\t1.5\t5%\t'x\n".repeat(6000) })
  expect([sheet.cell(0, 0).value, sheet.cell(6000, 2).text, sheet.cell(6000, 3).value, sums.cell(0, 0).value]).toEqual([
    'kept',
    '5%',
    "'x",
    9000,
  ])
  expect(read(book.save())).toHaveLength(6001)
  book.undo()
  expect([valuesOf(sheet), sums.cell(0, 0).value]).toEqual([[['kept']], 0])
})
