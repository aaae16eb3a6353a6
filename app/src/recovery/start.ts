import { onDocumentChange, useDocument } from '../state/document.ts'
import { commitEntry, useEditing } from '../state/editing.ts'
import { onDiscard } from '../state/unsaved-work.ts'
import { onWorkerDeath } from '../worker/engine.ts'
import { DraftKeeper } from './draft-keeper.ts'

let keeper: DraftKeeper | undefined
let closed: { readonly keeper: DraftKeeper; readonly done: Promise<void> } | undefined
/** The state of the open workbook that the user agreed to lose. */
let givenUp: { readonly id: number; readonly revision: number | undefined } | undefined

/** The keeper of the open workbook's draft. */
export const currentKeeper = (): DraftKeeper | undefined => keeper

function flush(): void {
  if (keeper?.isWaiting) keeper.write()
}

/** Keeps a draft of whichever workbook is open, for as long as it has unsaved changes. */
export function startRecovery(): void {
  onDiscard((id) => {
    givenUp = { id, revision: useDocument.getState().summary?.revision }
  })
  useDocument.subscribe(({ summary }, { summary: before }) => {
    if (summary && summary.id === keeper?.documentId) return keeper.follow(summary)
    const isGivenUp = givenUp?.id === before?.id && givenUp?.revision === before?.revision
    closed = keeper && { keeper, done: keeper.close(isGivenUp) }
    keeper = summary && new DraftKeeper(summary)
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
    window.addEventListener(activity, () => keeper?.postpone(), { capture: true, passive: true })
  document.addEventListener('visibilitychange', () => document.hidden && flush())
  // The worker goes on while the browser asks whether to leave, and takes what is still being typed too.
  window.addEventListener('beforeunload', () => {
    if (!useEditing.getState().entry && !useDocument.getState().summary?.unsaved) return
    void commitEntry()
    keeper?.write()
  })
}
