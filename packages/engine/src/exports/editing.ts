export { shortenGeneral } from '../model/display/general.ts'
export { type Display, type DisplayOptions, type DisplayPiece, displayValue } from '../model/display/index.ts'
export { type FormatCategory, formatCategory, formatStringProblem } from '../model/display/number-format.ts'
export { type DateOrder, type Locale, localeFor, US_LOCALE } from '../model/locale.ts'
