import type { FormatPatch, Sheet } from '@keepsheet/engine'
import { CAPTION, filled, HEADER, INK, PRODUCTS, setSizes, write } from './parts.ts'

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun']
const CHANNELS = ['Café', 'Online', 'Markets', 'Wholesale']
const DOLLARS = '"$"#,##0'
const CHANGE = '[Color10]"▲ "0.0%;[Color9]"▼ "0.0%;0.0%'

/** For each product: its sales by month, its target, and whether each channel sells it or is planned to. */
const SALES = [
  [[8420, 8150, 9310, 9580, 10_240, 10_660], 54_000, 'ssss'],
  [[3960, 4280, 4870, 5120, 5730, 6190], 27_000, 'sssp'],
  [[5110, 4940, 5260, 5080, 5390, 5470], 32_500, 'ss s'],
  [[2870, 2790, 2640, 2910, 2750, 2830], 18_000, ' sp '],
  [[1520, 1610, 1740, 1690, 1880, 2010], 10_000, 'ss p'],
  [[640, 720, 1380, 2460, 4120, 5890], 13_500, 'spsp'],
] as const

const SOLD = filled(INK.green)
const PLANNED: FormatPatch = { fill: { pattern: 'thinDiagonalUp', color: INK.gold, backgroundColor: INK.cream } }

function writeHeading(sheet: Sheet): void {
  write(sheet, 'B2', [
    ['Corner Roastery'],
    ['Sales for the first half of the year. Change any figure, and the totals and charts follow.'],
  ])
  sheet.setFormat('B2', { font: { name: 'Cambria', family: 'roman', height: 520, weight: 700, color: INK.deep } })
  sheet.setFormat('B3', { font: { color: INK.grey, options: { italic: true } } })
}

function writeCards(sheet: Sheet): void {
  const cards = [
    ['B', 'C', 'REVENUE', '=I15', DOLLARS],
    ['D', 'F', 'BEST MONTH', '=INDEX(C8:H8,MATCH(MAX(C15:H15),C15:H15,0))', 'General'],
    ['G', 'I', 'AGAINST TARGET', '=L15', '+0.0%;-0.0%'],
    ['J', 'L', 'OPEN ORDERS', '=COUNTIF(Orders!G:G,"Open")', '0'],
  ] as const
  for (const [first, last, caption, formula, formatString] of cards) {
    write(sheet, `${first}5`, [[caption], [formula]])
    sheet.setFormat(`${first}5:${last}6`, { ...filled(INK.mint), horizontalAlignment: 'left', indent: 1 })
    sheet.setFormat(`${first}5`, { ...CAPTION, verticalAlignment: 'bottom' })
    sheet.setFormat(`${first}6`, { formatString, font: { height: 400, weight: 700, color: INK.deep } })
    sheet.range(`${first}6:${last}6`).merge()
    if (first !== 'B') sheet.setBorders(`${first}5:${last}6`, { left: { style: 'thick', color: INK.white } })
  }
}

function writeTable(sheet: Sheet): void {
  const results = (row: number, target: number | string): (number | string)[] => [
    `=SUM(C${row}:H${row})`,
    `=I${row}/$I$15`,
    target,
    `=I${row}/K${row}-1`,
  ]
  const totalOf = (column: string): string => `=SUM(${column}9:${column}14)`
  write(sheet, 'B8', [
    ['Coffee', ...MONTHS, 'Total', 'Share', 'Target', 'Difference'],
    ...SALES.map(([months, target], index) => [PRODUCTS[index]?.[0] ?? '', ...months, ...results(9 + index, target)]),
    ['All coffees', ...[...'CDEFGH'].map(totalOf), ...results(15, totalOf('K'))],
  ])
  sheet.setFormat('B8:L15', { horizontalAlignment: 'right', indent: 1 })
  sheet.setFormat('B8:B15', { horizontalAlignment: 'left' })
  sheet.setFormat('B8:L8', HEADER)
  sheet.setFormat('C9:H15', { formatString: '#,##0' })
  sheet.setFormat('I9:I15', { formatString: DOLLARS, font: { weight: 700 }, ...filled(INK.cream) })
  sheet.setFormat('J9:J15', { formatString: '0%' })
  sheet.setFormat('K9:K15', { formatString: DOLLARS, font: { color: INK.grey } })
  sheet.setFormat('L9:L15', { formatString: CHANGE })
  sheet.setFormat('B15:L15', { font: { weight: 700 } })
  sheet.setBorders('B9:L14', { insideHorizontal: { style: 'thin', color: INK.line } })
  sheet.setBorders('B15:L15', { top: { style: 'thin', color: INK.deep }, bottom: { style: 'double', color: INK.deep } })
}

function writeChannels(sheet: Sheet): void {
  const line = { style: 'thin', color: INK.line } as const
  write(sheet, 'N8', [CHANNELS])
  sheet.setFormat('N8:Q8', {
    rotation: 60,
    horizontalAlignment: 'center',
    verticalAlignment: 'bottom',
    font: { height: 180, color: INK.deep },
    ...filled(INK.mint),
  })
  sheet.setFormat('N8:Q14', { borders: { top: line, bottom: line, left: line, right: line } })
  for (const [index, [, , marks]] of SALES.entries()) {
    for (const [at, mark] of [...marks].entries()) {
      if (mark !== ' ') sheet.setFormat(`${'NOPQ'[at]}${9 + index}`, mark === 's' ? SOLD : PLANNED)
    }
  }
  write(sheet, 'O16', [['On sale'], ['Planned']])
  sheet.setFormat('O16:O17', { font: { height: 180, color: INK.grey }, horizontalAlignment: 'left', indent: 1 })
  sheet.setFormat('N16', SOLD)
  sheet.setFormat('N17', PLANNED)
}

function writeCharts(sheet: Sheet): void {
  const colors = [INK.deep, INK.green, INK.gold, '#993366', '#33CCCC', '#666699'] as const
  const months = sheet.charts.add({
    type: 'column',
    stacking: 'stacked',
    data: 'B8:H14',
    seriesIn: 'rows',
    at: 'B17:H33',
    title: 'Sales by month',
    legend: 'right',
  })
  for (const [place, color] of colors.entries()) sheet.charts.updateSeries(months, place, { color })
  sheet.charts.add({
    type: 'doughnut',
    series: [{ name: '=I8', categories: 'B9:B14', values: 'I9:I14', pointColors: { ...colors } }],
    at: { top: 16, left: 8.15, bottom: 33, right: 12, follows: 'moveAndSize' },
    title: 'Share of revenue',
  })
}

export function writeOverview(sheet: Sheet): void {
  sheet.setView({ showGridlines: false })
  sheet.setTabColor(INK.green)
  sheet.setFormat('A:R', { font: { name: 'Calibri', height: 220 }, verticalAlignment: 'center' })
  setSizes(
    sheet,
    [4, 20, 10, 10, 10, 10, 10, 10, 13, 10, 12, 13, 3, 4.5, 4.5, 4.5, 4.5],
    [15, 36, 18, 12, 22.5, 33, 15, 45, 24, 24, 24, 24, 24, 24, 27, 16.5, 16.5],
  )
  writeHeading(sheet)
  writeTable(sheet)
  writeCards(sheet)
  writeChannels(sheet)
  writeCharts(sheet)
  sheet.setCursor({ activeCell: { row: 8, col: 8 } })
}
