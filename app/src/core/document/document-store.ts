import { create, type StoreApi, type UseBoundStore } from 'zustand'

const resets: (() => void)[] = []

/** A store that goes back to its initial state whenever the workbook is closed or replaced. */
export function createDocumentStore<State>(initial: () => State): UseBoundStore<StoreApi<State>> {
  const store = create<State>(initial)
  resets.push(() => store.setState(initial(), true))
  return store
}

export function resetDocumentStores(): void {
  for (const reset of resets) reset()
}
