// Excel's HTML and XML call some number formats by name.
const NAMED_FORMATS = new Map([
  ['general', 'General'],
  ['general number', 'General'],
  ['general date', 'M/D/YY h:mm'],
  ['long date', '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy'],
  ['medium date', 'd-mmm-yy'],
  ['short date', 'M/D/YY'],
  ['long time', 'h:mm:ss AM/PM'],
  ['medium time', 'h:mm AM/PM'],
  ['short time', 'h:mm'],
  ['currency', '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)'],
  ['euro currency', '[$€-2]\\ #,##0.00_);[Red]\\([$€-2]\\ #,##0.00\\)'],
  ['fixed', '0.00'],
  ['standard', '#,##0.00'],
  ['percent', '0.00%'],
  ['scientific', '0.00E+00'],
  ['yes/no', '"Yes";"Yes";"No"'],
  ['true/false', '"True";"True";"False"'],
  ['on/off', '"On";"On";"Off"'],
  ['text', '@'],
])

/** Excel writes this before a date format whose language is English. It is not part of the format. */
const CALENDAR_MARK = /\[ENG\]/g

export const resolveFormatName = (format: string): string =>
  NAMED_FORMATS.get(format.toLowerCase()) ?? (format.replace(CALENDAR_MARK, '') || 'General')

/** The names that Excel's HTML and XML give to the fill patterns, in the order of FILL_PATTERNS. */
export const PATTERN_NAMES = `none solid gray50 gray75 gray25 horzstripe vertstripe reversediagstripe diagstripe
  diagcross thickdiagcross thinhorzstripe thinvertstripe thinreversediagstripe thindiagstripe thinhorzcross
  thindiagcross gray125 gray0625`.split(/\s+/)
