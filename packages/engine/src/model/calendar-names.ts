import { getLocale, type LocaleData } from 'numfmt'

/** Months from January and days from Sunday, long and short, keyed by their format codes. */
type CalendarNames = Pick<LocaleData, 'mmmm' | 'mmm' | 'dddd' | 'ddd'>

const ENGLISH = getLocale('en') as LocaleData

/** English stands in for unknown languages and, as in Excel, for those that number their months. */
export function calendarNames(language: string): CalendarNames {
  const names = getLocale(language) ?? ENGLISH
  const { mmmm, mmm, dddd, ddd } = /\d/.test(names.mmm[0]) ? ENGLISH : names
  return { mmmm, mmm, dddd, ddd }
}
