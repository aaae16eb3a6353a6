import type { DocumentSummary } from '../../protocol/document.ts'
import { type Draft, listDrafts, readDraft } from '../../protocol/draft-store.ts'
import { alert, confirm } from '../../ui/dialogs.ts'
import { loadFile } from '../files/index.ts'
import { currentKeeper } from './current-keeper.ts'
import type { DraftKeeper } from './draft-keeper.ts'

export async function restoreDraft(draft: Draft): Promise<void> {
  await loadFile(await readDraft(draft), {
    unsaved: true,
    onLoaded() {
      const keeper = currentKeeper()
      if (!keeper) return
      keeper.predecessor = draft.id
      keeper.write()
    },
  })
}

/** Tells the user that the worker died with this workbook, and offers its draft. */
export async function offerRestart(lost: DocumentSummary, keeper: DraftKeeper | undefined): Promise<void> {
  const title = 'Keepsheet stopped unexpectedly'
  const drafts = await listDrafts().catch(() => [])
  const draft = drafts.find(({ id }) => id === keeper?.id || id === keeper?.predecessor)
  if (!draft) {
    const loss = lost.unsaved
      ? 'No recovery draft had been stored, so its unsaved changes are lost.'
      : 'It had no unsaved changes.'
    return alert(title, `${lost.fileName} was closed. ${loss}`)
  }
  const time = new Date(draft.savedAt).toLocaleTimeString()
  const state =
    keeper?.keptRevision === lost.revision
      ? 'All your changes are in its recovery draft.'
      : `Its recovery draft holds your changes up to ${time}.`
  if (await confirm({ title, message: `${lost.fileName} was closed. ${state}`, confirmLabel: 'Restore' }))
    await restoreDraft(draft)
}
