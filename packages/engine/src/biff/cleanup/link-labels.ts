import { concatBytes } from '../../binary/bytes.ts'
import { RANGE_SIZE, readRange } from '../../binary/ranges.ts'
import { readTarget, withoutLabel } from '../hyperlinks/link-target.ts'
import { Id } from '../records/ids.ts'
import { makeRecord, wholeBody } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'

/** The shared strings that no cell uses any more. */
function removedTexts({ book, usedStrings }: CleanupDraft): Set<string> {
  const texts = new Set<string>()
  for (let index = usedStrings.indexOf(0); index >= 0; index = usedStrings.indexOf(0, index + 1))
    texts.add(book.strings.text(index))
  return texts
}

/** A hyperlink repeats its cell's text as a label. That goes with the text, unless it only repeats where the link leads. */
export function dropOutdatedLinkLabels(draft: CleanupDraft): void {
  let removed: Set<string> | undefined
  for (const sheet of draft.book.sheets.filter(({ cellVersion }) => cellVersion > 0))
    draft.sheet(sheet).revise((record) => {
      if (record.id !== Id.hyperlink) return record
      const body = wholeBody(record)
      const target = body.subarray(RANGE_SIZE)
      const { label, address, place } = readTarget(target)
      const { top, left } = readRange(body, 0)
      if (`${address}#${place}`.includes(label) || sheet.cells.valueAt(top, left) === label) return record
      removed ??= removedTexts(draft)
      return removed.has(label)
        ? makeRecord(record.id, concatBytes([body.subarray(0, RANGE_SIZE), withoutLabel(target)]))
        : record
    })
}
