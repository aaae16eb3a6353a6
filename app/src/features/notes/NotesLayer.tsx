import type { ReactNode } from 'react'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { useActiveGeometry } from '../../core/sheet/sheet-layout.ts'
import { CellCard } from './CellCard.tsx'
import { NoteMarks } from './NoteMarks.tsx'
import { useNotes } from './sheet-notes.ts'

export function NotesLayer(): ReactNode {
  const geometry = useActiveGeometry()
  useSheetStoreUpdates(useNotes)
  if (!geometry) return null
  return (
    <>
      <NoteMarks geometry={geometry} />
      <CellCard />
    </>
  )
}
