const MAX_STEPS = 100

/** The rate above `floor` at which `balance` is zero, preferring the one that `guess` leads to. NaN if there is none. */
export function solveRate(balance: (rate: number) => number, guess: number, floor = -1): number {
  const rate = newton(balance, guess, floor)
  return Number.isNaN(rate) ? bisect(balance, guess, floor) : rate
}

/**
 * A root as Excel's XIRR gives it. That doubles the guess until it has the root between two bounds, halves the gap until
 * it is about 1e-8, and stops in the middle. Where we have not seen what bounds it takes, the root stays exact.
 */
export function asBisected(root: number, guess: number): number {
  if (!(guess > 0 && guess < 1 && Math.abs(root) > guess)) return root
  const high = root < 0 ? -guess : guess * 2 ** Math.ceil(Math.log2(root / guess))
  const low = root < 0 ? -1 : high / 2
  let gap = high - low
  while (gap / 2 > 1e-8 * Math.max(1, high)) gap /= 2
  return low + (Math.floor((root - low) / gap) + 0.5) * gap
}

function newton(balance: (rate: number) => number, guess: number, floor: number): number {
  let rate = guess
  for (let step = 0; step < MAX_STEPS && Number.isFinite(rate); step++) {
    const value = balance(rate)
    if (value === 0) return rate
    const h = (rate - floor) * 1e-6
    const move = (2 * h * value) / (balance(rate + h) - balance(rate - h))
    if (Math.abs(move) < 1e-12 * Math.max(1, Math.abs(rate))) return rate - move
    rate = rate - move > floor ? rate - move : (rate + floor) / 2
  }
  return NaN
}

/** Looks ever further either side of the guess for a change of sign, and closes in on it. */
function bisect(balance: (rate: number) => number, guess: number, floor: number): number {
  const sign = Math.sign(balance(guess))
  for (let step = 1; step < MAX_STEPS; step++) {
    let far = floor + (guess - floor) * 1.5 ** (step % 2 === 0 ? -step / 2 : step / 2)
    if (!(balance(far) * sign < 0)) continue
    let near = guess
    for (let halving = 0; halving < MAX_STEPS; halving++) {
      const middle = (near + far) / 2
      if (balance(middle) * sign < 0) far = middle
      else near = middle
    }
    return near
  }
  return NaN
}
