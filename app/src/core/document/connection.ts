import { type Remote, transfer, wrap } from 'comlink'
import { buffersAmong, type DocumentUpdate, EngineError, superseded } from '../../protocol/document.ts'
import type { WorkerApi } from '../../worker/api/index.ts'
import type { WorkerEndpoint } from '../../worker/main.ts'

type Asynchronous<F> = F extends (...args: infer A) => infer R ? (...args: A) => Promise<Awaited<R>> : never

/** The worker's API as the page sees it: `engine.area.method(…)`. Calls run in the order in which they are made. */
export type Engine = {
  readonly [A in keyof WorkerApi]: { readonly [M in keyof WorkerApi[A]]: Asynchronous<WorkerApi[A][M]> }
}

export interface ConnectionEvents {
  updated(update: DocumentUpdate, connection: Connection): void
  died(connection: Connection): void
}

const byName = <T>(get: (name: string) => T): object => new Proxy({}, { get: (_, name) => get(String(name)) })

/** An Engine whose calls go to whichever connection `target` gives at the time. */
export function engineOf(target: () => Connection): Engine {
  return byName((area) =>
    byName(
      (method) =>
        (...args: unknown[]) =>
          target().call(area, method, args),
    ),
  ) as Engine
}

/** One worker, seen from the page. */
export class Connection {
  private readonly worker = new Worker(new URL('../../worker/main.ts', import.meta.url), { type: 'module' })
  private readonly endpoint: Remote<WorkerEndpoint> = wrap(this.worker)
  private readonly waiting = new Set<(error: EngineError) => void>()
  private readonly events: ConnectionEvents
  private ending: EngineError | undefined

  constructor(events: ConnectionEvents) {
    this.events = events
    // Only a worker that fails to start is lost. One that has answered outlives a stray error, and keeps its workbook.
    const starting = new AbortController()
    this.worker.addEventListener('error', () => this.die(), { signal: starting.signal })
    this.worker.addEventListener('message', () => starting.abort(), { once: true })
    // Locks exist only on secure origins. Elsewhere a silent death goes unnoticed.
    this.watchLife().catch(() => {})
  }

  get isOpen(): boolean {
    return this.ending === undefined
  }

  call(area: string, method: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.ending) throw this.ending
      const moved = args.map((arg) => (arg instanceof ArrayBuffer ? transfer(arg, buffersAmong([arg])) : arg))
      this.waiting.add(reject)
      this.endpoint
        .call(area, method, ...moved)
        .then((reply) => {
          if (reply.update && this.isOpen) this.events.updated(reply.update, this)
          if ('failure' in reply) throw new EngineError(reply.failure)
          return reply.value
        })
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject))
    })
  }

  /** Ends the worker at once, even in the middle of a call. */
  close(reason: EngineError = superseded()): void {
    this.ending ??= reason
    this.worker.terminate()
    for (const reject of this.waiting) reject(this.ending)
  }

  private die(): void {
    if (!this.isOpen) return
    this.close(new EngineError({ code: 'worker-died', message: 'Keepsheet’s engine stopped unexpectedly.' }))
    this.events.died(this)
  }

  private async watchLife(): Promise<void> {
    const name = `keepsheet-worker-${crypto.randomUUID()}`
    await this.endpoint.holdLock(name)
    await navigator.locks.request(name, () => this.die())
  }
}
