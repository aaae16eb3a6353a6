import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { CORPUS, corpusBytes, lacks, python, scratchFolder, writeScratch, xlscheck } from '../support/outside.ts'

const IS_WHOLE = Boolean(process.env.WHOLE_CORPUS)
const TWINS = [
  'poi/SampleSS',
  'poi/56737',
  'poi/shared_formulas',
  'sheetjs/rich_text_stress',
  'sheetjs/AutoFilter',
  'sheetjs/number_format_entities',
]
const UNREADABLE_TO_OPENPYXL = /49609|style-alternate-content|xlsx-stream-d-date-cell/

describe.skipIf(lacks('corpus', 'xlscheck', 'xlrd', 'openpyxl'))('real .xlsx files', () => {
  test('open, keep their values and are saved by the rules', { timeout: 900_000 }, () => {
    const names = readdirSync(join(CORPUS, 'xlsx'), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.xls[xm]$/.test(name))
      .sort()
      .filter((name, at) => IS_WHOLE || at % 20 === 0 || /strict|WithDrawing|WithChartSheet|NewStyleCond/i.test(name))
    const folder = scratchFolder()
    const pairs = names.map((name, at) => [
      join(CORPUS, 'xlsx', name),
      writeScratch(Workbook.open(corpusBytes(`xlsx/${name}`)).save(), `${at}.xls`, folder),
    ])
    expect(xlscheck('lint', ...pairs.map(([, saved]) => saved))).toEqual([])
    const results = python(readFileSync(new URL('compare-with-openpyxl.py', import.meta.url), 'utf8'), pairs)
    const faults = names.flatMap((name, at) => {
      const { differences, unreadable } = results[at]
      return [...differences, ...(unreadable && !UNREADABLE_TO_OPENPYXL.test(name) ? [unreadable] : [])].map(
        (fault) => `${name}: ${fault}`,
      )
    })
    expect(faults).toEqual([])
    expect(results.reduce((sum, { compared }) => sum + compared, 0)).toBeGreaterThan(IS_WHOLE ? 300_000 : 2000)
  })

  test.each(TWINS)('%s has the cells of its twin that Excel saved as .xls', (name) => {
    const twin = `${name}.xls`
    const differences = Workbook.open(corpusBytes(twin)).compare(Workbook.open(corpusBytes(`xlsx/${name}.xlsx`)))
    expect(
      differences.filter(({ kind }) => /^(?:value|formula|result|format|merge|name|note|link)$/.test(kind)),
    ).toEqual([])
  })

  test('a chart sheet stays one', () => {
    const book = Workbook.open(Workbook.open(corpusBytes('xlsx/poi/SimpleScatterChart.xlsx')).save())
    const sheet = book.sheet('Chart1')
    expect([sheet.kind, sheet.pageSetup.settings.landscape]).toEqual(['chart', true])
    expect(sheet.charts.all()).toMatchObject([{ type: 'scatter', series: [{ values: [0.5, 1.5] }] }])
  })

  test('metafiles are saved as they came', () => {
    const images = (book: Workbook) =>
      [1, 2, 3, 4, 5].map((id) => book.sheets[0].drawings.picture(id) ?? book.sheets[0].drawings.metafile(id))
    const book = Workbook.open(corpusBytes('xlsx/poi/WithDrawing.xlsx'))
    const [before, after] = [book, Workbook.open(book.save())].map(images)
    expect(after.map((image) => image?.type).sort()).toEqual([
      'image/emf',
      'image/emf',
      'image/jpeg',
      'image/png',
      'image/wmf',
    ])
    // The header that gives a .wmf its size is made anew.
    for (const [at, image] of after.entries())
      expect(Buffer.compare(image.bytes.subarray(22), before[at].bytes.subarray(22))).toBe(0)
  })
})
