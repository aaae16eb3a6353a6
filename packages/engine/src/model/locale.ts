/** The order of day, month and year in a short date. */
export type DateOrder = 'mdy' | 'dmy' | 'ymd'

/** How a user writes numbers and dates. It affects what is typed and shown, never what is stored. */
export interface Locale {
  /** A language tag such as 'de-CH', for the names of months and days. English names are always understood. */
  readonly language: string
  readonly decimal: '.' | ','
  /** What stands between thousands. */
  readonly group: string
  readonly dateOrder: DateOrder
  readonly dateSeparator: string
  /** With a decimal comma, formulas are typed, shown and searched as `=SUM(1,5;2)`. Otherwise they stay English. */
  readonly localFormulas?: boolean
}

/** The conventions of the United States, which `cell.text` and formulas follow. */
export const US_LOCALE: Locale = { language: 'en-US', decimal: '.', group: ',', dateOrder: 'mdy', dateSeparator: '/' }

/** The conventions of a language tag such as `navigator.language`; those of the United States for a malformed one. */
export function localeFor(language: string): Locale {
  try {
    const number = new Intl.NumberFormat(language, { numberingSystem: 'latn' }).formatToParts(1_234_567.5)
    const date = new Intl.DateTimeFormat(language, { calendar: 'gregory', dateStyle: 'short' }).formatToParts(0)
    const decimal = number.find((part) => part.type === 'decimal')?.value === ',' ? ',' : '.'
    const first = date.find((part) => ['day', 'month', 'year'].includes(part.type))?.type
    return {
      language,
      decimal,
      group: number.find((part) => part.type === 'group')?.value.replace(/\s/, '\u00a0') ?? '\u00a0',
      dateOrder: first === 'month' ? 'mdy' : first === 'year' ? 'ymd' : 'dmy',
      dateSeparator: /[./-]/.exec(date.map((part) => part.value).join(''))?.[0] ?? '/',
    }
  } catch {
    return US_LOCALE
  }
}

/** The locale's short date as a format string. */
export function shortDateFormat({ dateOrder, dateSeparator }: Locale): string {
  const fields = { mdy: ['m', 'd', 'yyyy'], dmy: ['dd', 'mm', 'yyyy'], ymd: ['yyyy', 'mm', 'dd'] }
  return fields[dateOrder].join(`\\${dateSeparator}`)
}
