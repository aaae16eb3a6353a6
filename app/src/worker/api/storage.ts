import {
  type EditableProperties,
  MAX_FILE_SIZE,
  type StorageEntry,
  type StoragePath,
  type SummaryProperties,
} from '@keepsheet/engine'
import { CompoundFile, CompoundFileError } from '@keepsheet/engine/cfb'
import { EngineError } from '../../protocol/document.ts'
import type { ExploredFile } from '../../protocol/storage.ts'
import { editBook } from '../document/edit.ts'
import { currentBook } from '../document/open-document.ts'

export interface Structure {
  readonly entries: readonly StorageEntry[]
  readonly damage: readonly string[]
}

/** Real files nest a handful of levels. Each entry carries its path, so the cost grows with the square of this. */
const SHOWN = { maxDepth: 100 }

let cached: { readonly id: number; readonly opened: Promise<CompoundFile> } | undefined

async function openExplored(file: File): Promise<CompoundFile> {
  if (file.size > MAX_FILE_SIZE)
    throw new EngineError({ code: 'limit-exceeded', message: 'This file is too large to explore.' })
  return CompoundFile.open(await file.arrayBuffer(), { readOnly: true })
}

function compoundFile({ id, file }: ExploredFile): Promise<CompoundFile> {
  if (cached?.id !== id) cached = { id, opened: openExplored(file) }
  return cached.opened
}

export function forgetExplored(): void {
  cached = undefined
}

export async function isExplorable(file: File): Promise<boolean> {
  if (file.size > MAX_FILE_SIZE || !CompoundFile.isCompoundFile(await file.slice(0, 8).arrayBuffer())) return false
  try {
    return Boolean(await openExplored(file))
  } catch (error) {
    if (error instanceof CompoundFileError) return false
    throw error
  }
}

/** The tree of the explored file, or else of the open workbook. */
export async function structure(explored: ExploredFile | undefined): Promise<Structure> {
  if (!explored) return { entries: currentBook().storage.entries(SHOWN), damage: [] }
  const { root, damage } = await compoundFile(explored)
  const entries = [{ ...root.stat(), path: [] }, ...root.walk(SHOWN)]
  return {
    entries: entries.map((entry) => ({ ...entry, purpose: undefined, referenced: false, protected: true })),
    damage: damage.map(({ message }) => message),
  }
}

export async function read(
  explored: ExploredFile | undefined,
  path: StoragePath,
  offset = 0,
  count?: number,
): Promise<ArrayBuffer> {
  if (!explored) return currentBook().storage.read(path, offset, count).buffer
  const stream = (await compoundFile(explored)).root.streamAt(path)
  stream.seek(offset)
  return stream.read(count).buffer
}

export function addStream(path: StoragePath, bytes: ArrayBuffer): void {
  editBook('Add stream', (book) => book.storage.addStream(path, bytes))
}

export function addStorage(path: StoragePath): void {
  editBook('Add storage', (book) => book.storage.addStorage(path))
}

export function rename(path: StoragePath, name: string): void {
  editBook('Rename in file', (book) => book.storage.rename(path, name))
}

export function remove(path: StoragePath): void {
  editBook('Delete from file', (book) => book.storage.delete(path))
}

export function properties(): SummaryProperties {
  return currentBook().properties.get()
}

export function setProperties(changes: Partial<EditableProperties>): void {
  editBook('Properties', (book) => book.properties.set(changes))
}
