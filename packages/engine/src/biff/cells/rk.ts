import { f64FromWords } from '../../binary/bytes.ts'

// A number in 30 bits ([MS-XLS] 2.5.217): an integer or the top of a double, perhaps in hundredths.
const HUNDREDTHS = 1
const INTEGER = 2

/** Stands for "has no short form". As an RK it would be NaN. */
export const NO_RK = -4

export function decodeRk(rk: number): number {
  const number = rk & INTEGER ? rk >> 2 : f64FromWords(0, rk & ~3)
  return rk & HUNDREDTHS ? number / 100 : number
}

export function encodeRk(number: number): number {
  if ((number << 2) >> 2 === number) return Object.is(number, -0) ? NO_RK : (number << 2) | INTEGER
  const hundredths = Math.round(number * 100)
  const fits = (hundredths << 2) >> 2 === hundredths && hundredths / 100 === number
  return fits ? (hundredths << 2) | INTEGER | HUNDREDTHS : NO_RK
}
