import { setU16, u16 } from '../../binary/bytes.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { backingOf, sourceOf } from '../book-backing.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { withNested } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { discard, hexName, openedParts, sheetRecords } from './cleanup-draft.ts'

const CACHE_STORAGE = '_SX_DB_CUR'
/** Where SxView has the position of its cache among the workbook's ([MS-XLS] 2.4.313). */
const CACHE_AT = 14
/** What may follow an SXStreamID as part of its cache's definition ([MS-XLS] 2.1.7.20.3). */
const DEFINITION: readonly number[] = [
  Id.sxVs,
  Id.dConRef,
  Id.dConName,
  Id.dConBin,
  Id.sxTbl,
  Id.sxTbpg,
  Id.sxTbrgIitm,
  Id.sxString,
  Id.dbOrParamQry,
  Id.sxAddl,
  Id.continueFrt,
]

const cachesOf = (records: readonly BiffRecord[]): number[] =>
  records.flatMap(({ id, data }) => (id === Id.sxView ? u16(data, CACHE_AT) : []))

/** The caches whose pivot tables were all deleted. While a pivot chart remains, which may need one, they all stay. */
function unusedCaches(before: readonly BiffRecord[], after: readonly BiffRecord[]): number[] {
  if (after.some(({ id }) => id === Id.sxViewLink)) return []
  const used = cachesOf(after)
  return [...new Set(cachesOf(before))].filter((cache) => !used.includes(cache))
}

export function keepsPivotCache(book: BookModel): boolean {
  const recordsOf = (sheets: readonly SheetModel[]): BiffRecord[] =>
    sheets.flatMap((sheet) => withNested(sourceOf(sheet).records.records))
  const unused = unusedCaches(recordsOf(openedParts(book).sheets), recordsOf(book.sheets))
  return backingOf(book).globals.all(Id.sxStreamId).length > unused.length
}

/** A cache holds a copy of all its source data. It goes with the last pivot table that uses it. */
export function dropUnusedPivotCaches(draft: CleanupDraft): void {
  const { book, globals, root } = draft
  if (!globals.first(Id.sxStreamId)) return
  const unused = unusedCaches(sheetRecords(draft, 'before'), sheetRecords(draft, 'after'))
  if (unused.length === 0) return
  const storage = root.find(CACHE_STORAGE)?.type === 'storage' ? root.openStorage(CACHE_STORAGE) : undefined
  let [cache, isDropped] = [0, false]
  globals.revise((record) => {
    if (record.id === Id.sxStreamId) {
      isDropped = unused.includes(cache++)
      if (isDropped && storage) discard(storage, hexName(u16(record.data, 0), 4))
    } else isDropped &&= DEFINITION.includes(record.id)
    return isDropped ? [] : record
  })
  if (!globals.first(Id.sxStreamId)) discard(root, CACHE_STORAGE)
  for (const sheet of book.sheets)
    draft.sheet(sheet).revise((record) => {
      if (record.id !== Id.sxView) return record
      const data = record.data.slice()
      const old = u16(data, CACHE_AT)
      setU16(data, CACHE_AT, old - unused.filter((dropped) => dropped < old).length)
      return { ...record, data }
    })
}
