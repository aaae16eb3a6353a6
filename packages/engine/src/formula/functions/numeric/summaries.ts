import { ERRORS } from '../../../model/value.ts'
import { nth, sum, sumOver } from '../collect.ts'
import { need } from '../definition.ts'

type Numbers = readonly number[]

export function mean(numbers: Numbers): number {
  need(numbers.length > 0, ERRORS.div0)
  return sum(numbers) / numbers.length
}

export const product = (numbers: Numbers): number => (numbers.length === 0 ? 0 : numbers.reduce((a, b) => a * b))
export const least = (numbers: Numbers): number => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)
export const greatest = (numbers: Numbers): number => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)

export function deviations(numbers: Numbers): number[] {
  // Equal numbers have no spread, however their mean rounds.
  const centre = numbers.length > 0 && numbers.every((x) => x === numbers[0]) ? nth(numbers, 0) : mean(numbers)
  return numbers.map((x) => x - centre)
}

export const squaredDeviations = (numbers: Numbers): number => sumOver(deviations(numbers), (x) => x * x)

export function sampleVariance(numbers: Numbers): number {
  need(numbers.length > 1, ERRORS.div0)
  return squaredDeviations(numbers) / (numbers.length - 1)
}

export const populationVariance = (numbers: Numbers): number => squaredDeviations(numbers) / numbers.length
export const sampleDeviation = (numbers: Numbers): number => Math.sqrt(sampleVariance(numbers))
export const populationDeviation = (numbers: Numbers): number => Math.sqrt(populationVariance(numbers))

export const ascending = (numbers: Numbers): Float64Array => Float64Array.from(numbers).sort()

/** The value at a place, counted from 0, that may lie between two items. */
function interpolated(sorted: Float64Array, place: number): number {
  need(place >= 0 && place <= sorted.length - 1)
  const below = nth(sorted, Math.floor(place))
  return below + (place % 1) * (nth(sorted, Math.ceil(place)) - below)
}

export function percentile(sorted: Float64Array, share: number): number {
  need(share >= 0 && share <= 1 && sorted.length > 0)
  return interpolated(sorted, share * (sorted.length - 1))
}

export function exclusivePercentile(sorted: Float64Array, share: number): number {
  return interpolated(sorted, share * (sorted.length + 1) - 1)
}

export function median(numbers: Numbers): number {
  const sorted = ascending(numbers)
  return (nth(sorted, (sorted.length - 1) >> 1) + nth(sorted, sorted.length >> 1)) / 2
}

/** The most frequent numbers, in the order of their first appearance. */
export function modes(numbers: Numbers): number[] {
  const counts = new Map<number, number>()
  for (const x of numbers) counts.set(x, (counts.get(x) ?? 0) + 1)
  const most = greatest([...counts.values()])
  need(most > 1, ERRORS.na)
  return [...counts.keys()].filter((x) => counts.get(x) === most)
}

/** How many of the sorted numbers are below `x`, or with `orEqual` not above it. */
export function countBelow(sorted: Float64Array, x: number, orEqual = false): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (nth(sorted, middle) < x || (orEqual && nth(sorted, middle) === x)) low = middle + 1
    else high = middle
  }
  return low
}

export const smallest = (sorted: Float64Array, k: number): number => (k < 1 ? NaN : (sorted[Math.floor(k) - 1] ?? NaN))
export const largest = (sorted: Float64Array, k: number): number => smallest(sorted, sorted.length + 1 - k)
