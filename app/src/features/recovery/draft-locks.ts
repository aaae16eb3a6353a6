// A tab holds a lock for as long as it has a draft's workbook open. Insecure origins have no locks, and do without.

const lockName = (id: string): string => `keepsheet-draft-${id}`

/** Gives a function that lets the lock go. */
export function holdDraft(id: string): () => void {
  let release = (): void => {}
  const released = new Promise<void>((resolve) => {
    release = resolve
  })
  navigator.locks?.request(lockName(id), () => released).catch(() => {})
  return release
}

/** Resolves once no tab has the draft's workbook open. */
export async function whenReleased(id: string, signal: AbortSignal): Promise<void> {
  await navigator.locks?.request(lockName(id), { mode: 'shared', signal }, () => {})
}
