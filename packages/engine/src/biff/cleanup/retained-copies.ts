import type { Storage } from '../../cfb/index.ts'
import type { BookModel } from '../../model/book-model.ts'
import { backingOf, sourceOf } from '../book-backing.ts'
import { Id } from '../records/ids.ts'
import { keepsLinkLabels } from './link-labels.ts'
import { keepsPreview } from './outdated-properties.ts'
import { keepsPivotCache } from './unused-pivot-caches.ts'

/** A place where a saved file may still hold what was deleted or overwritten in its cells. */
export type RetainedCopy = 'pivotCache' | 'changeHistory' | 'scenarios' | 'linkedValues' | 'linkLabels' | 'preview'

export function retainedCopies(book: BookModel, root: Storage, isEncrypted: boolean): RetainedCopy[] {
  const found: Readonly<Record<RetainedCopy, boolean>> = {
    pivotCache: keepsPivotCache(book),
    changeHistory: root.find('Revision Log') !== undefined,
    scenarios: book.sheets.some((sheet) => sourceOf(sheet).records.first(Id.scenario)),
    linkedValues: backingOf(book).globals.first(Id.crn) !== undefined,
    linkLabels: keepsLinkLabels(book),
    preview: keepsPreview(book, root, isEncrypted),
  }
  return (Object.keys(found) as RetainedCopy[]).filter((copy) => found[copy])
}
