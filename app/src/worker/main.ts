import type { Call } from '../protocol/calls.ts'
import { serve } from './serve.ts'

const take = serve((message, transfer = []) => self.postMessage(message, { transfer }))
self.addEventListener('message', ({ data }: MessageEvent<Call>) => take(data))

// No event tells the page that a worker has ended, but the release of a lock does. Only secure origins have locks.
const lock = `keepsheet-worker-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`
navigator.locks?.request(lock, () => new Promise(() => self.postMessage({ lock }))).catch(() => {})
