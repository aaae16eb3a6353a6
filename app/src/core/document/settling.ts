import { engine } from './engine.ts'

const unsettled = new Set<Promise<unknown>>()

/** Has saving wait for work on the page that may yet add to the last edit, such as fitting its rows. */
export function settleBeforeSaving(work: Promise<unknown>): void {
  unsettled.add(work)
  void work.finally(() => unsettled.delete(work))
}

/** Resolves when the calls made so far have been answered, and all that follows from them is done. */
export async function settled(): Promise<void> {
  await engine.document.revision()
  await Promise.allSettled(unsettled)
}
