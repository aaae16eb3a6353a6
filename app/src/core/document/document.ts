import { create } from 'zustand'
import {
  type DocumentChange,
  type DocumentSummary,
  type DocumentUpdate,
  isEmptyChange,
  type SheetId,
  type SheetSummary,
} from '../../protocol/document.ts'
import { dismissIdleDialogs } from '../../ui/dismissal.ts'
import { closeSidePanel } from '../../ui/side-panel.ts'
import { resetDocumentStores } from './document-store.ts'
import { createSignal } from './signal.ts'

interface DocumentState {
  /** Undefined on the start screen. */
  readonly summary: DocumentSummary | undefined
  /** The sheet in front. The worker is told afterwards, so that switching never waits. */
  readonly sheetId: SheetId | undefined
  /** Goes up with every update from the worker. */
  readonly version: number
  /** The file on disk that Save writes to. */
  readonly fileHandle: FileSystemFileHandle | undefined
}

const CLOSED = { summary: undefined, sheetId: undefined, fileHandle: undefined }

export const useDocument = create<DocumentState>(() => ({ ...CLOSED, version: 0 }))

const changes = createSignal<DocumentChange>()

/** Hears what each edit, undo and redo changed, after the store has the new summary. */
export const onDocumentChange = changes.subscribe

const replacements = createSignal<void>()

/** Hears that a workbook was opened or closed, after every document store has been reset. */
export const onDocumentReplaced = replacements.subscribe

function replaced(): void {
  resetDocumentStores()
  // A dialog is about the workbook that it was opened on, unless it is itself opening the next one.
  dismissIdleDialogs()
  closeSidePanel()
  replacements.emit()
}

export function applyUpdate({ summary, change }: DocumentUpdate): void {
  const before = useDocument.getState()
  const stays = summary.sheets.some(({ id, visibility }) => id === before.sheetId && visibility === 'visible')
  useDocument.setState({
    summary,
    sheetId: stays ? before.sheetId : summary.activeSheet,
    version: before.version + 1,
    fileHandle: summary.id === before.summary?.id ? before.fileHandle : undefined,
  })
  if (summary.id !== before.summary?.id) replaced()
  if (!isEmptyChange(change)) changes.emit(change)
}

export function closeDocument(): void {
  useDocument.setState(CLOSED)
  replaced()
}

/** Also a selector: `useDocument(activeSheet)`. */
export function activeSheet({ summary, sheetId }: DocumentState = useDocument.getState()): SheetSummary | undefined {
  return summary?.sheets.find(({ id }) => id === sheetId)
}

/** For code that runs only while a workbook is open, such as an action. */
export function activeSheetId(): SheetId {
  return useDocument.getState().sheetId ?? -1
}

export function isOnWorksheet(state?: DocumentState): boolean {
  return activeSheet(state)?.kind === 'worksheet'
}

export function activateSheet(sheetId: SheetId): void {
  useDocument.setState({ sheetId })
}
