import { applyUpdate } from '../../src/core/document/document.ts'
import { EngineError, type Failure, superseded } from '../../src/protocol/document.ts'
import { api } from '../../src/worker/api/index.ts'
import { takeUpdate } from '../../src/worker/document/open-document.ts'

/** How many calls have not been answered, and the errors that were no refusals. */
export const calls = { pending: 0, bugs: [] as unknown[] }

async function call(area: string, method: string, args: unknown[]) {
  const sent = structuredClone(args)
  calls.pending++
  await new Promise((resolve) => setImmediate(resolve))
  try {
    return await api[area][method](...sent)
  } catch (error) {
    if (typeof (error as Failure).code !== 'string') calls.bugs.push(error)
    throw new EngineError(error as Failure)
  } finally {
    const update = takeUpdate()
    if (update) applyUpdate(update)
    calls.pending--
  }
}

const byName = (get: (name: string) => unknown) => new Proxy({}, { get: (_, name) => get(String(name)) })

/** The worker's real API, answered later and in order, but in this thread. */
const engine = byName((area) =>
  byName(
    (method) =>
      (...args: unknown[]) =>
        call(area, method, args),
  ),
)

/** There is no second worker, so opening another workbook is as if it were cancelled. */
export const client = { engine, promptEngine: engine, loadDocument: () => Promise.reject(superseded()) }
