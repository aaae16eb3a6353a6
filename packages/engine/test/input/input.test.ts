import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { serialFromDate } from '../../src/model/dates.ts'
import { editText, parseEntry, parseInput } from '../../src/model/input/index.ts'
import { localeFor, US_LOCALE } from '../../src/model/locale.ts'
import { ERRORS } from '../../src/model/value.ts'

const day = (year: number, month: number, date: number) => serialFromDate(year, month, date, false)
const thisYear = new Date().getFullYear()
const cell = (formatString: string, quotePrefix = false) => ({ formatString, quotePrefix })

describe('in the United States', () => {
  test.each([
    [' 12 ', 12, undefined],
    ['-.5', -0.5, undefined],
    ['+5.', 5, undefined],
    ['(12)', -12, undefined],
    ['1,234', 1234, '#,##0'],
    ['12,34,567.5', 1_234_567.5, '#,##0.00'],
    ['1234567890123456789', 1_234_567_890_123_450_000, undefined],
    ['1.5e3', 1500, '0.00E+00'],
    ['7%', 0.07, '0%'],
    ['-1.1 %', -0.011, '0.00%'],
    ['-$1,000', -1000, '"$"#,##0_);[Red]\\("$"#,##0\\)'],
    ['£2.50', 2.5, '"£"#,##0.00;[Red]\\-"£"#,##0.00'],
    ['1 1/2', 1.5, '# ?/?'],
    ['0 3/16', 0.1875, '# ??/??'],
    ['3/4/24', day(2024, 3, 4), 'M/D/YY'],
    ['3-4-30', day(1930, 3, 4), 'M/D/YY'],
    ['2024-03-04', day(2024, 3, 4), 'M/D/YY'],
    ['3/4', day(thisYear, 3, 4), 'd-mmm'],
    ['3/99', day(1999, 3, 1), 'mmm-yy'],
    ['4 mar', day(thisYear, 3, 4), 'd-mmm'],
    ['March 2024', day(2024, 3, 1), 'mmm-yy'],
    ['Sept 4, 2024', day(2024, 9, 4), 'd-mmm-yy'],
    ['4Mar24', day(2024, 3, 4), 'd-mmm-yy'],
    ['18:00', 0.75, 'h:mm'],
    ['6 pm', 0.75, 'h:mm AM/PM'],
    ['12:00:00 AM', 0, 'h:mm:ss AM/PM'],
    ['36:00', 1.5, '[h]:mm:ss'],
    ['1:30.5', 90.5 / 86_400, 'mm:ss.0'],
    ['3/4/2024 6:00 PM', day(2024, 3, 4) + 0.75, 'M/D/YY h:mm'],
    ['2024-03-04T06:00:00', day(2024, 3, 4) + 0.25, 'M/D/YY h:mm'],
    ['true', true, undefined],
    ['#n/a', ERRORS.na, undefined],
    ['', null, undefined],
  ])('%j is %j', (text, value, formatString) => {
    expect(parseInput(text, US_LOCALE, false)).toEqual({ value, formatString })
  })

  const notNumbers =
    '1,5|1,50|0,500|1,2345|1.2.3|1 2|--1|(1|$1%|1e999|.|13/13/2024|2/30/2024|1/1/1899|13 pm|25:61|-1:00|1 1/0|0x10|Ma 5|Infinity|555-1234'
  test.each(notNumbers.split('|'))('%j stays text', (text) => {
    expect(parseInput(text, US_LOCALE, false)).toEqual({ value: text })
  })
})

test.each([
  ['de-DE', '1,5', 1.5],
  ['de-DE', '1.234,5', 1234.5],
  ['de-DE', '1.50', '1.50'],
  ['de-DE', '12,5 €', 12.5],
  ['de-DE', '3.4.2024', day(2024, 4, 3)],
  ['de-DE', '3.4.', day(thisYear, 4, 3)],
  ['de-DE', '3. März 2024', day(2024, 3, 3)],
  ['de-CH', "1'234.5", 1234.5],
  ['de-CH', '1,5', '1,5'],
  ['fr-FR', '1 234,5', 1234.5],
  ['fr-FR', '1.5', '1.5'],
  ['pt-BR', '1.5', '1.5'],
  ['en-GB', '3/4/24', day(2024, 4, 3)],
  ['en-GB', '4/13/24', '4/13/24'],
  ['ja-JP', '24/3/4', day(2024, 3, 4)],
  ['ja-JP', '2024年3月4日', day(2024, 3, 4)],
  ['not a tag', '3/4/24', day(2024, 3, 4)],
])('in %s, %j is %j', (language, text, value) => {
  expect(parseInput(text, localeFor(language), false).value).toBe(value)
})

test('the 1904 system counts from 1904 and has negative times', () => {
  expect(['1/2/1904', '1/2/1903', '-6:00'].map((text) => parseInput(text, US_LOCALE, true).value)).toEqual([
    1,
    '1/2/1903',
    -0.25,
  ])
})

test.each([
  ["'007", cell('General'), '007', { quotePrefix: true }],
  ['7', cell('General', true), 7, { quotePrefix: false }],
  ['007', cell('@'), '007', {}],
  ['5', cell('0.0%'), 0.05, {}],
  ['5%', cell('0.0%'), 0.05, {}],
  ['5%', cell('General'), 0.05, { formatString: '0%' }],
  ['5%', cell('d-mmm'), 0.05, { formatString: '0%' }],
  ['1/2', cell('0.00'), 0.5, {}],
  ['1/2/2024', cell('yyyy-mm-dd'), day(2024, 1, 2), {}],
])('%j typed into %j', (text, format, value, patch) => {
  expect(parseEntry(text, format, US_LOCALE, false)).toEqual({ value, patch })
})

describe('the text to edit', () => {
  test.each([
    [1234.5, '#,##0', '1234.5'],
    [0.07, '0%', '7%'],
    [45_000, 'd-mmm', '3/15/2023'],
    [45_000.75, 'd-mmm', '3/15/2023 6:00:00 PM'],
    [0.75, 'h:mm', '6:00:00 PM'],
    [1.5, '[h]:mm', '36:00:00'],
    [-1, 'd-mmm', '-1'],
    ['12', 'General', "'12"],
    ['=1', 'General', "'=1"],
    ['=1', '@', '=1'],
    ["'tis", 'General', "''tis"],
    ['plain', 'General', 'plain'],
  ])('of %j in %s is %s', (value, formatString, text) => {
    expect(editText(value, cell(formatString), US_LOCALE, false)).toBe(text)
  })

  test('gives the same value when it is typed back', () => {
    const values = fc.oneof(
      fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((number) => Number(number.toPrecision(15)) + 0),
      fc.integer({ min: -1e6, max: 4e9 }).map((seconds) => seconds / 86_400),
      fc.string({ unit: fc.constantFrom(..."01259.,/:-%$' =aeE") }),
      fc.constantFrom(true, false, ERRORS.ref, null),
    )
    const formats = fc.constantFrom('General', '0.00', '0%', '# ?/?', 'M/D/YY', 'h:mm', '[h]:mm')
    const locales = fc.constantFrom(...['en-US', 'en-GB', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'hu-HU'].map(localeFor))
    const property = fc.property(values, formats, locales, fc.boolean(), (value, formatString, locale, date1904) => {
      const format = cell(formatString)
      const typed = parseEntry(editText(value, format, locale, date1904), format, locale, date1904).value
      if (typeof value !== 'number') expect(typed).toBe(value)
      else
        expect(Math.abs((typed as number) - value)).toBeLessThanOrEqual(
          Math.abs(value) * 1e-14 + (/[hD]/.test(formatString) ? 1 / 86_400_000 : 0),
        )
    })
    fc.assert(property, { seed: 4, numRuns: 3000 })
  })
})
