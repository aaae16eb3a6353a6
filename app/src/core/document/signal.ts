interface Signal<T> {
  /** Returns the function that unsubscribes. */
  subscribe(listener: (value: T) => void): () => void
  emit(value: T): void
}

/** For things that happen, as opposed to state, which lives in stores. */
export function createSignal<T>(): Signal<T> {
  const listeners = new Set<(value: T) => void>()
  return {
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    emit(value) {
      for (const listener of [...listeners]) listener(value)
    },
  }
}
