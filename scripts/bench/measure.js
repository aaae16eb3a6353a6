/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The bytes held on the heap and in buffers, once all garbage is gone. Needs `node --expose-gc`. */
export async function heldBytes() {
  // Buffers are freed in the background, a moment after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc()
    await new Promise((resolve) => setTimeout(resolve, 15))
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/**
 * The medians of `runs` runs: the milliseconds that `work` takes on a fresh subject, and the megabytes that the subject
 * and the work's result then hold.
 * @template Subject
 * @param {number} runs
 * @param {() => Subject} prepare Not timed.
 * @param {(subject: Subject) => unknown} work
 * @returns {Promise<{ ms: number, mb: number }>}
 */
export async function measure(runs, prepare, work) {
  const results = []
  for (let run = 0; run < runs; run++) results.push(await measureOnce(prepare, work))
  return { ms: median(results.map(({ ms }) => ms)), mb: median(results.map(({ mb }) => mb)) }
}

async function measureOnce(prepare, work) {
  const before = await heldBytes()
  const held = [prepare()]
  await heldBytes()
  const start = performance.now()
  held.push(work(held[0]))
  const ms = performance.now() - start
  const mb = ((await heldBytes()) - before) / 1e6
  held.length = 0
  return { ms, mb }
}

/** A row of the report. `work` names ours and then, after a semicolon, the reference; `target` is the highest ratio allowed. */
export const row = (work, ours, reference, target, unit = 'ms') => ({ work, ours, reference, target, unit })

/** The median CPU time of the process, in milliseconds. It includes the garbage collector's threads. */
export function cpuTime(work, runs = 3) {
  const times = Array.from({ length: runs }, () => {
    globalThis.gc()
    const start = process.cpuUsage()
    work()
    const { user, system } = process.cpuUsage(start)
    return (user + system) / 1000
  })
  return median(times)
}
