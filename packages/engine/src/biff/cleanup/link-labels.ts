import { concatBytes } from '../../binary/bytes.ts'
import { RANGE_SIZE, readRange } from '../../binary/ranges.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { sourceOf } from '../book-backing.ts'
import { readTarget, withoutLabel } from '../hyperlinks/link-target.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { makeRecord, wholeBody } from '../records/record.ts'
import { shownText } from './cell-links.ts'
import type { CleanupDraft } from './cleanup-draft.ts'

/** Whether a hyperlink record's label says something that neither its cell nor its address does. */
function hasOwnLabel(record: BiffRecord, sheet: SheetModel): boolean {
  const range = readRange(record.data, 0)
  const { label, address, place } = readTarget(wholeBody(record).subarray(RANGE_SIZE))
  return !`${address}#${place}`.includes(label) && shownText(sheet, range.top, range.left) !== label
}

/** Overwriting a cell changes no other record, so there a link's label stays until the sheet loses cells. */
export function keepsLinkLabels(book: BookModel): boolean {
  return book.sheets
    .filter(({ cellVersion, mayHaveLostCells }) => cellVersion > 0 && !mayHaveLostCells)
    .some((sheet) =>
      sourceOf(sheet)
        .records.all(Id.hyperlink)
        .some((record) => hasOwnLabel(record, sheet)),
    )
}

/** The shared strings that no cell uses any more. */
function removedTexts({ book, usedStrings }: CleanupDraft): Set<string> {
  const texts = new Set<string>()
  for (let index = usedStrings.indexOf(0); index >= 0; index = usedStrings.indexOf(0, index + 1))
    texts.add(book.strings.text(index))
  return texts
}

/** A hyperlink repeats the text that its cell had as a label. Excel does not need it. */
export function dropOutdatedLinkLabels(draft: CleanupDraft): void {
  let removed: Set<string> | undefined
  for (const sheet of draft.book.sheets.filter(({ mayHaveLostCells }) => mayHaveLostCells))
    draft.sheet(sheet).revise((record) => {
      if (record.id !== Id.hyperlink || !hasOwnLabel(record, sheet)) return record
      const body = wholeBody(record)
      removed ??= removedTexts(draft)
      if (!removed.has(readTarget(body.subarray(RANGE_SIZE)).label)) return record
      return makeRecord(record.id, concatBytes([body.subarray(0, RANGE_SIZE), withoutLabel(body.subarray(RANGE_SIZE))]))
    })
}
