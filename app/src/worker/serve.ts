import { buffersAmong, type Call, type Reply, type WorkerMessage } from '../protocol/calls.ts'
import type { Failure } from '../protocol/document.ts'
import { api } from './api/index.ts'
import { currentRevision, listenForEdits, takeUpdate } from './document/open-document.ts'
import { runRepeatably } from './document/repeatable.ts'

const areas = api as Record<string, Record<string, unknown>>

function describe(error: unknown): Failure {
  const { code, message, position } = error instanceof Error ? (error as Error & Partial<Failure>) : ({} as Failure)
  if (typeof code === 'string') return { code, message, position }
  console.error(error)
  return { code: 'unexpected', message: `Something went wrong inside Keepsheet: ${message ?? String(error)}` }
}

/** Gives the function that takes calls. They run one at a time, so that their order alone decides the outcome. */
export function serve(post: (message: WorkerMessage, moved?: ArrayBuffer[]) => void): (call: Call) => void {
  listenForEdits((editing) => post({ editing }))

  async function answer(call: Call): Promise<void> {
    const method = areas[call.area]?.[call.method] as (...args: unknown[]) => unknown
    const random: Uint8Array[] = []
    let state: Pick<Reply, 'update' | 'revision' | 'random'> | undefined
    const takeState = (): NonNullable<typeof state> => ({ update: takeUpdate(), revision: currentRevision(), random })
    try {
      const value = await runRepeatably(call, random, () => method(...call.args))
      state = takeState()
      post({ value, ...state }, buffersAmong([value]))
    } catch (error) {
      post({ failure: describe(error), ...(state ?? takeState()) })
    }
  }

  let turn = Promise.resolve()
  return (call) => {
    turn = turn.then(() => answer(call))
  }
}
