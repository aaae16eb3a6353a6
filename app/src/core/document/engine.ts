import { create } from 'zustand'
import { type Call, nameOf } from '../../protocol/calls.ts'
import {
  type DocumentChange,
  type DocumentSummary,
  type DocumentUpdate,
  EngineError,
  hasCode,
  superseded,
} from '../../protocol/document.ts'
import { toast } from '../../ui/toast.ts'
import { CallQueue, type LongWork, type PendingCall, type QueueEvents } from './call-queue.ts'
import { type Engine, engineOf } from './connection.ts'
import { applyUpdate, closeDocument, useDocument } from './document.ts'
import { withProgress } from './progress.ts'
import { createSignal } from './signal.ts'

export type { PendingCall }

const death = createSignal<DocumentSummary>()

/** Hears that the open workbook was lost with its worker. By then the start screen is back. */
export const onWorkerDeath = death.subscribe

const answers = createSignal<{ readonly job: PendingCall; readonly update: DocumentUpdate }>()

/** Hears of each call that changed the workbook, before any store does. */
export const onCallApplied = answers.subscribe

const previews = createSignal<DocumentChange>()

/** Hears that `promptEngine` answers differently now, because of edits that wait behind long work. */
export const onProvisionalChange = previews.subscribe

interface WorkerState {
  /** The call that has been keeping the worker busy for long. */
  readonly longWork: LongWork | undefined
  /** Edits have been made that the worker has yet to finish. */
  readonly pendingEdits: number
}

export const useWorkerState = create<WorkerState>(() => ({ longWork: undefined, pendingEdits: 0 }))

let current: CallQueue | undefined
let spare: CallQueue | undefined

export const pendingCalls = (): readonly PendingCall[] => current?.pending ?? []

/** The call that commits what was typed in a cell. */
export const isEntryCall = (call: Call): boolean => nameOf(call) === 'entry.enter'

export const isEdit = ({ call, editLabel }: PendingCall): boolean => editLabel !== undefined || isEntryCall(call)

const events: QueueEvents = {
  answered(queue, job, update) {
    if (!update) return
    if (queue === spare) {
      const replaced = current
      current = spare
      spare = undefined
      replaced?.close()
    } else answers.emit({ job, update })
    applyUpdate(update)
  },
  previewed: (update) => previews.emit(update?.change ?? { book: [], sheets: [] }),
  changed() {
    const [longWork, pendingEdits] = [current?.longWork, pendingCalls().filter(isEdit).length]
    const before = useWorkerState.getState()
    if (longWork || before.longWork || pendingEdits !== before.pendingEdits)
      useWorkerState.setState({ longWork, pendingEdits })
  },
  cannotCancel: () =>
    toast('That could not be cancelled, because a second engine did not start. Your work is still here.', {
      tone: 'error',
    }),
  died(queue) {
    const { summary } = useDocument.getState()
    if (queue !== current || !summary) return
    closeDocument()
    death.emit(summary)
  },
}

function currentQueue(): CallQueue {
  if (!current?.isOpen) current = new CallQueue(events)
  return current
}

function spareQueue(): CallQueue {
  if (!spare?.isOpen) spare = new CallQueue(events)
  return spare
}

/** The way to the workbook. A refusal rejects with an EngineError, and a cancelled call as 'superseded'. */
export const engine: Engine = engineOf((call) => currentQueue().add(call))

/** For calls that change nothing and must not wait for long work. They then see the workbook without it. */
export const promptEngine: Engine = engineOf((call) => currentQueue().add(call, true))

/** Takes back the call that is taking long, and keeps what came before and after it. */
export const cancelLongWork = (): void => current?.cancel()

/** Starts the worker that the next opening will use. */
export function preloadEngine(): void {
  spareQueue()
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
  const fresh = spareQueue()
  let cancel = (): void => {}
  const work = new Promise<T>((resolve, reject) => {
    cancel = () => {
      if (fresh !== spare) return
      fresh.close()
      reject(superseded())
    }
    load(engineOf((call) => fresh.add(call))).then(resolve, (error) =>
      reject(hasCode(error, 'worker-died') ? gaveUp() : error),
    )
  })
  return withProgress(label, work, cancel)
}

/** Drops the open workbook without asking, and frees its memory. */
export function unloadDocument(): void {
  closeDocument()
  current?.close()
}
