import type { Anchor } from './drawing.ts'
import { type CellAddress, COLUMN_COUNT, ROW_COUNT } from './range.ts'
import type { SheetModel } from './sheet-model.ts'
import type { FontRun } from './strings.ts'

export interface NoteModel extends CellAddress {
  readonly text: string
  readonly runs: readonly FontRun[]
  readonly author: string
  /** Shown all the time, not only while the pointer is on its cell. */
  readonly visible: boolean
  readonly box: Anchor
  /** What it was read from, for writing it back. Only its codec uses this. */
  readonly source?: unknown
}

export const MAX_AUTHOR_LENGTH = 54

/** A note as Excel makes it: in small Tahoma, in a box to the right of its cell that is tall enough for the text. */
export function createNote(sheet: SheetModel, { row, col }: CellAddress, text: string, author = ''): NoteModel {
  const font = sheet.book.formats.deriveFont(0, { name: 'Tahoma', height: 180, family: 'swiss', color: 'auto' })
  const lines = text.split('\n').reduce((count, line) => count + Math.max(1, Math.ceil(line.length / 24)), 0)
  const [top, left] = [Math.max(0, row - 0.5), col + 1.25]
  const box = { top, left, bottom: top + Math.min(Math.max(lines, 4), 30), right: left + 2.25 }
  return { row, col, text, author, visible: false, runs: [{ start: 0, font }], box: onSheet(box, 0, 0) }
}

/** The note on another cell, with its box as far from that cell as before. */
export function noteAt(note: NoteModel, row: number, col: number): NoteModel {
  if (row === note.row && col === note.col) return note
  return { ...note, row, col, box: { ...note.box, ...onSheet(note.box, row - note.row, col - note.col) } }
}

function onSheet({ top, left, bottom, right }: Omit<Anchor, 'follows'>, rows: number, columns: number): Anchor {
  const down = Math.max(-top, Math.min(rows, ROW_COUNT - 1 - bottom))
  const across = Math.max(-left, Math.min(columns, COLUMN_COUNT - 1 - right))
  return { top: top + down, bottom: bottom + down, left: left + across, right: right + across, follows: 'nothing' }
}
