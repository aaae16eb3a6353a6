import './draft-list.css'
import { Download, FileClock, LockKeyhole, Trash2 } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from '../../ui/Button.tsx'
import { confirm } from '../../ui/dialogs.ts'
import { whenReleased } from './draft-locks.ts'
import { type Draft, deleteDrafts, isReadable, listDrafts, openingIdOf } from './draft-store.ts'

/** The drafts that no tab has open. One that is in use joins them when its tab closes. */
function useDrafts(): [drafts: readonly Draft[], refresh: () => void] {
  const [drafts, setDrafts] = useState<readonly Draft[]>([])
  const [request, setRequest] = useState<object>({})
  useEffect(() => {
    const stop = new AbortController()
    const released = new Set<string>()
    const show = async (): Promise<Draft[]> => {
      const all = await listDrafts()
      // A draft has all that the last download had.
      const stored = all.filter(
        ({ id, downloaded }) => !downloaded || !all.some((other) => other.id === openingIdOf(id)),
      )
      if (!stop.signal.aborted)
        setDrafts((shown) => stored.filter(({ id }) => released.has(id) || shown.some((draft) => draft.id === id)))
      return all
    }
    const admit = async ({ id }: Draft): Promise<void> => {
      await whenReleased(openingIdOf(id), stop.signal)
      released.add(id)
      await show()
    }
    // With storage blocked there is nothing to offer. The user is told when a draft cannot be written.
    show()
      .then((stored) => Promise.all(stored.map(admit)))
      .catch(() => {})
    const refresh = (): void => setRequest({})
    window.addEventListener('focus', refresh, { signal: stop.signal })
    return () => stop.abort()
  }, [request])
  return [drafts, () => setRequest({})]
}

function describe(draft: Draft): string {
  if (!isReadable(draft)) return 'Kept by a newer version of Keepsheet'
  const time = new Date(draft.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
  const state = draft.downloaded ? `Downloaded ${time} · kept for a day, in case it did not arrive` : time
  return draft.encrypted ? `${state} · needs its password` : state
}

async function restore(draft: Draft): Promise<void> {
  await (await import('./restore.ts')).restoreDraft(draft)
}

async function download(draft: Draft): Promise<void> {
  await (await import('./restore.ts')).downloadDraft(draft)
}

async function discard({ id, fileName, downloaded }: Draft): Promise<void> {
  const message = downloaded
    ? `If the download of ${fileName} did not arrive, its changes will be lost for good.`
    : `The unsaved changes to ${fileName} will be lost for good.`
  if (await confirm({ title: 'Discard this draft?', message, confirmLabel: 'Discard', danger: true }))
    await deleteDrafts(id)
}

export function DraftList(): ReactNode {
  const [drafts, refresh] = useDrafts()
  if (drafts.length === 0) return null
  return (
    <section className="draft-list" aria-labelledby="draft-list-title">
      <h2 id="draft-list-title">Unsaved work</h2>
      <ul>
        {drafts.map((draft) => {
          const Icon = draft.encrypted ? LockKeyhole : FileClock
          return (
            <li key={draft.id}>
              <Icon size={20} />
              <div className="draft-about">
                <div className="draft-name">{draft.fileName}</div>
                <div className="muted">{describe(draft)}</div>
              </div>
              <div className="draft-buttons">
                <Button variant="quiet" icon={Trash2} onClick={() => discard(draft).finally(refresh)}>
                  Discard
                </Button>
                {isReadable(draft) && (
                  <>
                    <Button variant="quiet" icon={Download} onClick={() => download(draft).finally(refresh)}>
                      Get a copy
                    </Button>
                    <Button variant="primary" onClick={() => restore(draft).finally(refresh)}>
                      Restore
                    </Button>
                  </>
                )}
              </div>
            </li>
          )
        })}
      </ul>
    </section>
  )
}
