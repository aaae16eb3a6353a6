import { expect, test } from 'vitest'
import { baseUnitOf, Calendar, dateTicks, linearScale, logarithmicScale } from './scales.ts'

const AUTO = { min: undefined, max: undefined, majorUnit: undefined, minorUnit: undefined }
const ROOMY = { maxSteps: 20, padding: 'bars' } as const

test.each([
  [[5, 20], {}, {}, [0, 25, 5]],
  [[1, 17], {}, {}, [0, 18, 2]],
  [[60, 95], {}, {}, [0, 100, 10]],
  [[60, 96], {}, {}, [0, 120, 20]],
  [[2000, 2010], {}, {}, [1994, 2012, 2]],
  [[2000, 2010], {}, { padding: 'points' }, [1998, 2012, 2]],
  [[-12.7, 8.83], {}, {}, [-15, 10, 5]],
  [[-40, -3], {}, {}, [-45, 0, 5]],
  [[0.01, 0.07], {}, {}, [0, 0.08, 0.01]],
  [[7, 7], {}, {}, [0, 8, 1]],
  [[0, 0], {}, {}, [0, 1, 0.1]],
  [[1, 17], {}, { maxSteps: 4 }, [0, 20, 5]],
  [[0, 1], {}, { padding: 'none' }, [0, 1, 0.1]],
  [[20, 60], { min: 15, max: 85, majorUnit: 10 }, {}, [15, 85, 10]],
  [[20, 60], { majorUnit: 1e-9 }, {}, [0, 70, 10]],
])('values from %j with %j and %j get the scale %j', ([low, high], limits, hints, expected) => {
  const { min, max, majorTicks } = linearScale({ low, high }, { ...AUTO, ...limits }, { ...ROOMY, ...hints })
  expect([min, max, majorTicks[1] - majorTicks[0]]).toEqual(expected)
})

test('a logarithmic axis runs between powers of ten', () => {
  expect(logarithmicScale({ low: 0.03, high: 250 }, AUTO, ROOMY).majorTicks).toEqual([0.01, 0.1, 1, 10, 100, 1000])
  expect(logarithmicScale({ low: 12, high: 250 }, { ...AUTO, min: 10 }, ROOMY).majorTicks).toEqual([10, 100, 1000])
})

test('a date axis counts in the unit that its dates are apart, and steps as far as its labels need', () => {
  const [january, february, nextJanuary] = [45_292, 45_323, 45_658]
  const units = [
    [january, january + 1],
    [february, january, january],
    [january, nextJanuary],
  ].map(baseUnitOf)
  expect(units).toEqual(['days', 'months', 'years'])
  const axis = { ...AUTO, dateUnits: {} } as never
  const quarters = dateTicks(new Calendar('days', false), january, nextJanuary, axis, 5)
  expect(quarters).toEqual([january, 45_383, 45_474, 45_566, nextJanuary])
  const months = new Calendar('months', true)
  expect(months.serial(months.count(40))).toBe(31)
})
