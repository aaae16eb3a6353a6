import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  addMonths,
  dateFromSerial,
  daysInMonth,
  isDateSerial,
  serialFromDate,
  serialFromMoment,
  timeFromSerial,
  weekdayOf,
} from '../../src/model/dates.ts'

test.each([
  [0, 1900, 1, 0],
  [1, 1900, 1, 1],
  [59, 1900, 2, 28],
  [60, 1900, 2, 29],
  [61, 1900, 3, 1],
  [36_526, 2000, 1, 1],
  [2_958_465, 9999, 12, 31],
])('serial %d is %d-%d-%d', (serial, year, month, day) => {
  expect(dateFromSerial(serial + 0.75, false)).toEqual({ year, month, day })
  expect(serialFromDate(year, month, day, false)).toBe(serial)
})

test('the 1904 system starts on Friday 1 January 1904', () => {
  expect(dateFromSerial(0, true)).toEqual({ year: 1904, month: 1, day: 1 })
  expect(weekdayOf(0, true)).toBe(5)
  expect([isDateSerial(2_957_003, true), isDateSerial(2_957_004, true), isDateSerial(-1, true)]).toEqual([
    true,
    false,
    false,
  ])
})

test('every serial comes back from its date', () => {
  const property = fc.property(fc.nat(2_957_003), fc.boolean(), (serial, date1904) => {
    const { year, month, day } = dateFromSerial(serial, date1904)
    return serialFromDate(year, month, day, date1904) === serial
  })
  fc.assert(property, { seed: 1 })
})

test('months and days carry over, and a short month holds a date back', () => {
  expect(serialFromDate(2023, 14, 30, false)).toBe(serialFromDate(2024, 3, 1, false))
  expect([daysInMonth(2024, 2), daysInMonth(2100, 2), daysInMonth(2023, 12)]).toEqual([29, 28, 31])
  expect(addMonths(serialFromDate(2024, 1, 31, false), 1, false)).toBe(serialFromDate(2024, 2, 29, false))
})

test('times round to the second and follow the local clock', () => {
  expect(timeFromSerial(0.999_999_9)).toEqual({ hour: 0, minute: 0, second: 0 })
  expect(serialFromMoment(new Date(2000, 0, 1, 18), false)).toBe(36_526.75)
})
