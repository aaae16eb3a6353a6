import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { NEW_CHART_TYPES } from '../../src/model/chart-edits.ts'
import { lacks, libreOffice, lint, scratchFolder, writeScratch } from '../support/outside.ts'
import { bookOf, chartFaults, chartsIn } from './support.ts'

const SLOW = 180_000
const CLASSES = 'bar bar line area circle ring scatter bubble radar filled-radar'.split(' ')

test.skipIf(lacks('libreoffice', 'xlscheck'))(
  'LibreOffice shows each new kind with its ranges',
  () => {
    const { book, sheet } = bookOf()
    for (const [index, type] of NEW_CHART_TYPES.entries())
      sheet.charts.add({
        type,
        data: 'A1:C5',
        at: `E${1 + 20 * index}:L${18 + 20 * index}`,
        title: `Chart ${type}`,
        labels: 'value',
      })
    const saved = book.save()
    expect([...lint(saved), ...chartsIn(saved).flatMap(chartFaults)]).toEqual([])
    const [path] = libreOffice('fods', [writeScratch(saved)])
    const charts = readFileSync(path, 'utf8').split('<draw:object ').slice(1)
    expect(charts.map((xml) => /<chart:chart [^>]*chart:class="chart:([\w-]+)"/.exec(xml)?.[1])).toEqual(CLASSES)
    for (const [index, xml] of charts.entries()) {
      const type = NEW_CHART_TYPES[index]
      const ranges = [...xml.matchAll(/<chart:(?:series|domain|categories) [^>]*cell-range-address="([^"]*)"/g)]
      const found = new Set(ranges.map(([, range]) => range.replaceAll('Sheet1.', '')))
      expect(found, type).toEqual(new Set(['A2:A5', 'B2:B5', 'C2:C5']))
      expect(xml, type).toContain(`Chart ${type}`)
      expect(xml, type).toContain('chart:label-cell-address="Sheet1.B1:Sheet1.B1"')
      expect(xml.includes('chart:vertical="true"'), type).toBe(type === 'bar')
    }
  },
  SLOW,
)

test.skipIf(lacks('libreoffice', 'uno'))(
  'the kinds that only LibreOffice gives us are read',
  () => {
    const path = join(scratchFolder(), 'kinds.xls')
    const script = fileURLToPath(new URL('make-with-libreoffice.py', import.meta.url))
    execFileSync('/usr/bin/python3', ['-B', script, path], { stdio: 'pipe' })
    const charts = Workbook.open(readFileSync(path)).sheets[0].charts.all()
    const errors = { type: 'percent', amount: 20, direction: 'y' }
    expect(Object.fromEntries(charts.map((chart) => [chart.title, chart]))).toMatchObject({
      stock: { groups: [{ type: 'line', highLowLines: {}, upDownBars: { down: { fill: { color: '#000000' } } } }] },
      radar: { type: 'radar' },
      'filled radar': { type: 'filledRadar' },
      doughnut: { groups: [{ type: 'doughnut', holeSize: 50 }] },
      bubble: { series: [{ type: 'bubble', values: [12, 14, 19], sizes: [8, 11, 9] }] },
      percent: { groups: [{ type: 'bar', stacking: 'percent' }] },
      deep: { view3d: { isDeep: true }, series: [{ style: { fill: { color: '#004586' } } }, {}, {}, {}] },
      smooth: {
        series: [{ isSmooth: true }, {}, {}, {}],
        axes: [{ isReversed: true, labelRotation: 30 }, { scale: 'logarithmic' }],
      },
      fitted: {
        series: [
          {
            categories: ['Mon', 'Tue', 'Wed'],
            // The line of least squares through (1, 12), (2, 14) and (3, 19).
            trendlines: [
              {
                type: 'linear',
                fit: { coefficients: [expect.closeTo(8), expect.closeTo(3.5)], rSquared: expect.closeTo(49 / 52) },
              },
            ],
            errorBars: [
              { ...errors, side: 'plus' },
              { ...errors, side: 'minus' },
            ],
          },
        ],
      },
    })
  },
  SLOW,
)
