import { u16 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { readTextObject, TXO_FORMULA_AT, writeTextObject } from '../drawing/text-object.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { editedCells } from './copied-cells.ts'

function refreshed(record: BiffRecord, home: SheetModel): BiffRecord {
  const formula = record.data.subarray(TXO_FORMULA_AT)
  const tokens = formula.subarray(8, 8 + (u16(formula, 2) & 0x7fff))
  const cells = u16(formula, 0) > 0 && editedCells(home, { tokens, extra: NO_BYTES })
  if (!cells) return record
  const { text, runs, ownContinues } = readTextObject(record)
  // Excel shows this much of a linked cell.
  const present = cells.at(0)?.text.slice(0, 255) ?? ''
  if (present === text) return record
  const written = writeTextObject({ text: present, runs: runs.slice(0, 1) }, record)
  return { ...written, continues: [...(written.continues ?? []), ...(record.continues?.slice(ownContinues) ?? [])] }
}

/** A text box that is linked to a cell keeps a copy of its text. */
export function refreshLinkedTexts(draft: CleanupDraft): void {
  for (const sheet of draft.book.sheets) {
    const revise = (record: BiffRecord): BiffRecord => {
      if (record.nested) return { ...record, nested: record.nested.map(revise) }
      return record.id === Id.txo ? refreshed(record, sheet) : record
    }
    draft.sheet(sheet).revise(revise)
  }
}
