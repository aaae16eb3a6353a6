import { type DocumentSummary, EngineError, hasCode, superseded } from '../../protocol/document.ts'
import { Connection, type ConnectionEvents, type Engine, engineOf } from './connection.ts'
import { applyUpdate, closeDocument, useDocument } from './document.ts'
import { withProgress } from './progress.ts'
import { createSignal } from './signal.ts'

const death = createSignal<DocumentSummary>()

/** Hears that the open workbook was lost with its worker. By then the start screen is back. */
export const onWorkerDeath = death.subscribe

let current: Connection | undefined
let spare: Connection | undefined

const events: ConnectionEvents = {
  updated(update, connection) {
    if (connection === spare) {
      current?.close()
      current = spare
      spare = undefined
    }
    applyUpdate(update)
  },
  died(connection) {
    const { summary } = useDocument.getState()
    if (connection !== current || !summary) return
    closeDocument()
    death.emit(summary)
  },
}

function currentConnection(): Connection {
  if (!current?.isOpen) current = new Connection(events)
  return current
}

function spareConnection(): Connection {
  if (!spare?.isOpen) spare = new Connection(events)
  return spare
}

/** The only way to reach the workbook. A refusal rejects with an EngineError. */
export const engine: Engine = engineOf(currentConnection)

/** Starts the worker that the next opening will use. */
export function preloadEngine(): void {
  spareConnection()
}

const gaveUp = (): EngineError =>
  new EngineError({
    code: 'unexpected',
    message: 'Keepsheet’s engine could not start, or ran out of memory. Please try again.',
  })

/**
 * Runs `load` in a fresh worker, which takes over from the open one as soon as it holds a workbook. So a failure
 * leaves the open workbook alone, and Cancel can stop the work anywhere: the promise then rejects as 'superseded'.
 */
export function loadDocument<T>(label: string, load: (fresh: Engine) => Promise<T>): Promise<T> {
  const fresh = spareConnection()
  let cancel = (): void => {}
  const work = new Promise<T>((resolve, reject) => {
    cancel = () => {
      if (fresh !== spare) return
      fresh.close()
      reject(superseded())
    }
    load(engineOf(() => fresh)).then(resolve, (error) => reject(hasCode(error, 'worker-died') ? gaveUp() : error))
  })
  return withProgress(label, work, cancel)
}

/** Drops the open workbook without asking, and frees its memory. */
export function unloadDocument(): void {
  current?.close()
  closeDocument()
}
