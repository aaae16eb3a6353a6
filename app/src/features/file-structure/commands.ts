import type { StorageEntry, StoragePath } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import type { ExploredFile } from '../../protocol/storage.ts'
import { chooseAnyFile } from '../../ui/choose-file.ts'
import { confirm, openDialog } from '../../ui/dialogs.ts'
import { downloadBlob } from '../../ui/download.ts'
import { downloadName, shownName } from './labels.ts'

/** Acts on the selected entry, and gives the path to select next; undefined if nothing changed. */
export type Command = (entry: StorageEntry) => Promise<StoragePath | undefined>

const MAX_NAME_LENGTH = 31

const parentOf = ({ path }: StorageEntry): StoragePath => path.slice(0, -1)

/** A new element goes in the selected storage, or beside the selected stream. */
const folderOf = (entry: StorageEntry): StoragePath => (entry.type === 'storage' ? entry.path : parentOf(entry))

const warningFor = ({ purpose = '' }: StorageEntry): string =>
  `The workbook refers to this (${purpose.charAt(0).toLowerCase()}${purpose.slice(1)}). Excel may report the file as damaged without it.`

async function askName(
  folder: StoragePath,
  dialog: { title: string; description?: string; submitLabel: string; name: string },
  apply: (path: StoragePath, name: string) => Promise<void>,
): Promise<StoragePath | undefined> {
  const name = await openDialog(() => import('./NameDialog.tsx'), {
    ...dialog,
    apply: (text) => apply([...folder, text], text),
  })
  return name === undefined ? undefined : [...folder, name]
}

export const addStream: Command = async (entry) => {
  const file = await chooseAnyFile()
  if (!file) return undefined
  const dialog = { title: 'Add stream', submitLabel: 'Add', name: file.name.slice(0, MAX_NAME_LENGTH) }
  return askName(folderOf(entry), dialog, async (path) => engine.storage.addStream(path, await file.arrayBuffer()))
}

export const addStorage: Command = (entry) =>
  askName(folderOf(entry), { title: 'Add storage', submitLabel: 'Add', name: '' }, (path) =>
    engine.storage.addStorage(path),
  )

export const rename: Command = async (entry) => {
  if (entry.protected) return undefined
  const description = entry.referenced ? warningFor(entry) : undefined
  const dialog = { title: `Rename ${entry.type}`, description, submitLabel: 'Rename', name: entry.name }
  return askName(parentOf(entry), dialog, async (_, name) => {
    if (name !== entry.name) await engine.storage.rename(entry.path, name)
  })
}

export const remove: Command = async (entry) => {
  const question = {
    title: `Delete ${shownName(entry.name)}?`,
    message: warningFor(entry),
    confirmLabel: 'Delete',
    danger: true,
  }
  if (entry.protected || (entry.referenced && !(await confirm(question)))) return undefined
  await engine.storage.remove(entry.path)
  return parentOf(entry)
}

export async function downloadStream(explored: ExploredFile | undefined, entry: StorageEntry): Promise<void> {
  const bytes = await engine.storage.read(explored, entry.path)
  downloadBlob(new Blob([bytes], { type: 'application/octet-stream' }), downloadName(entry))
}
