import { type Remote, wrap } from 'comlink'
import type { MetafileWorker } from './metafile-worker.ts'

// Metafiles are drawn one at a time in a worker of their own, which is ended if one takes too long.

const PATIENCE = 30_000
const IDLE_TIME = 10_000

let running: { readonly worker: Worker; readonly draw: Remote<MetafileWorker> } | undefined
let queue: Promise<unknown> = Promise.resolve()
let timer: ReturnType<typeof setTimeout> | undefined

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./metafile-worker.ts', import.meta.url), { type: 'module' })
  return { worker, draw: wrap(worker) }
}

function stop(): void {
  running?.worker.terminate()
  running = undefined
}

async function drawNow(bytes: Uint8Array): Promise<string | null> {
  clearTimeout(timer)
  running ??= start()
  const { worker, draw } = running
  const url = await new Promise<string | null>((resolve) => {
    const giveUp = (): void => {
      stop()
      resolve(null)
    }
    timer = setTimeout(giveUp, PATIENCE)
    worker.onerror = giveUp
    draw(bytes).then(resolve, giveUp)
  })
  clearTimeout(timer)
  timer = setTimeout(stop, IDLE_TIME)
  return url
}

/** The address of a bitmap of an .emf or .wmf file; null if it cannot be drawn, or is no longer wanted at its turn. */
export function drawMetafile(bytes: Uint8Array, isWanted: () => boolean): Promise<string | null> {
  const drawn = queue.then(() => (isWanted() ? drawNow(bytes) : null))
  queue = drawn
  return drawn
}
