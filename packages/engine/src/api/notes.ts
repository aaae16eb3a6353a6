import { clearNotes } from '../edit/objects/attachments.ts'
import { type NoteOptions, noteOn, setNote } from '../edit/objects/notes.ts'
import type { Edges } from '../model/drawing.ts'
import type { NoteModel } from '../model/note.ts'
import { type CellAddress, checkCell, type RangeLike, toRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import type { TextRun } from './cell.ts'
import type { Session } from './session.ts'

/** A note on a cell. */
export interface Note extends CellAddress {
  readonly text: string
  /** The fonts of the text, from its first character on. */
  readonly runs: readonly TextRun[]
  readonly author: string
  /** Shown all the time, not only while the pointer is on its cell. */
  readonly visible: boolean
  /** Where it is shown, measured like an Anchor. */
  readonly box: Edges
}

/** The notes on a sheet's cells. */
export class SheetNotes {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Every note on the sheet, row by row. */
  all(): Note[] {
    return this.#sheet.parts.notes.map((note) => this.#snapshot(note)).sort((a, b) => a.row - b.row || a.col - b.col)
  }

  /** The note on a cell, if it has one. */
  get(row: number, col: number): Note | undefined {
    const note = noteOn(this.#sheet, { row, col })
    return note && this.#snapshot(note)
  }

  /** Adds a note, or changes the one that is there. Text that stays keeps its fonts. */
  set(row: number, col: number, text: string, options: NoteOptions = {}): void {
    checkCell(row, col)
    this.#session.editSheet(this.#sheet, 'Note', () => setNote(this.#sheet, { row, col }, text, options))
  }

  /** Deletes the notes in a range. */
  remove(range: RangeLike): void {
    this.#session.editSheet(this.#sheet, 'Delete note', () => clearNotes(this.#sheet, toRange(range)))
  }

  #snapshot({ row, col, text, runs, author, visible, box: { top, left, bottom, right } }: NoteModel): Note {
    const fonts = runs.map(({ start, font }) => ({ start, font: this.#sheet.book.formats.font(font) }))
    return { row, col, text, runs: fonts, author, visible, box: { top, left, bottom, right } }
  }
}
