import { createNote, type NoteModel } from '../model/note.ts'
import type { CellAddress } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import type { FontRun } from '../model/strings.ts'
import { MAX_TEXT_LENGTH } from '../model/value.ts'
import { WorkbookError } from '../model/workbook-error.ts'

/** What can be set on a note besides its text. What is left out stays as it is. */
export interface NoteOptions {
  readonly author?: string
  readonly visible?: boolean
}

export function noteOn(sheet: SheetModel, { row, col }: CellAddress): NoteModel | undefined {
  return sheet.parts.notes.find((note) => note.row === row && note.col === col)
}

/** The text that an edit left alone at either end keeps its fonts, and what is new goes on in the font before it. */
function editedRuns({ text: old, runs }: NoteModel, text: string): readonly FontRun[] {
  if (text === old) return runs
  const most = Math.min(old.length, text.length)
  let [head, tail] = [0, 0]
  while (head < most && old[head] === text[head]) head++
  // A word that is replaced may begin with the same letters by chance.
  while (head > 0 && /\S/.test(old.charAt(head - 1)) && head < old.length) head--
  while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++
  // With nothing left of the beginning, the bold of an author's name must not spread over the new text.
  const moved = runs.map(({ start, font }) => ({
    font,
    start: start <= head ? start : start < old.length - tail ? head : start + text.length - old.length,
  }))
  return moved.filter(({ start }, index) => start < text.length && start !== moved[index + 1]?.start)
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
  const { author = base.author, visible = base.visible } = options
  if (old && text === old.text && author === old.author && visible === old.visible) return
  const note = { ...base, text, author, visible, runs: editedRuns(base, text) }
  const { notes } = sheet.parts
  sheet.update({ notes: old ? notes.with(notes.indexOf(old), note) : [...notes, note] })
}
