import { buffersAmong, type Call, type Reply, type WorkerMessage } from '../../protocol/calls.ts'
import type { WorkerApi } from '../../worker/api/index.ts'

type Asynchronous<F> = F extends (...args: infer A) => infer R ? (...args: A) => Promise<Awaited<R>> : never

/** The worker's API as the page sees it: `engine.area.method(…)`. Calls run in the order in which they are made. */
export type Engine = {
  readonly [A in keyof WorkerApi]: { readonly [M in keyof WorkerApi[A]]: Asynchronous<WorkerApi[A][M]> }
}

const byName = <T>(get: (name: string) => T): object => new Proxy({}, { get: (_, name) => get(String(name)) })

export function engineOf(send: (call: Call) => Promise<unknown>): Engine {
  return byName((area) =>
    byName(
      (method) =>
        (...args: unknown[]) =>
          send({ area, method, args, time: Date.now() }),
    ),
  ) as Engine
}

export interface CallListener {
  answered(reply: Reply): void
  /** The call has begun, and is an edit. */
  editing?(label: string): void
}

/** One worker, seen from the page. */
export class Connection {
  private readonly worker = new Worker(new URL('../../worker/main.ts', import.meta.url), { type: 'module' })
  private readonly waiting: CallListener[] = []
  private readonly died: (connection: Connection) => void
  private isOpen = true

  constructor(died: (connection: Connection) => void) {
    this.died = died
    // Only a worker that fails to start is lost. One that has answered outlives a stray error, and keeps its workbook.
    let hasStarted = false
    this.worker.addEventListener('error', () => hasStarted || this.die())
    this.worker.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
      hasStarted = true
      if (this.isOpen) this.receive(data)
    })
  }

  get isIdle(): boolean {
    return this.waiting.length === 0
  }

  /** The caller keeps its buffers, since the call may have to be made again. */
  send(call: Call, listener: CallListener): void {
    const args = call.args.map((arg) => (arg instanceof ArrayBuffer ? arg.slice(0) : arg))
    this.worker.postMessage({ ...call, args }, buffersAmong(args))
    this.waiting.push(listener)
  }

  /** Ends the worker at once, even in the middle of a call. Nothing more is heard from it. */
  close(): void {
    this.isOpen = false
    this.worker.terminate()
  }

  private receive(message: WorkerMessage): void {
    if ('lock' in message) navigator.locks.request(message.lock, () => this.die()).catch(() => {})
    else if ('editing' in message) this.waiting[0]?.editing?.(message.editing)
    else this.waiting.shift()?.answered(message)
  }

  private die(): void {
    if (!this.isOpen) return
    this.close()
    this.died(this)
  }
}
