import { describe, expect, test } from 'vitest'
import { type ChartPatch, type SheetChart, Workbook } from '../../src/index.ts'
import { corpusBytes, judge, lacks, writeScratch } from '../support/outside.ts'
import { chartFaults, chartOn, chartsIn, hex } from './support.ts'

const FILES = [
  ...['any_sheets', 'xls_cross_sheet_chart'].map((name) => `calamine/${name}`),
  ...`12843-1 15573 25183 26100 34775 44010-SingleChart 44010-TwoCharts 44861 45538_classic_Footer 45538_classic_Header
  45784 46137 48180 49096 49581 50939 52527 EmbeddedChartHeaderTest SimpleChart SimpleScatterChart WithChart
  WithFormattedGraphTitle WithThreeCharts WithTwoCharts angelo.edu_content_files_19555-nsse-2011-multiyear-benchmark
  ex42570-20305 external_name florida_data.ashx`
    .split(/\s+/)
    .map((name) => `poi/${name}`),
  'sheetjs/BlankSheetTypes',
  'sheetjs/pivot_table_test',
  'xlrd/Formate',
].map((name) => `${name}.xls`)

const open = (name: string) => Workbook.open(corpusBytes(name))
const chartsOf = (book: Workbook) => book.sheets.flatMap((sheet) => sheet.charts.all())
const dataOf = ({ series }: SheetChart) => series.map(({ name, values, references }) => ({ name, values, references }))

describe.skipIf(lacks('corpus', 'xlscheck'))('the charts of the corpus', () => {
  test('are all read, and stay byte for byte through an edit of other cells', () => {
    let count = 0
    for (const name of FILES) {
      const book = open(name)
      count += chartsOf(book).length
      for (const sheet of book.sheets) if (sheet.kind === 'worksheet') sheet.setValue(60_000, 250, 1)
      const shown = (bytes: Uint8Array) => chartsIn(bytes).map((records) => records.map(hex))
      expect(shown(book.save()), name).toEqual(shown(corpusBytes(name)))
    }
    expect(count).toBe(94)
  }, 120_000)

  test('tell their series, true colours and places', () => {
    const lines = chartOn(open('poi/WithChart.xls').sheets[1])
    expect(lines.series.map(({ name, type, values, style }) => [name, type, values, style.line?.color])).toEqual([
      ['1st Column', 'line', [1, 2, 3, 4, 5, 6], '#4F81BD'],
      ['2nd Column', 'line', [10, 12, 14, 9, 15, 17], '#C0504D'],
    ])
    expect(lines.legend).toMatchObject({ position: 'right', isPlacedByHand: false })
    const pie = chartOn(open('poi/WithFormattedGraphTitle.xls').sheets[0])
    expect(pie).toMatchObject({ title: 'Favorite Fruits', type: 'pie' })
    expect(pie.series[0]).toMatchObject({ categories: ['Apple', 'Pear', 'Blueberry'], values: [20, 15, 18] })
    expect(Object.values(pie.series[0]?.points ?? {}).map(({ fill }) => fill?.color)).toEqual([
      '#9999FF',
      '#993366',
      '#FFFFCC',
    ])
    expect(chartsOf(open('poi/SimpleChart.xls'))[0]?.axes[0]).toMatchObject({ scale: 'date', isFormatLinked: true })
  })

  test('take every kind of edit, and keep their data and the grammar of their records', () => {
    const jobs = FILES.map((name) => {
      const book = open(name)
      const before = chartsOf(book).map(dataOf)
      for (const sheet of book.sheets)
        for (const { id, series, axes, isPlain, type } of sheet.charts.all()) {
          const update = (patch: ChartPatch) => sheet.charts.update(id, patch)
          update({ legend: 'none', title: '', labels: 'none' })
          if (isPlain) for (const next of ['scatter', 'pie', 'bar', 'line'] as const) update({ type: next })
          update({ title: 'Übersicht', legend: 'top', labels: type === 'surface' ? 'none' : 'value' })
          if (axes.length > 0) update({ axes: { y: { title: 'Up', hasGridlines: true }, x: { title: '' } } })
          if (series.length === 0) continue
          sheet.charts.updateSeries(id, 0, { color: '#000000' })
          sheet.charts.addSeries(id, { name: 'More', values: [1, 2] })
          sheet.charts.removeSeries(id, series.length)
        }
      const saved = book.save()
      const after = chartsOf(Workbook.open(saved))
      expect(after.map(dataOf), name).toEqual(before)
      for (const { title, legend, series } of after) {
        expect([title, legend?.position], name).toEqual(['Übersicht', 'top'])
        if (series[0])
          expect(
            [series[0].style.fill?.color, series[0].style.line?.color, series[0].style.marker?.line],
            name,
          ).toContain('#000000')
      }
      const known = chartsIn(corpusBytes(name)).flatMap(chartFaults)
      expect(
        chartsIn(saved)
          .flatMap(chartFaults)
          .filter((fault) => !known.includes(fault)),
        name,
      ).toEqual([])
      while (book.undo());
      expect(chartsIn(book.save()).flat().map(hex), name).toEqual(chartsIn(corpusBytes(name)).flat().map(hex))
      return { original: writeScratch(corpusBytes(name)), saved: writeScratch(saved), lintOnly: true }
    })
    expect(judge(jobs)).toEqual([])
  }, 120_000)

  test('lose the trendlines and labels of a series with it, and keep those of the others', () => {
    for (const name of ['poi/26100.xls', 'poi/WithChart.xls']) {
      const book = open(name)
      const sheet = book.sheets.find((one) => one.charts.all().length > 0)
      const { id, series } = chartOn(sheet)
      sheet?.charts.removeSeries(id, 0)
      const saved = book.save()
      const rest = ({ name, values, trendlines, style }: (typeof series)[number]) => ({
        name,
        values,
        trendlines,
        style,
      })
      expect(chartsOf(Workbook.open(saved))[0]?.series.map(rest)).toEqual(series.slice(1).map(rest))
      expect(chartsIn(saved).flatMap(chartFaults)).toEqual([])
    }
  })

  test('change in nothing but the text when they get another title', () => {
    const book = open('poi/45784.xls')
    const [before] = chartsIn(book.save())
    const sheet = book.sheets[0]
    sheet?.charts.update(chartOn(sheet).id, { title: chartOn(sheet).title.replace('rat', 'mouse') })
    const after = chartsIn(book.save())[0]?.map(hex)
    expect(before?.filter((record) => !after?.includes(hex(record))).map(({ id }) => id)).toEqual([0x1025, 0x100d])
  })
})
