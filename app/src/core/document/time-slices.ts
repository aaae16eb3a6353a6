import { cancelled } from '../../protocol/document.ts'

/** In milliseconds. Keys and frames get their turn after each. */
const SLICE = 25

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close()
      resolve()
    }
    port2.postMessage(undefined)
  })
}

/** Awaited between the steps of long work on the page, it keeps tasks short, and throws once the work is cancelled. */
export type Pause = () => Promise<void>

export function timeSlices(signal: AbortSignal): Pause {
  let start = performance.now()
  return async () => {
    if (performance.now() - start > SLICE) {
      await nextTask()
      start = performance.now()
    }
    if (signal.aborted) throw cancelled()
  }
}
