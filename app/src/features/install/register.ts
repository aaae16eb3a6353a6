import { openFile } from '../files/index.ts'
import { openServedFile } from './served-file.ts'
import { watchForUpdates } from './updates.ts'

declare global {
  interface Window {
    readonly launchQueue?: { setConsumer(consume: (launch: { files: readonly FileSystemFileHandle[] }) => void): void }
  }
}

/** Makes the app work offline, and open the file that it was launched with from the desktop or the command line. */
export function registerApp(): void {
  void openServedFile()
  window.launchQueue?.setConsumer(async ({ files: [handle] }) => {
    if (handle) await openFile(await handle.getFile(), handle)
  })
  // Only pages from https or loopback have service workers.
  if (import.meta.env.PROD && 'serviceWorker' in navigator) window.addEventListener('load', () => void workOffline())
}

async function workOffline(): Promise<void> {
  // Private windows and company policies may refuse. The app then works as any page does.
  const registration = await navigator.serviceWorker.register('./sw.js').catch(() => undefined)
  if (registration) watchForUpdates(registration)
}
