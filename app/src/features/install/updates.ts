import { unloadDocument } from '../../core/document/engine.ts'
import { toast } from '../../ui/toast.ts'
import { mayLeaveDocument } from '../files/index.ts'

/**
 * A new version waits until every window is closed, or until the user asks for it in the only one that is open.
 * Taking over deletes the old files, and a window still on them could no longer load what it needs to save.
 */
export function watchForUpdates(registration: ServiceWorkerRegistration): void {
  void navigator.locks.request(windowLock(registration), { mode: 'shared' }, () => new Promise(() => {}))
  const offerIfWaiting = (): void => {
    if (registration.waiting && registration.active) offer(registration)
  }
  const watchInstall = (): void => registration.installing?.addEventListener('statechange', offerIfWaiting)
  registration.addEventListener('updatefound', watchInstall)
  watchInstall()
  offerIfWaiting()
}

const windowLock = ({ scope }: ServiceWorkerRegistration): string => `keepsheet-window ${scope}`

function offer(registration: ServiceWorkerRegistration, message = 'A new version of Keepsheet is ready.'): void {
  toast(message, { lasting: true, action: { label: 'Update', run: () => update(registration) } })
}

async function update(registration: ServiceWorkerRegistration): Promise<void> {
  const { held = [] } = await navigator.locks.query()
  if (held.filter(({ name }) => name === windowLock(registration)).length > 1)
    return offer(registration, 'To update, first close your other Keepsheet windows.')
  if (!(await mayLeaveDocument())) return offer(registration)
  unloadDocument()
  const { waiting } = registration
  if (!waiting) return location.reload()
  waiting.addEventListener('statechange', () => {
    if (waiting.state === 'activated') location.reload()
  })
  waiting.postMessage({ type: 'SKIP_WAITING' })
}
