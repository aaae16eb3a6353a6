import type { Call } from '../../protocol/calls.ts'

// The clock and chance are all that could make a call come out differently when it is replayed. They are replaced for
// the whole worker, so that no formula, edit or library has to know.

const SystemDate = Date
const systemRandom = Math.random
const systemRandomValues = crypto.getRandomValues.bind(crypto)

function stoppedClock(time: number): DateConstructor {
  function StoppedDate(...args: unknown[]): Date {
    return args.length === 0 ? new SystemDate(time) : new SystemDate(...(args as [number]))
  }
  Object.assign(StoppedDate, { prototype: SystemDate.prototype, now: () => time })
  return Object.setPrototypeOf(StoppedDate, SystemDate)
}

/** The generator sfc32, with 53 bits to a number. It draws its seed when it is first used. */
function seededRandom(): () => number {
  let state: Uint32Array | undefined
  const next = (): number => {
    state ??= crypto.getRandomValues(new Uint32Array(4))
    const [a, b, c, count] = [state[0], state[1], state[2], state[3]] as [number, number, number, number]
    const result = (a + b + count) >>> 0
    state[0] = b ^ (b >>> 9)
    state[1] = c + (c << 3)
    state[2] = ((c << 21) | (c >>> 11)) + result
    state[3] = count + 1
    return result
  }
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53
}

/** Runs a call at its own time, and notes in `drawn` the random bytes that it takes, or gives it those of before. */
export async function runRepeatably<T>({ time, random = [] }: Call, drawn: Uint8Array[], run: () => T): Promise<T> {
  globalThis.Date = stoppedClock(time)
  Math.random = seededRandom()
  crypto.getRandomValues = <View extends ArrayBufferView>(view: View): View => {
    const bytes = random[drawn.length] ?? systemRandomValues(new Uint8Array(view.byteLength))
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength).set(bytes)
    drawn.push(bytes)
    return view
  }
  try {
    return await run()
  } finally {
    globalThis.Date = SystemDate
    Math.random = systemRandom
    crypto.getRandomValues = systemRandomValues
  }
}
