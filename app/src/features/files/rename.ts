import { useDocument } from '../../core/document/document.ts'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { engine } from '../../core/document/engine.ts'
import { toast } from '../../ui/toast.ts'
import { savedName } from './file-name.ts'

export const MAX_NAME_LENGTH = 200

/** Whether the title is a text field just now. */
export const useRenamingFile = createDocumentStore<{ readonly isOpen: boolean }>(() => ({ isOpen: false }))

/** Gives downloads and Save as another name. An empty one changes nothing. */
export async function renameFile(typed: string): Promise<void> {
  const { summary, fileHandle } = useDocument.getState()
  const name = typed
    .replace(/[\\/:*?"<>|\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '_')
    .replace(/^[\s.]+/, '')
    .trimEnd()
  if (!summary || name === '' || typed === summary.fileName) return
  await engine.document.rename(savedName(name))
  if (!fileHandle || fileHandle.name === savedName(name)) return
  // Save would write to the file with the old name, and bring that name back.
  useDocument.setState({ fileHandle: undefined })
  toast(`${fileHandle.name} stays on your disk as it is. Download or Save as makes the file with the new name.`)
}
