import { useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { alert } from '../../ui/dialogs.ts'
import { downloadBlob } from '../../ui/download.ts'
import { messageOf, toast } from '../../ui/toast.ts'
import { savedName } from './file-name.ts'
import { wasCancelled } from './was-cancelled.ts'

const currentName = (): string => savedName(useDocument.getState().summary?.fileName ?? '')

/** The opened file, if the browser lets us write to it and its name suits what we write. */
export function writableHandle({ fileHandle } = useDocument.getState()): FileSystemFileHandle | undefined {
  return fileHandle && savedName(fileHandle.name) === fileHandle.name ? fileHandle : undefined
}

export async function download(): Promise<void> {
  const name = currentName()
  const { file, revision } = await withProgress(`Saving ${name}`, engine.document.save())
  downloadBlob(file, name)
  await engine.document.markSaved(revision)
}

/** The browser swaps the file only on `close`, so a failure on the way leaves the old content whole. */
async function write(handle: FileSystemFileHandle): Promise<void> {
  const documentId = useDocument.getState().summary?.id
  const [stream, { file, revision }] = await Promise.all([handle.createWritable(), engine.document.save()])
  await stream.write(file)
  await stream.close()
  if (useDocument.getState().summary?.id !== documentId) return
  useDocument.setState({ fileHandle: handle })
  await engine.document.markSaved(revision, handle.name)
}

async function saveTo(target: Promise<FileSystemFileHandle> | FileSystemFileHandle | undefined): Promise<void> {
  try {
    const handle = await target
    if (!handle) return
    await withProgress(`Saving ${handle.name}`, write(handle))
    toast(`Saved to ${handle.name}`)
  } catch (error) {
    if (wasCancelled(error)) return
    await alert(
      'The file was not saved',
      `${messageOf(error)}\n\nYour changes are still here, and Download keeps a copy of them.`,
    )
  }
}

export const saveBack = (): Promise<void> => saveTo(writableHandle())

export function saveAs(): Promise<void> {
  const types = [{ description: 'Excel 97-2003 workbook', accept: { 'application/vnd.ms-excel': ['.xls'] } }]
  return saveTo(window.showSaveFilePicker?.({ suggestedName: currentName(), types }))
}
