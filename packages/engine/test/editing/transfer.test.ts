import { describe, expect, test } from 'vitest'
import { type CopyLoss, rangeName, Workbook } from '../../src/index.ts'
import { bookWith, plainBiff8Names, refusal, reopened } from '../support/books.ts'
import { corpusBytes, judge, lacks, lint, writeScratch } from '../support/outside.ts'
import { contents } from './support.ts'

function listen() {
  const losses: CopyLoss[] = []
  return {
    onLoss: (loss) => losses.push(loss),
    heard: () => losses.map(({ kind, range }) => `${kind} ${rangeName(range)}`),
  }
}

function invoice() {
  const { book, sheet } = bookWith([
    ['Tea and cake', 3],
    ['Rate', 0.2],
  ])
  sheet.rename('Bill')
  book.addSheet('Prices').setValue(0, 0, 40)
  book.names.define('Rate', '=Bill!$B$2')
  book.names.define('Price', '=Prices!$A$1')
  sheet.setFormula(2, 1, '=B1*Rate+Bill!B1')
  sheet.setFormula(3, 1, '=Prices!A1+1')
  sheet.setFormula(4, 1, '=Price*2')
  sheet.setFormula(5, 1, '=IFERROR(GCD(B1,6),0)')
  sheet.setArrayFormula('C1:C2', '=B1:B2*{2;3}')
  sheet.setFormat('B1', {
    font: { weight: 700, color: '#123456' },
    formatString: '0.000',
    fill: { pattern: 'solid', color: '#FEDCBA' },
  })
  sheet.setRuns(0, 0, [{ start: 4, font: { options: { italic: true } } }])
  sheet.range('A7:B7').merge()
  sheet.notes.set(0, 1, 'Checked')
  sheet.hyperlinks.add('A2', { address: 'https://keepsheet.invalid/' })
  sheet.conditionalFormats.add('B1:B2', {
    kind: 'formula',
    formula: '=B1>Rate',
    format: { fill: { color: '#7A1FA2' } },
  })
  sheet.validation.set('B1', { type: 'whole', operator: '>', formulas: ['=0'] })
  sheet.columns.setWidth(0, 1, 7000)
  sheet.rows.setHeight(1, 1, 600)
  return { book, sheet }
}

describe('between workbooks', () => {
  test('a range brings all that it has, as one step, and says what gave its value', () => {
    const { book: source, sheet } = invoice()
    const { book, sheet: target } = bookWith([['other strings']])
    target.setFormat('A1', { font: { name: 'Courier New' }, fill: { pattern: 'solid', color: '#010203' } })
    const [before, revision, { onLoss, heard }] = [book.save(), source.revision, listen()]
    expect(rangeName(sheet.range('A1:C7').copyTo(target.range('C3'), { onLoss }))).toBe('C3:E9')
    expect(heard()).toEqual(['formula B4', 'formula B5'])
    const saved = reopened(book)
    const [copy] = saved.sheets
    expect(contents(copy, 'D3:D8').flat()).toEqual([3, 0.2, '=D3*Rate+Sheet1!D3', 41, 80, '=IFERROR(GCD(D3,6),0)'])
    expect(copy.range('D5:D8').values().flat()).toEqual([3.6, 41, 80, 3])
    expect(copy.cell('E4').formula).toBe('{=D3:D4*{2;3}}')
    expect(saved.names.list().map(({ name, formula }) => name + formula)).toEqual(['Rate=Sheet1!$D$4'])
    expect(copy.cell('D3').format).toEqual(sheet.cell('B1').format)
    expect(copy.cell('C3').runs).toEqual(sheet.cell('A1').runs)
    expect(copy.cell('C3').runs).not.toBeFalsy()
    expect(copy.merges.map(rangeName)).toEqual(['C9:D9'])
    expect([copy.notes.get(2, 3)?.text, copy.hyperlinks.get(3, 2)?.address]).toEqual([
      'Checked',
      'https://keepsheet.invalid/',
    ])
    expect(copy.conditionalFormats.all()).toMatchObject([
      { formulas: ['=D3>Rate'], format: { fill: { color: '#7A1FA2' } } },
    ])
    expect(copy.validation.get(2, 3)?.type).toBe('whole')
    expect([copy.columns.layout(2).width, copy.rows.layout(3).height]).toEqual([7000, 600])
    book.undo()
    expect([book.save(), source.revision]).toEqual([before, revision])
  })

  test('values bring no formats or names, and a listener can refuse', () => {
    const { sheet } = invoice()
    const { book, sheet: target } = bookWith()
    const onLoss = () => {
      throw new Error('No.')
    }
    expect(() => sheet.range('A1:C7').copyTo(target.range('A1'), { onLoss })).toThrow('No.')
    sheet.range('B1:B3').copyTo(target.range('A1'), { what: 'values' })
    expect(contents(target, 'A1:A3').flat()).toEqual([3, 0.2, 3.6])
    expect([book.names.list(), target.cell('A1').format]).toEqual([[], book.defaultFormat])
  })

  test('a name that is taken is used as it is, and one for cells that stay behind gives values', () => {
    const { sheet } = invoice()
    const { book, sheet: target } = bookWith()
    const { onLoss, heard } = listen()
    sheet.range('B3').copyTo(target.range('B3'), { onLoss, what: 'formulas' })
    book.names.define('Rate', '=10')
    sheet.range('B1:B3').copyTo(target.range('D1'), { onLoss, what: 'formulas' })
    expect([heard(), target.cell('B3').value, target.cell('D3').value]).toEqual([['formula B3', 'name B1:B3'], 3.6, 33])
  })

  test('dates stay the same days in the other date system', () => {
    const { sheet } = bookWith([[45000, 45000, 0.5, 10]])
    sheet.setFormat('B1:D1', { formatString: 'yyyy-mm-dd' })
    sheet.validation.set('B1', { type: 'date', operator: '>', formulas: ['=40000'] })
    const [mac] = Workbook.create({ date1904: true }).sheets
    const { onLoss, heard } = listen()
    sheet.range('A1:D1').copyTo(mac.range('A1'), { onLoss })
    expect([mac.range('A1:C1').values(), heard()]).toEqual([[[45000, 43538, 0.5]], ['date D1']])
    expect(mac.validation.get(0, 1)?.formulas).toEqual(['=38538'])
    mac.range('B1').copyTo(sheet.range('A2'))
    expect(sheet.cell('A2').value).toBe(45000)
  })

  test('an extract keeps results whose inputs it lacks, and no other cell', () => {
    const { sheet } = bookWith([['secret', 4, '=B1*2']])
    const { bytes, range } = sheet.range('C1').extract()
    expect(Buffer.from(bytes).includes('secret')).toBe(false)
    const [held] = Workbook.open(bytes).sheets
    expect([rangeName(range), held.cell('C1').formula, held.cell('C1').value, held.cell('B1').value]).toEqual([
      'C1',
      '=B1*2',
      8,
      null,
    ])
  })

  test('references to a third workbook and macros stay behind', () => {
    const { book, sheet } = bookWith()
    book.names.define('Sneaky', '=GET.WORKSPACE(1)')
    sheet.setFormula(0, 0, '=[Other.xls]Sheet1!A1')
    sheet.setFormula(1, 0, '=Sneaky')
    const { book: other, sheet: target } = bookWith()
    const { onLoss, heard } = listen()
    sheet.range('A1:A2').copyTo(target.range('A1'), { onLoss })
    expect([heard(), other.names.list(), target.cell('A1').formula]).toEqual([['formula A1', 'formula A2'], [], null])
  })

  test.skipIf(lacks('xlscheck'))('sheets find each other, and bring their settings', () => {
    const { book: source, sheet } = invoice()
    sheet.freeze(1, 0)
    sheet.drawings.addTextBox('Paid', 'E2:F4')
    sheet.filter.add('A1:B2')
    sheet.charts.add({ type: 'column', series: [{ values: 'B1:B2' }], at: 'E6:K16', title: 'Sums' })
    const book = Workbook.create()
    book.names.define('Rate', '=1')
    const { onLoss, heard } = listen()
    source.sheets[1].copyTo(book, { name: 'Costs', index: 0, onLoss })
    sheet.copyTo(book, { onLoss })
    const copy = reopened(book).sheets[2]
    expect([book.sheets.map(({ name }) => name), heard()]).toEqual([['Costs', 'Sheet1', 'Bill'], []])
    expect(contents(copy, 'B3:B5').flat()).toEqual(['=B1*Rate+Bill!B1', '=Costs!A1+1', '=Price*2'])
    expect(copy.range('B3:B5').values().flat()).toEqual([3.6, 41, 80])
    expect([copy.view.frozenRows, copy.columns.layout(0).width, copy.filter.range]).toEqual([
      1,
      7000,
      sheet.filter.range,
    ])
    expect(copy.drawings.all()).toMatchObject([{ content: { text: { text: 'Paid' } } }, { content: { kind: 'chart' } }])
    const [[chart], [original]] = [copy.charts.all(), sheet.charts.all()]
    expect([chart.series, chart.titleText]).toEqual([original.series, original.titleText])
    expect(lint(book.save())).toEqual([])
    expect([sheet.copyTo(book).name, sheet.copyTo(source).index]).toEqual(['Bill (2)', 2])
    expect(refusal(() => sheet.copyTo(sheet as never))).toBe('invalid-argument')
  })

  test.skipIf(lacks('corpus', 'xlscheck'))(
    'real sheets keep their cells and make sound files',
    { timeout: 600_000 },
    () => {
      const step = Number(process.env.TRANSFER_STEP ?? 60)
      const faults: string[] = []
      const blank = writeScratch(Workbook.create().save())
      const jobs = plainBiff8Names().flatMap((name, at) => {
        const bytes = at % step === 0 ? corpusBytes(name) : undefined
        if (!bytes || bytes.length > 200_000) return []
        const source = Workbook.open(bytes)
        const book = Workbook.create({ date1904: source.date1904 })
        for (const sheet of source.sheets.filter(({ kind }) => kind === 'worksheet')) {
          const copy = sheet.copyTo(book)
          const looks = ({ title, titleText, axes, series }) =>
            JSON.stringify([
              title,
              titleText?.font?.name,
              titleText?.font?.height,
              axes.map(({ formatString }) => formatString),
              series.length,
            ])
          const charts = sheet.charts.all().map(looks)
          if (copy.charts.all().some((chart) => !charts.includes(looks(chart))))
            faults.push(`${name} ${sheet.name}: a chart differs`)
          const shown = ({ value, formula, format }) =>
            JSON.stringify([formula ?? value, format.formatString, format.font.weight, format.fill.pattern])
          const differs = [...sheet.cells()].find(
            (cell) => !cell.formula && shown(cell) !== shown(copy.cell(cell.row, cell.col)),
          )
          if (differs)
            faults.push(`${name} ${sheet.name} ${shown(differs)} ${shown(copy.cell(differs.row, differs.col))}`)
        }
        const saved = writeScratch(book.save(), name.replace(/\W/g, '_'))
        return [{ original: blank, saved, lintOnly: true }]
      })
      expect(jobs.length).toBeGreaterThan(0)
      expect([...faults, ...judge(jobs)]).toEqual([])
    },
  )
})

describe('paste special', () => {
  test('computes as Excel does', () => {
    const { sheet } = bookWith([
      [10, '=A1+1', 'text', '12', null],
      [2, 0, '=A2*2'],
    ])
    sheet.range('A2').copyTo(sheet.range('A1:E1'), { operation: 'multiply' })
    expect(contents(sheet, 'A1:E1')).toEqual([[20, '=(A1+1)*2', 'text', 24, 0]])
    sheet.range('B2').copyTo(sheet.range('D1'), { operation: 'divide' })
    expect(sheet.cell('D1').value).toMatchObject({ code: '#DIV/0!' })
    sheet.range('C2').copyTo(sheet.range('E1'), { operation: 'subtract' })
    sheet.range('C2').copyTo(sheet.range('A1'), { operation: 'add', what: 'values' })
    expect([sheet.cell('E1').formula, sheet.cell('A1').value]).toEqual(['=0-(C1*2)', 24])
    expect(refusal(() => sheet.range('A1').copyTo(sheet.range('A2'), { operation: 'power' as never }))).toBe(
      'invalid-argument',
    )
  })

  test('brings column widths alone, or only to unused columns', () => {
    const { sheet } = bookWith([
      ['a', 'b'],
      [null, null, null, null, 'in use'],
    ])
    sheet.columns.setWidth(0, 2, 5000)
    const usual = sheet.columns.layout(4).width
    sheet.range('A1:B1').copyTo(sheet.range('D1'), { sizes: 'unused' })
    expect([3, 4].map((col) => sheet.columns.layout(col).width)).toEqual([5000, usual])
    sheet.range('A1').copyWidthsTo(sheet.range('G1:H1'))
    expect([sheet.columns.layout(7).width, sheet.cell('G1').value]).toEqual([5000, null])
  })
})
