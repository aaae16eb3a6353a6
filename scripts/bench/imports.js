// Also runs alone, after `npm run build:engine`: node --expose-gc scripts/bench/imports.js [megabytes]
import { fileURLToPath } from 'node:url'
import * as SheetJS from '@e965/xlsx'
import { Workbook } from '../../packages/engine/dist/index.js'
import { cpuTime, row } from './measure.js'

const CITIES = ['Berlin', 'São Paulo', 'Osaka', 'New York', 'Kraków', 'Nairobi', 'Lyon']
const pad = (number) => String(number).padStart(2, '0')

/** A row of an export: ids, text that repeats and text that does not, amounts, a date, a share and a flag. */
function fieldsOf(index) {
  return [
    String(index + 1),
    `Item ${index} of the list`,
    CITIES[index % CITIES.length],
    `${2000 + (index % 25)}-${pad(1 + (index % 12))}-${pad(1 + (index % 28))}`,
    (((index * 7919) % 1_000_000) / 100).toFixed(2),
    String((index * 37) % 1000),
    `${(index % 1000) / 10}%`,
    `$${(1000 + (index % 9000)).toString().replace(/^\d/, '$&,')}.${pad(index % 100)}`,
    index % 3 === 0 ? 'TRUE' : 'FALSE',
    `C${(index * 31) % 5000}`,
  ]
}

const csvLine = (fields) => `${fields.map((field) => (field.includes(',') ? `"${field}"` : field)).join(',')}\r\n`
const htmlLine = (fields) =>
  `<tr>${fields.map((field, col) => `<td${col % 3 === 1 ? ' class="n"' : ''}>${field}</td>`).join('')}</tr>\n`
const encode = (text) => new TextEncoder().encode(text)

function linesUpTo(size, lineOf) {
  let text = ''
  for (let index = 0; text.length < size; index++) text += lineOf(fieldsOf(index))
  return text
}

function refuse(bytes) {
  try {
    Workbook.open(bytes)
  } catch (error) {
    if (error.code === 'limit-exceeded') return
    throw error
  }
  throw new Error('A file past a limit was opened.')
}

export function measureImports({ megabytes = 20 } = {}) {
  const page = (rows) => `<html><style>.n{text-align:right}</style><body><table>${rows}</table></body></html>`
  const [csv, html] = [linesUpTo(megabytes * 1e6, csvLine), page(linesUpTo(megabytes * 1e6, htmlLine))].map(encode)
  const ours = (bytes) => cpuTime(() => Workbook.open(bytes))
  const theirs = (bytes) => cpuTime(() => SheetJS.read(bytes, { dense: true, cellText: false }))
  const csvTime = ours(csv)

  const pairs = Array.from({ length: megabytes * 2500 }, (_, index) => [2 * index, 2 * index + 1].flatMap(fieldsOf))
  const tabbed = encode(pairs.map((fields) => fields.join('\t')).join('\n'))
  const text = new TextDecoder().decode(tabbed)
  const paste = () => Workbook.create().sheets[0].range('A1').paste({ text })

  const tooManyCells = encode(`${'1,'.repeat(199)}1\n`.repeat(100_001))
  const tooManySheets = encode(`<Workbook>${'<Worksheet Name="A"/>'.repeat(4097)}</Workbook>`)
  return [
    row(`Import ${megabytes} MB of CSV; SheetJS`, csvTime, theirs(csv), 0.333),
    row(`Import ${megabytes} MB of HTML; SheetJS`, ours(html), theirs(html), 0.5),
    row(
      `Paste ${(pairs.length * 20).toLocaleString('en-US')} cells of text; import them`,
      cpuTime(paste),
      ours(tabbed),
      1,
    ),
    row(
      'Refuse 40 MB of CSV with over 20 million cells; import the CSV',
      cpuTime(() => refuse(tooManyCells)),
      csvTime,
      1,
    ),
    row(
      'Refuse XML with 4,097 sheets; import the CSV',
      cpuTime(() => refuse(tooManySheets)),
      csvTime,
      0.1,
    ),
  ]
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.table(
    measureImports({ megabytes: Number(process.argv[2] ?? 20) }).map(({ work, ours, reference, target }) => ({
      work,
      ms: Math.round(ours),
      reference: Math.round(reference),
      ratio: Number((ours / reference).toPrecision(3)),
      target,
    })),
  )
