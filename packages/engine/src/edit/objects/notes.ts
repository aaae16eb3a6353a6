import { createNote, MAX_AUTHOR_LENGTH, type NoteModel } from '../../model/note.ts'
import type { CellAddress } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { MAX_TEXT_LENGTH } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { editedRuns } from '../entry/runs.ts'

/** What can be set on a note besides its text. What is left out stays as it is. */
export interface NoteOptions {
  /** Only its first 54 characters are kept. */
  readonly author?: string
  readonly visible?: boolean
}

export function noteOn(sheet: SheetModel, { row, col }: CellAddress): NoteModel | undefined {
  return sheet.parts.notes.find((note) => note.row === row && note.col === col)
}

export function setNote(sheet: SheetModel, cell: CellAddress, typed: string, options: NoteOptions): void {
  if (typeof typed !== 'string' || typeof (options.author ?? '') !== 'string')
    throw new WorkbookError('invalid-argument', "A note's text and author are strings.")
  const text = typed.replace(/\r\n?/g, '\n')
  if (text.length > MAX_TEXT_LENGTH)
    throw new WorkbookError(
      'limit-exceeded',
      `A note holds at most 32,767 characters, and this one has ${text.length.toLocaleString('en-US')}.`,
    )
  const old = noteOn(sheet, cell)
  const base = old ?? createNote(sheet, cell, text)
  const author = options.author?.slice(0, MAX_AUTHOR_LENGTH).trim() ?? base.author
  const { visible = base.visible } = options
  if (old && text === old.text && author === old.author && visible === old.visible) return
  const note = { ...base, text, author, visible, runs: editedRuns(base, text) }
  const { notes } = sheet.parts
  sheet.update({ notes: old ? notes.with(notes.indexOf(old), note) : [...notes, note] })
}
