import { isEdit, pendingCalls, promptEngine, useWorkerState } from '../../core/document/engine.ts'
import { settled } from '../../core/document/settling.ts'
import { commitEntry } from '../../core/sheet/entry.ts'
import { sendUnsentText } from '../../core/sheet/unsent-text.ts'

/** For how many milliseconds saving waits for long work, before it goes ahead without it. */
const PATIENCE = 2000

/** The result of `work`, or `otherwise` if long work is holding it up. */
function unlessHeldUp<T>(work: Promise<T>, otherwise: T, patience: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => void (useWorkerState.getState().longWork && resolve(otherwise))
    let stop = (): void => {}
    const timer = setTimeout(() => {
      stop = useWorkerState.subscribe(giveUp)
      giveUp()
    }, patience)
    void work.then(resolve, reject).finally(() => {
      clearTimeout(timer)
      stop()
    })
  })
}

/** Commits an open entry, and tells whether it was taken. One that waits behind long work counts as taken. */
export function commitInTime(): Promise<boolean> {
  sendUnsentText()
  return unlessHeldUp(commitEntry(), true, 0)
}

export interface SavedState {
  readonly file: Blob
  readonly encrypted: boolean
  /** Undefined if an edit that is still under way had to be left out. */
  readonly revision: number | undefined
}

let saves = 0

export const isSaving = (): boolean => saves > 0

/** Runs a way of saving, once an open entry has been taken. */
export async function saving(save: () => Promise<boolean>): Promise<boolean> {
  saves++
  try {
    return (await commitInTime()) && (await save())
  } finally {
    saves--
  }
}

/** What `save` makes of the workbook, with every edit so far but one that is taking long. */
export async function withEdits<Saved extends { readonly revision: number }>(
  save: () => Promise<Saved>,
): Promise<Omit<Saved, 'revision'> & Pick<SavedState, 'revision'>> {
  await unlessHeldUp(settled(), undefined, PATIENCE)
  const earlier = [...pendingCalls()]
  const saved = await save()
  const isWhole = !earlier.some((job) => isEdit(job) && pendingCalls().includes(job))
  return isWhole ? saved : { ...saved, revision: undefined }
}

export const savedState = (): Promise<SavedState> => withEdits(() => promptEngine.document.save())
