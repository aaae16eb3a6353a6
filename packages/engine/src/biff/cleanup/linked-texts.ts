import { u16 } from '../../binary/bytes.ts'
import { decodeTokens } from '../../formula/tokens/index.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { readTextObject, TXO_FORMULA_AT, writeTextObject } from '../drawing/text-object.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { leadsToDeletedCells, sheetOfLink, shownText } from './cell-links.ts'
import type { CleanupDraft } from './cleanup-draft.ts'

/** Excel shows this much of a linked cell. */
const MAX_LINKED_TEXT = 255

/** What a linked text box should say now. Undefined if no edit can have changed that. */
function linkedText(home: SheetModel, code: FormulaCode): string | undefined {
  if (leadsToDeletedCells(home, code)) return ''
  const [token] = decodeTokens(code)
  if (token?.kind !== 'reference') return undefined
  const sheet = sheetOfLink(home, token.span)
  return sheet?.cellVersion ? shownText(sheet, token.first.row, token.first.col).slice(0, MAX_LINKED_TEXT) : undefined
}

function refreshed(record: BiffRecord, home: SheetModel): BiffRecord {
  const formula = record.data.subarray(TXO_FORMULA_AT)
  const tokens = formula.subarray(8, 8 + (u16(formula, 2) & 0x7fff))
  const present = u16(formula, 0) > 0 ? linkedText(home, { tokens, extra: NO_BYTES }) : undefined
  if (present === undefined) return record
  const { text, runs, ownContinues } = readTextObject(record)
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
