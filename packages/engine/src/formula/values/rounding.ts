const SIGNIFICANT_DIGITS = 15

/** A number as the 15 digits that Excel shows of it, which is what it rounds and compares. */
export function toShownDigits(number: number): number {
  return Number.isInteger(number) && Math.abs(number) < 1e15 ? number : Number(number.toPrecision(SIGNIFICANT_DIGITS))
}

/** Takes away binary noise where it could tip a rounding, and is quick everywhere else. */
export function denoised(number: number): number {
  const doubled = number * 2
  const isNearTie = Math.abs(doubled - Math.round(doubled)) < Math.abs(doubled) * 1e-14
  return isNearTie && Math.abs(number) < 1e14 ? toShownDigits(number) : number
}

/** Rounds a number's magnitude to `places` decimals, which may be negative. Halves go away from zero. */
export function roundTo(number: number, places: number, round: (magnitude: number) => number = Math.round): number {
  const scale = Number(`1e${Math.min(Math.abs(places), 308)}`)
  const magnitude = places < 0 ? Math.abs(number) / scale : Math.abs(number) * scale
  if (magnitude >= 2 ** 53) return number
  const whole = Math.sign(number) * round(denoised(magnitude))
  return places < 0 ? whole * scale : whole / scale
}

/** A sum whose terms cancel to within the last few bits is zero, if it is the last thing that a formula does. */
export function snappedSum(a: number, b: number): number {
  const sum = a + b
  return Math.abs(sum) < Math.abs(a) * 2 ** -50 ? 0 : sum
}
