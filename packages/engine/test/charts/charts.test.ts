import { describe, expect, test } from 'vitest'
import { type CellValue, type NewChart, Workbook } from '../../src/index.ts'
import { fileWithRecords } from '../support/books.ts'
import { bookOf, chartFaults, chartOn, chartsIn, hex, reopened, SALES } from './support.ts'

const AT = 'E2:L18'

function made(rows: readonly (readonly CellValue[])[], options: Partial<NewChart> = {}) {
  const { book, sheet } = bookOf(rows)
  const id = sheet.charts.add({ type: 'column', data: 'A1:C5', at: AT, ...options })
  return { book, sheet, id, chart: () => chartOn(sheet) }
}

const storedNumbers = (book: Workbook) =>
  chartsIn(book.save())[0]?.flatMap(({ id, data }) => (id === 0x203 ? Buffer.from(data).readDoubleLE(6) : []))

describe('a new chart', () => {
  test('has its series, title and place, and is one step to undo', () => {
    const { book, sheet, id } = made(SALES, { title: 'Sales' })
    const chart = reopened(book)
    expect(chart).toMatchObject({
      id,
      title: 'Sales',
      type: 'column',
      anchor: { top: 1, left: 4, bottom: 18, right: 12 },
    })
    expect(chart.series.map(({ name, type, categories, values }) => [name, type, categories, values])).toEqual([
      ['2023', 'column', ['North', 'South', 'East', 'West'], [10, 20, 15, 5]],
      ['2024', 'column', ['North', 'South', 'East', 'West'], [14, 18, 25, 9]],
    ])
    expect(chart.series[1]?.references).toMatchObject({ name: 'Sheet1!$C$1', values: 'Sheet1!$C$2:$C$5' })
    expect(sheet.drawings.all()).toMatchObject([{ id, content: { kind: 'chart', caption: 'Sales' } }])
    book.undo()
    expect(sheet.charts.all()).toEqual([])
  })

  const day = (n: number) => new Date(Date.UTC(2024, 0, n)) as never
  test.each<[string, CellValue[][], Partial<NewChart>, string[]]>([
    [
      'numbers alone',
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
      { data: 'A1:B3' },
      [',,A1:A3', ',,B1:B3'],
    ],
    [
      'a wide table',
      [
        ['', 'a', 'b', 'c'],
        ['x', 1, 2, 3],
      ],
      { data: 'A1:D2' },
      ['A2,B1:D1,B2:D2'],
    ],
    [
      'years beside an empty corner',
      [
        [null, 2020],
        [1, 5],
        [2, 6],
      ],
      { data: 'A1:B3' },
      ['B1,A2:A3,B2:B3'],
    ],
    [
      'dates',
      [
        ['Day', 'n'],
        [day(1), 5],
        [day(2), 6],
      ],
      { data: 'A1:B3' },
      ['B1,A2:A3,B2:B3'],
    ],
    [
      'two levels',
      [
        ['y', 'q', 'n'],
        ['a', 'i', 1],
        [null, 'j', 2],
        ['b', 'i', 3],
      ],
      { data: 'A1:C4' },
      ['C1,A2:B4,C2:C4'],
    ],
    [
      'x and y',
      [
        ['x', 'y'],
        [1, 5],
        [2, 6],
      ],
      { data: 'A1:B3', type: 'scatter' },
      ['B1,A2:A3,B2:B3'],
    ],
    ['whole columns with a gap', SALES, { data: ['A:A', 'C:C'] }, ['C1,A2:A5,C2:C5']],
    ['rows when told', SALES, { data: 'A1:C2', seriesIn: 'columns' }, ['B1,A2,B2', 'C1,A2,C2']],
    ['rows with a gap', SALES, { data: 'A1:B2,A4:B5' }, ['B1,(A2,A4:A5),(B2,B4:B5)']],
  ])('finds headings and series in %s', (_, rows, options, expected) => {
    const found = made(rows, options).chart().series
    const short = found.map(({ references: { name, categories, values } }) => [name, categories, values].join())
    expect(short.map((text) => text.replace(/Sheet1!|\$/g, ''))).toEqual(expected)
  })

  test('combines types on two axes, from cells or from values', () => {
    const { book } = made(SALES, {
      data: undefined,
      series: [
        {
          name: 'Plan',
          values: [1, null, 3],
          categories: ['a', 'b', 'ç'],
          type: 'line',
          isSecondary: true,
          hasMarkers: true,
        },
        { name: '=B1', values: 'B2:B4', color: '#123456' },
      ],
      axes: { secondaryY: { title: 'Share', min: 1, max: 1000, isLogarithmic: true }, x: { isReversed: true } },
    })
    const { series, groups, axes } = reopened(book)
    expect(series).toMatchObject([
      {
        name: 'Plan',
        values: [1, null, 3],
        categories: ['a', 'b', 'ç'],
        group: 1,
        style: { marker: { shape: 'circle' } },
      },
      { name: '2023', values: [10, 20, 15], group: 0, style: { fill: { color: '#123456' } } },
    ])
    expect(groups).toMatchObject([
      { type: 'column', isSecondary: false },
      { type: 'line', isSecondary: true },
    ])
    expect(axes[0]?.isReversed).toBe(true)
    expect(axes[3]).toMatchObject({ scale: 'logarithmic', min: 1, max: expect.closeTo(1000), title: { text: 'Share' } })
    expect(chartsIn(book.save()).flatMap(chartFaults)).toEqual([])
  })

  test('can be previewed without a trace', () => {
    const { book, sheet } = bookOf()
    sheet.setValue(9, 9, 1)
    book.undo()
    const before = book.save()
    expect(sheet.charts.preview({ type: 'pie', data: 'A1:B5', title: 'T' }).series[0]?.values).toEqual([10, 20, 15, 5])
    expect(book.save()).toEqual(before)
    expect(book.redo()).toBeTruthy()
  })

  test.each<[Partial<NewChart>, RegExp]>([
    [{ type: 'donut' as never }, /one of column, bar/],
    [{ type: undefined }, /one of column, bar/],
    [{ data: undefined }, /either data/],
    [{ data: 'nonsense' }, /neither a range/],
    [{ data: 'SUM(A1:A3)' }, /neither a range/],
    [{ data: 'A1:C300', seriesIn: 'rows' }, /at most 255 series/],
    [{ titel: 'x' } as never, /no property "titel"/],
    [{ title: 'x'.repeat(256) }, /at most 255/],
    [{ labels: 'percent' }, /pie or doughnut/],
    [{ type: 'pie', stacking: 'stacked' }, /can be stacked/],
    [{ type: 'pie', axes: { x: { title: 'x' } } }, /no axis 'x'/],
    [{ axes: { y: { min: 5, max: 5 } } }, /below its maximum/],
    [{ data: undefined, series: [{ values: 'A1:B2' }] }, /one row or one column/],
    [{ data: undefined, series: [{ values: [Number.NaN] }] }, /cell values/],
  ])('is refused for %j', (options, message) => {
    const { book, sheet } = bookOf()
    const before = book.save()
    expect(() => sheet.charts.add({ type: 'column', data: 'A1:C5', at: AT, ...options })).toThrow(message)
    expect(book.save()).toEqual(before)
  })
})

describe('a chart follows', () => {
  test('edits, sorting, hidden rows and inserted rows', () => {
    const { book, sheet, chart } = made(SALES)
    const first = () => [chart().series[0]?.categories, chart().series[0]?.values]
    sheet.setFormula(1, 1, '=C2*2')
    sheet.setValue(0, 1, 'Last year')
    expect(chart().series[0]).toMatchObject({ name: 'Last year', values: [28, 20, 15, 5] })
    expect(storedNumbers(book)).toEqual([28, 14, 20, 18, 15, 25, 5, 9])
    expect(chartsIn(book.save())[0]?.map(hex).join()).toContain(Buffer.from('Last year', 'utf16le').toString('hex'))
    sheet.range('A2:C5').sort([{ col: 0 }])
    sheet.rows.setHidden(2, 1, true)
    expect(first()).toEqual([
      ['East', 'South', 'West'],
      [15, 20, 5],
    ])
    sheet.insertRows(4)
    expect(first()).toEqual([
      ['East', 'South', null, 'West'],
      [15, 20, null, 5],
    ])
    expect(reopened(book).series[0]?.references.values).toBe('Sheet1!$B$2:$B$6')
  })

  test('a name that grows with its list', () => {
    const { book, sheet, id, chart } = made(SALES)
    book.names.define('Amounts', '=OFFSET(Sheet1!$B$2,0,0,COUNT(Sheet1!$B:$B),1)')
    sheet.charts.updateSeries(id, 0, { values: 'Amounts' })
    sheet.charts.removeSeries(id, 1)
    const again = Workbook.open(book.save())
    sheet.setValue(5, 1, 77)
    expect(chart().series[0]?.values).toEqual([10, 20, 15, 5, 77])
    again.sheets[0]?.setValue(4, 1, null)
    expect(storedNumbers(again)).toEqual([10, 20, 15])
  })

  test('its cells from another sheet, and into a duplicate', () => {
    const { book, sheet } = made(SALES)
    const other = book.addSheet('Other')
    other.charts.add({ type: 'line', data: 'Sheet1!A1:B5', at: AT, title: '=Sheet1!A1' })
    sheet.rename('My data')
    sheet.duplicate('Copy').setValue(1, 1, 99)
    expect(reopened(book, 1).series[0]?.values).toEqual([99, 20, 15, 5])
    expect(reopened(book, 2)).toMatchObject({
      title: 'Region',
      series: [{ references: { values: "'My data'!$B$2:$B$5" } }],
    })
    sheet.delete()
    expect(chartOn(other).series[0]?.values).toEqual([])
  })
})

describe('changing a chart', () => {
  test('keeps ranges and colours from type to type', () => {
    const { book, sheet, id } = made(SALES, { axes: { x: { title: 'Where' } }, labels: 'value' })
    sheet.charts.updateSeries(id, 1, { color: '#FF0000' })
    sheet.charts.update(id, { type: 'bar', stacking: 'percent' })
    expect(reopened(book)).toMatchObject({ groups: [{ type: 'bar', stacking: 'percent', overlap: 100 }] })
    expect(reopened(book).axes[0]?.title).toMatchObject({ text: 'Where', rotation: 90 })
    sheet.charts.update(id, { type: 'scatter' })
    expect(reopened(book).axes[0]?.scale).toBe('linear')
    expect(reopened(book).series[1]?.style).toMatchObject({
      line: undefined,
      marker: { fill: '#FF0000' },
      label: { parts: ['value'] },
    })
    sheet.charts.update(id, { type: 'pie', labels: 'categoryAndPercent', data: 'A1:B5' })
    const { axes, series } = reopened(book)
    expect([axes, series.length, series[0]?.points[2]?.label?.parts]).toEqual([[], 1, ['category', 'percent']])
    expect(chartsIn(book.save()).flatMap(chartFaults)).toEqual([])
  })

  test('leaves its copy alone', () => {
    const { book, sheet, id } = made(SALES, { title: 'One' })
    sheet.charts.update(sheet.drawings.copy(id, 'E20:L36'), { title: 'Two', seriesIn: 'rows', data: 'A1:C5' })
    const charts = Workbook.open(book.save()).sheets[0]?.charts.all()
    expect(charts?.map(({ title, series }) => [title, series.length])).toEqual([
      ['One', 2],
      ['Two', 4],
    ])
  })

  test('is refused for what is no chart, and for the last series', () => {
    const { sheet, id } = made(SALES, { data: 'A1:B5' })
    expect(() => sheet.charts.update(sheet.drawings.addTextBox('x', 'A9:B12'), { title: 'x' })).toThrow(/not a chart/)
    expect(() => sheet.charts.updateSeries(id, 3, { name: 'x' })).toThrow(/has 1 series/)
    expect(() => sheet.charts.removeSeries(id, 0)).toThrow(/last series/)
  })
})

test('a chart that cannot be read keeps its frame and is saved as it came', () => {
  const damaged = fileWithRecords(made(SALES).book, (record) => (record.id === 0x1017 ? [] : [record]))
  const book = Workbook.open(damaged)
  const sheet = book.sheets[0]
  expect([sheet?.charts.all(), sheet?.drawings.all().length]).toEqual([[], 1])
  expect(() => sheet?.charts.update(1, { title: 'x' })).toThrow(/damaged/)
  sheet?.setValue(20, 1, 5)
  expect(chartsIn(book.save()).flat().map(hex)).toEqual(chartsIn(damaged).flat().map(hex))
})
