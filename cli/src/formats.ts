import type { Locale, Workbook } from '@keepsheet/engine'

export interface Output {
  /** What follows the base name. */
  readonly ending: string
  readonly bytes: Uint8Array
}

interface Format {
  readonly keepsPassword: boolean
  write(book: Workbook, locale: Locale | undefined): { readonly outputs: Output[]; readonly notices: readonly string[] }
}

/** The first sheet that shows anything takes the base name, and each further one adds its own. */
function writeCsv(book: Workbook, locale: Locale | undefined): ReturnType<Format['write']> {
  const filled = book.sheets.filter(({ kind, usedRange }) => kind === 'worksheet' && usedRange)
  const shown = filled.filter(({ visibility }) => visibility === 'visible')
  const outputs = (shown.length > 0 ? shown : [book.activeSheet]).map((sheet, index) => ({
    ending: index === 0 ? '.csv' : ` - ${sheet.name.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_')}.csv`,
    bytes: sheet.toCsv(locale),
  }))
  const hidden = filled.filter((sheet) => !shown.includes(sheet))
  return { outputs, notices: hidden.map(({ name }) => `The hidden sheet "${name}" was left out.`) }
}

function writeXlsx(book: Workbook): ReturnType<Format['write']> {
  const notices = book.omissions({ format: 'xlsx' }).map(({ message }) => message)
  return { outputs: [{ ending: '.xlsx', bytes: book.save({ format: 'xlsx' }) }], notices }
}

export const FORMATS: Readonly<Record<string, Format>> = {
  xls: { keepsPassword: true, write: (book) => ({ outputs: [{ ending: '.xls', bytes: book.save() }], notices: [] }) },
  xlsx: { keepsPassword: false, write: writeXlsx },
  csv: { keepsPassword: false, write: writeCsv },
}
