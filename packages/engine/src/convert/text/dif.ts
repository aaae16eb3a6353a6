import type { Conversion } from '../../model/conversion/conversion.ts'
import type { ImportChoices, ImportOptions } from '../../model/conversion/notices.ts'
import type { FormatPatch } from '../../model/format.ts'
import type { ParsedInput } from '../../model/input/index.ts'
import { type CellValue, ERRORS, errorFromCode } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { wrappedText } from './field-values.ts'
import { FieldReader } from './fields.ts'

// The Data Interchange Format is a header and then two lines for each cell: "type,number", and a string or a keyword.
const DATA_START = /^DATA *\n0, ?0 *\n.*\n/m
const ITEM_START = /^ *(-1|0|1) *,(.*)$/
const PLAIN_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i
const WRAPPED: FormatPatch = { wrap: true }
const KEYWORD_VALUES = new Map<string, CellValue>([
  ['TRUE', true],
  ['FALSE', false],
  ['NA', ERRORS.na],
  ['ERROR', ERRORS.value],
])

interface DifCell {
  readonly row: number
  readonly col: number
  /** Where the file states it. Otherwise `text` is a number as the writer showed it, such as 12.5% or a date. */
  readonly value?: CellValue | undefined
  readonly text: string
}

/** Visits the cells of the data section, and tells whether it ends as it should. */
function forEachCell(lines: readonly string[], visit: (cell: DifCell) => void): boolean {
  let [row, col] = [-1, 0]
  for (let at = 0; at + 1 < lines.length; ) {
    const [, type, number = ''] = ITEM_START.exec(lines[at++] as string) ?? []
    if (!type) continue
    let text = lines[at++] as string
    if (type === '-1') {
      if (text.trim() === 'EOD') return true
      row++
      col = 0
      continue
    }
    row = Math.max(row, 0)
    if (type === '0') {
      const shown = number.trim()
      const stated = errorFromCode(shown) ?? KEYWORD_VALUES.get(text.trim())
      visit({ row, col: col++, text: shown, value: stated ?? (PLAIN_NUMBER.test(shown) ? Number(shown) : undefined) })
      continue
    }
    // A string may hold line breaks. Not every writer doubles its quotes, so it ends with a quote before the next item.
    for (let last = text; text.startsWith('"') && at < lines.length; text += `\n${last}`) {
      if (last.trimEnd().endsWith('"') && ITEM_START.test(lines[at] || '0,')) break
      last = lines[at++] as string
    }
    const unquoted = /^"(.*)"\s*$/s.exec(text)?.[1]?.replaceAll('""', '"') ?? text
    visit({ row, col: col++, text: unquoted, value: (wrappedText(unquoted) ?? unquoted) || null })
  }
  return false
}

export function importDif(source: string, conversion: Conversion, options: ImportOptions): ImportChoices {
  const text = source.replace(/\r\n?/g, '\n')
  const header = DATA_START.exec(text)
  if (!header) throw new WorkbookError('corrupt', 'This DIF file has no data in it. It may have been cut short.')
  const lines = text.slice(header.index + header[0].length).split('\n')
  const reader = new FieldReader(options)
  forEachCell(lines, ({ col, text, value }) => {
    if (value === undefined) reader.observe(text, col)
  })
  const choices = reader.settle(conversion.notices)
  const sheet = new SpillingSheet(conversion, conversion.addSheet(undefined))
  const isComplete = forEachCell(lines, ({ row, col, text, value: stated }) => {
    const { value, formatString }: ParsedInput = stated === undefined ? reader.read(text, col) : { value: stated }
    const xf = text.includes('\n') ? conversion.xf(WRAPPED) : conversion.book.formats.defaultXf
    sheet.put(row, col, value, conversion.withFormatString(xf, formatString))
    sheet.fit(col, text, formatString ? 2 : 0)
  })
  sheet.finish()
  conversion.notices.sheetDamage(sheet.first.sheet.name, { isComplete })
  return choices
}
