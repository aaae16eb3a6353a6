import './notes.css'
import { cellRange, type Note } from '@keepsheet/engine'
import { Fragment, type ReactNode } from 'react'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { mergeAt, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { isNearView, useViewport } from '../../core/sheet/viewport.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { anchorCells, anchorRect, RichText } from '../drawings/index.ts'
import { useNotes } from './sheet-notes.ts'

/** The red corner of each cell with a note, and the notes that are shown all the time. */
export function NoteMarks({ geometry }: { readonly geometry: Geometry }): ReactNode {
  const notes = useNotes()
  useViewport((state) => state.near)
  useSheetLayout((state) => state.merges)
  const isNear = ({ row, col, visible, box }: Note): boolean =>
    isNearView(cellRange(row, col)) || (visible && isNearView(anchorCells(box)))
  return notes.filter(isNear).map((note) => {
    const cell = geometry.rectOf(mergeAt(note.row, note.col))
    if (cell.width === 0 || cell.height === 0) return null
    return (
      <Fragment key={`${note.row} ${note.col}`}>
        <OnSheet rect={cell} className="note-mark" />
        {note.visible && (
          <OnSheet rect={anchorRect(note.box, geometry)} className="note-paper is-pinned" aria-hidden>
            <RichText text={note.text} runs={note.runs} scale={geometry.scale} />
          </OnSheet>
        )}
      </Fragment>
    )
  })
}
