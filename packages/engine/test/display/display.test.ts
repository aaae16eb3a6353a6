import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fullNumberText, generalText, shortenGeneral } from '../../src/model/display/general.ts'
import { displayText, displayValue, UNSHOWABLE } from '../../src/model/display/index.ts'
import { formatCategory } from '../../src/model/display/number-format.ts'
import { formatStringProblem } from '../../src/model/format-string.ts'
import { localeFor } from '../../src/model/locale.ts'
import { ERRORS } from '../../src/model/value.ts'

const ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)'

describe('General', () => {
  test.each([
    [-0, '0'],
    [0.1 + 0.2, '0.3'],
    [1 / 3, '0.333333333'],
    [-2 / 3, '-0.666666667'],
    [12_345_678_901, '12345678901'],
    [123_456_789_012, '1.23457E+11'],
    [99_999_999_999.9, '1E+11'],
    [1_234_567_890.6, '1234567891'],
    [0.000_123_456_789, '0.000123457'],
    [0.000_012_345_678_9, '1.23457E-05'],
    [1e-9, '0.000000001'],
    [1e-10, '1E-10'],
    [1.234_567e100, '1.2346E+100'],
  ])('%d is %s', (value, text) => expect(generalText(value)).toBe(text))

  test.each([
    [Math.PI, 4, '3.14'],
    [Math.PI, 2, '3'],
    [-Math.PI, 4, '-3.1'],
    [9.96, 3, '10'],
    [123_456_789, 8, '1.23E+08'],
    [123_456_789, 5, '1E+08'],
    [123_456_789, 4, undefined],
    [0.000_4, 5, '4E-04'],
    [0.000_4, 4, '0'],
    [0.6, 1, '1'],
    [1, 0, undefined],
  ])('%d in %d characters is %s', (value, width, text) => expect(shortenGeneral(value, width)).toBe(text))

  test.each([
    [1 / 3, '0.333333333333333'],
    [1e19, '10000000000000000000'],
    [1e20, '1E+20'],
    [-1.5e-7, '-0.00000015'],
    [1 / 3e10, '3.33333333333333E-11'],
  ])('%d in full is %s', (value, text) => expect(fullNumberText(value)).toBe(text))
})

describe('text', () => {
  test.each([
    [1234.5, '#,##0.00', '1,234.50'],
    [1234.5, '#,##0.00\\ [$€-407]', '1,234.50 €'],
    [1234.5, '[$-407]#,##0.00', '1,234.50'],
    [-5, ACCOUNTING, ' $(5.00)'],
    [45_000, 'M/D/YY', '3/15/23'],
    [45_000, '[$-407]d\\.\\ mmmm', '15. März'],
    [45_000, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 'Wednesday, March 15, 2023'],
    [43_585, '[$-411]ggge"年"m"月"d"日"', '平成31年4月30日'],
    [43_586, '[$-411]gee\\.m\\.d;@', 'R01.5.1'],
    [45_000, '[$-404]e/m/d', '112/3/15'],
    [-1, 'h:mm', UNSHOWABLE],
    [-1.2, '[h]', '-28'],
    [3e6, 'd-mmm', UNSHOWABLE],
    [1.5, '@', '1.5'],
    ['a', '0;0;0;"<"@">"', '<a>'],
    ['a', ';;;', ''],
    [true, '0.00', 'TRUE'],
    [ERRORS.div0, ';;;', '#DIV/0!'],
    [null, '"x"@', ''],
    [1.5, '0.0"unclosed', '1.5'],
    [1.5, '0;0;0;0;0', '1.5'],
  ])('%j in %s is %s', (value, formatString, text) => expect(displayText(value, formatString, false)).toBe(text))

  test('the 1904 system moves dates but not durations, and has negative times', () => {
    expect(displayText(0, 'ddd yyyy-mm-dd', true)).toBe('Fri 1904-01-01')
    expect(displayText(1.5, '[h]:mm', true)).toBe('36:00')
    expect(displayText(-0.25, 'h:mm;@', true)).toBe('-6:00')
  })

  test('a locale sets separators, the short date and names', () => {
    const shown = (value: number, format: string) => displayText(value, format, false, localeFor('de-DE'))
    expect(shown(1234.5, '#,##0.00')).toBe('1.234,50')
    expect(shown(1234.5, 'General')).toBe('1234,5')
    expect(shown(45_000, 'M/D/YY')).toBe('15.03.2023')
    expect(shown(45_000, 'mm/dd/yyyy dddd')).toBe('03/15/2023 Mittwoch')
  })
})

describe('what a grid needs', () => {
  test('colours', () => {
    expect(displayValue(-1, '0;[Red]0')).toEqual({ text: '1', color: '#FF0000' })
    expect(displayValue(1, '0;[Red]0')).toEqual({ text: '1' })
    expect(displayValue(1, '[Color 2]0', { palette: ['#111111', '#222222'] }).color).toBe('#222222')
  })

  test('padding', () => {
    expect(displayValue(5, ACCOUNTING)).toEqual({
      text: ' $5.00 ',
      pieces: [
        { kind: 'space', text: '(' },
        { kind: 'text', text: '$' },
        { kind: 'fill', text: ' ' },
        { kind: 'text', text: '5.00' },
        { kind: 'space', text: ')' },
      ],
    })
  })

  test('what may be shortened and what cannot be shown', () => {
    expect(displayValue(0.5, 'General')).toEqual({ text: '0.5', general: true })
    expect(displayValue(-1, 'd-mmm').pieces).toEqual([{ kind: 'fill', text: '#' }])
  })
})

test.each([
  ['general', 'general'],
  ['@', 'text'],
  ['#,##0', 'number'],
  ['0%', 'percent'],
  ['"$"0', 'currency'],
  ['d-mmm', 'date'],
  ['mm:ss', 'time'],
  ['M/D/YY h:mm', 'dateTime'],
  ['[h]:mm', 'duration'],
])('%s is a %s format', (formatString, category) => expect(formatCategory(formatString)).toBe(category))

test('no format string makes displaying throw', () => {
  const pieces =
    '0 # ? . , / % E+ ; @ * _ \\ " [ ] [Red] [Color99] [>1] [$-411] [$€-] [h] yy mmm ggg e B2 s AM/PM General x'.split(
      ' ',
    )
  const formats = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 7 })
  const values = fc.oneof(fc.double(), fc.integer({ min: -9, max: 50_000 }), fc.constantFrom('text', true))
  const property = fc.property(formats, values, fc.boolean(), (format, value, date1904) => {
    expect(displayValue(value, format, { date1904 }).text).toBeTypeOf('string')
  })
  fc.assert(property, { seed: 5, numRuns: 5000 })
})

test('a typed format string is checked', () => {
  expect(formatStringProblem('0.00" kg"')).toBeUndefined()
  expect(formatStringProblem('0" kg')).toMatch(/quotation mark/)
  expect(formatStringProblem('[Red0')).toMatch(/bracket/)
  expect(formatStringProblem('0;0;0;@;0')).toMatch(/four sections/)
  expect(formatStringProblem('0 yyyy')).toMatch(/cannot use/)
  expect(formatStringProblem('0'.repeat(256))).toMatch(/255/)
})
