import { expose, transfer } from 'comlink'
import { buffersAmong, type Failure, type Reply } from '../protocol/document.ts'
import { api } from './api/index.ts'
import { takeUpdate } from './document/open-document.ts'

const areas = api as Record<string, Record<string, unknown>>

function describe(error: unknown): Failure {
  const { code, message, position } = error instanceof Error ? (error as Error & Partial<Failure>) : ({} as Failure)
  if (typeof code === 'string') return { code, message, position }
  console.error(error)
  return { code: 'unexpected', message: `Something went wrong inside Keepsheet: ${message ?? String(error)}` }
}

const endpoint = {
  async call(area: string, method: string, ...args: unknown[]): Promise<Reply> {
    try {
      const run = areas[area]?.[method] as (...args: unknown[]) => unknown
      const value = await run(...args)
      return transfer({ value, update: takeUpdate() }, buffersAmong([value]))
    } catch (error) {
      return { failure: describe(error), update: takeUpdate() }
    }
  },

  /** Takes a lock that is released only when this worker ends, which no event would tell the page. */
  holdLock(name: string): Promise<void> {
    return new Promise((held, refused) => {
      navigator.locks.request(name, () => new Promise(() => held())).catch(refused)
    })
  },
}

export type WorkerEndpoint = typeof endpoint

expose(endpoint)
