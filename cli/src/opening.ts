import { readFileSync, statSync } from 'node:fs'
import { localeFor, MAX_FILE_SIZE, type OpenOptions, Workbook } from '@keepsheet/engine'

export const OPENING_FLAGS = {
  'password-file': { type: 'string' },
  'code-page': { type: 'string' },
  delimiter: { type: 'string' },
  'decimal-separator': { type: 'string' },
  'date-order': { type: 'string' },
  locale: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const

export const OPENING_HELP = `  --password-file <file>     Holds the password on its first line; - is standard input.
                             The variable KEEPSHEET_PASSWORD does as well
  --code-page <number>       The encoding of text and of old workbooks, such as 1251
  --delimiter <character>    Between the fields of text; "tab" is a tab
  --decimal-separator <.|,>  In the numbers of text
  --date-order <dmy|mdy|ymd> In the dates of text
  --locale <language>        Decides what a file leaves open, and how CSV is written, such as de-DE
  -h, --help                 Show this help`

type OpeningFlags = { readonly [Flag in Exclude<keyof typeof OPENING_FLAGS, 'help'>]?: string }

function passwordFrom(file: string | undefined): string | undefined {
  if (file === undefined) return process.env.KEEPSHEET_PASSWORD || undefined
  try {
    return readFileSync(file === '-' ? 0 : file, 'utf8')
      .replace(/^\uFEFF/, '')
      .split(/\r?\n/)[0]
  } catch (cause) {
    throw new Error(`The password file ${file} cannot be read.`, { cause })
  }
}

export function openOptions(flags: OpeningFlags): OpenOptions {
  const options = {
    password: passwordFrom(flags['password-file']),
    codePage: flags['code-page'] === undefined ? undefined : Number(flags['code-page']),
    delimiter: flags.delimiter === 'tab' ? '\t' : flags.delimiter,
    decimalSeparator: flags['decimal-separator'],
    dateOrder: flags['date-order'],
    locale: flags.locale === undefined ? undefined : localeFor(flags.locale),
    copy: false,
  } as OpenOptions
  // The engine checks the options here, once, rather than for every file.
  Workbook.open(Workbook.create().save(), options)
  return options
}

export function openFile(path: string, options: OpenOptions): Workbook {
  if (statSync(path).size > MAX_FILE_SIZE) throw new Error(`It is larger than ${MAX_FILE_SIZE / 2 ** 20} MB.`)
  return Workbook.open(readFileSync(path), options)
}
