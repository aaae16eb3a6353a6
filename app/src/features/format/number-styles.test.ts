import { displayValue, formatStringProblem, localeFor, US_LOCALE } from '@keepsheet/engine'
import { expect, test } from 'vitest'
import {
  buildFormat,
  CURRENCY_SIGNS,
  defaultOptions,
  kindOf,
  LISTED_FORMATS,
  NEGATIVE_STYLES,
  nearestOptions,
} from './number-styles.ts'

const defaults = defaultOptions(US_LOCALE)

test('every format that can be chosen is sound, and is recognised again with its choices', () => {
  const choices = CURRENCY_SIGNS.flatMap((sign) =>
    NEGATIVE_STYLES.flatMap((negative) =>
      [0, 3].flatMap((decimals) =>
        [true, false].map((flag) => ({ sign, negative, decimals, thousands: flag, signAfter: flag })),
      ),
    ),
  )
  for (const kind of ['number', 'currency', 'accounting', 'percent', 'scientific'] as const) {
    for (const options of choices) {
      const formatString = buildFormat(kind, options)
      expect(formatStringProblem(formatString)).toBeUndefined()
      expect(kindOf(formatString), formatString).toBe(kind)
      expect(buildFormat(kind, nearestOptions(formatString, defaults))).toBe(formatString)
    }
  }
  for (const [kind, formats] of Object.entries(LISTED_FORMATS)) {
    for (const formatString of formats) expect(kindOf(formatString), formatString).toBe(kind)
  }
})

test.each([
  ['en-US', '$1,234.50'],
  ['en-GB', '£1,234.50'],
  ['de', '1.234,50 €'],
  ['pt-BR', 'R$1.234,50'],
])('in %s, Currency shows %s', (language, text) => {
  const locale = localeFor(language)
  expect(displayValue(1234.5, buildFormat('currency', defaultOptions(locale)), { locale }).text).toBe(text)
})
