import { useDocument } from '../../core/document/document.ts'
import { engine, useWorkerState } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { createSignal } from '../../core/document/signal.ts'
import { hasCode } from '../../protocol/document.ts'
import { alert } from '../../ui/dialogs.ts'
import { downloadBlob } from '../../ui/download.ts'
import { messageOf, toast } from '../../ui/toast.ts'
import { mayOverwrite, noteDiskState, writeFile } from './disk-file.ts'
import { savedName } from './file-name.ts'
import { type SavedState, savedState, saving } from './saved-state.ts'
import { wasCancelled } from './was-cancelled.ts'

const currentName = (): string => savedName(useDocument.getState().summary?.fileName ?? '')

/** The opened file, if the browser lets us write to it and its name suits what we write. */
export function writableHandle({ fileHandle } = useDocument.getState()): FileSystemFileHandle | undefined {
  return fileHandle && savedName(fileHandle.name) === fileHandle.name ? fileHandle : undefined
}

const downloads = createSignal<SavedState>()

/** Hears of a file that was handed to the browser, before the workbook counts as saved. It may never arrive. */
export const onDownload = downloads.subscribe

const writes = createSignal<void>()

/** Hears that the whole workbook is on disk for certain. */
export const onSavedToDisk = writes.subscribe

/** Tells whether the file has every edit. */
async function markSaved({ revision }: SavedState, fileName?: string): Promise<boolean> {
  if (revision === undefined) {
    toast('The file has all your changes but the one that was still being worked out.', { lasting: true })
    return false
  }
  const marking = engine.document.markSaved(revision, fileName)
  if (!useWorkerState.getState().longWork) await marking
  return true
}

// Each way of saving tells whether all the work was saved.

export const download = (): Promise<boolean> => saving(handToBrowser)

async function handToBrowser(): Promise<boolean> {
  const name = currentName()
  const saved = await withProgress(`Saving ${name}`, savedState())
  downloadBlob(saved.file, name)
  return noteDownload(saved)
}

/** Counts the workbook as saved by a download that has all of it. */
export function noteDownload(saved: SavedState): Promise<boolean> {
  downloads.emit(saved)
  return markSaved(saved)
}

async function saveTo(choose: () => Promise<FileSystemFileHandle | undefined>): Promise<boolean> {
  const documentId = useDocument.getState().summary?.id
  try {
    const handle = await choose()
    if (!handle) return false
    const saved = await withProgress(`Saving ${handle.name}`, writeFile(handle, savedState))
    const written = await handle.getFile().catch(() => undefined)
    toast(`Saved to ${handle.name}`)
    if (useDocument.getState().summary?.id !== documentId) return false
    useDocument.setState({ fileHandle: handle })
    if (written) noteDiskState(written)
    if (saved.revision !== undefined) writes.emit()
    return await markSaved(saved, handle.name)
  } catch (error) {
    if (!hasCode(error, 'superseded'))
      await alert(
        'The file was not saved',
        `${messageOf(error)}\n\nYour changes are still here, and Download keeps a copy of them.`,
      )
    return false
  }
}

export function saveBack(): Promise<boolean> {
  const handle = writableHandle()
  return saving(() => saveTo(async () => (handle && (await mayOverwrite(handle)) ? handle : undefined)))
}

async function pickTarget(): Promise<FileSystemFileHandle | undefined> {
  const types = [{ description: 'Excel 97-2003 workbook', accept: { 'application/vnd.ms-excel': ['.xls'] } }]
  try {
    return await window.showSaveFilePicker?.({ suggestedName: currentName(), types })
  } catch (error) {
    // Only here does an AbortError mean that the user said no.
    if (wasCancelled(error)) return undefined
    throw error
  }
}

export const saveAs = (): Promise<boolean> => saving(() => saveTo(pickTarget))
