import { parseArgs } from 'node:util'
import {
  type CellValue,
  type Difference,
  type OpenOptions,
  rangeName,
  sheetPrefix,
  type Workbook,
} from '@keepsheet/engine'
import { OPENING_FLAGS, OPENING_HELP, openFile, openOptions } from './opening.ts'
import { messageOf, print, printError } from './output.ts'

const HELP = `Usage: keepsheet diff EARLIER LATER [options]

Lists how two workbooks differ. The exit status is 0 if they do not, 1 if they do, and 2 for trouble.

Options:
  --json                     Print the differences as JSON
${OPENING_HELP}`

function line({ kind, subject, sheet, range, before, after }: Difference): string {
  // Quotation marks tell the text "7" from the number.
  const isCell = kind === 'value' || kind === 'result'
  const shown = (value: CellValue): string =>
    value === null ? '(none)' : isCell && typeof value === 'string' ? `"${value}"` : String(value)
  const place = sheet === undefined ? '' : range ? `${sheetPrefix(sheet)}${rangeName(range)}  ` : `${sheet}  `
  return `${place}${subject}: ${shown(before)} -> ${shown(after)}`
}

function open(path: string, options: OpenOptions): Workbook {
  try {
    const book = openFile(path, options)
    for (const { kind, message } of book.source.notices) if (kind !== 'converted') printError(`${path}: ${message}`)
    return book
  } catch (cause) {
    throw new Error(`${path}: ${messageOf(cause)}`, { cause })
  }
}

export function diff(args: string[]): number {
  const { values, positionals } = parseArgs({
    args,
    options: { ...OPENING_FLAGS, json: { type: 'boolean' } },
    allowPositionals: true,
  })
  if (values.help) {
    console.log(HELP)
    return 0
  }
  const [earlier, later, ...more] = positionals
  if (earlier === undefined || later === undefined || more.length > 0)
    throw new Error('Name two files. See keepsheet diff --help.')
  const options = openOptions(values)
  const differences = open(earlier, options).compare(open(later, options))
  if (values.json) console.log(`[${differences.map((difference) => `\n${JSON.stringify(difference)}`).join(',')}\n]`)
  else for (const difference of differences) print(line(difference))
  return differences.length === 0 ? 0 : 1
}
