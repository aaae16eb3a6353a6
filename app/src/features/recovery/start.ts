import { onDocumentChange, useDocument } from '../../core/document/document.ts'
import { onWorkerDeath } from '../../core/document/engine.ts'
import { commitEntry, useEntry } from '../../core/sheet/entry.ts'
import { onDiscard, onFileLoaded } from '../files/index.ts'
import { currentKeeper, setCurrentKeeper } from './current-keeper.ts'
import { DraftKeeper } from './draft-keeper.ts'

let closed: { readonly keeper: DraftKeeper; readonly done: Promise<void> } | undefined
/** The state of the open workbook that the user agreed to lose. */
let givenUp: { readonly id: number; readonly revision: number | undefined } | undefined

function flush(): void {
  const keeper = currentKeeper()
  if (keeper?.isWaiting) keeper.write()
}

/** Keeps a draft of whichever workbook is open, for as long as it has unsaved changes. */
export function startRecovery(): void {
  onFileLoaded(({ size }) => currentKeeper()?.expectSize(size))
  onDiscard((id) => {
    givenUp = { id, revision: useDocument.getState().summary?.revision }
  })
  useDocument.subscribe(({ summary }, { summary: before }) => {
    const keeper = currentKeeper()
    if (summary && summary.id === keeper?.documentId) return keeper.update(summary)
    const isGivenUp = givenUp?.id === before?.id && givenUp?.revision === before?.revision
    closed = keeper && { keeper, done: keeper.close(isGivenUp) }
    setCurrentKeeper(summary && new DraftKeeper(summary))
  })
  // A draft from before the password was set must not linger.
  onDocumentChange(({ book }) => book.includes('password') && flush())
  onWorkerDeath(async (lost) => {
    const last = closed
    const { offerRestart } = await import('./restore.ts')
    await last?.done
    await offerRestart(lost, last?.keeper)
  })
  for (const activity of ['keydown', 'pointerdown', 'wheel'])
    window.addEventListener(activity, () => currentKeeper()?.postpone(), { capture: true, passive: true })
  document.addEventListener('visibilitychange', () => document.hidden && flush())
  // The worker goes on while the browser asks whether to leave, and takes what is still being typed too.
  window.addEventListener('beforeunload', () => {
    if (!useEntry.getState().entry && !useDocument.getState().summary?.unsaved) return
    void commitEntry()
    currentKeeper()?.write()
  })
}
