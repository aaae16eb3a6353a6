import type { BookModel } from '../../model/book-model.ts'
import { backingOf, sourceOf } from '../book-backing.ts'
import { Id } from '../records/ids.ts'

/** Something that a workbook holds and a save keeps, but that Keepsheet does not show, run or refresh. */
export type KeptFeature =
  | 'macros'
  | 'pivotTables'
  | 'externalLinks'
  | 'charts'
  | 'dataConnections'
  | 'scenarios'
  | 'customViews'
  | 'sharedChanges'

/** The records that give each feature away ([MS-XLS] 2.3). */
const SIGNS: Readonly<Partial<Record<KeptFeature, readonly number[]>>> = {
  pivotTables: [Id.sxView],
  charts: [Id.bof], // of an embedded chart
  dataConnections: [Id.qsi, Id.dConn],
  scenarios: [Id.scenario],
  customViews: [Id.userBView],
}

/** What the records tell of; `streamNames` are those at the root of the compound file. No sheet is decoded. */
export function keptFeatures(book: BookModel, streamNames: readonly string[]): KeptFeature[] {
  const lists = [backingOf(book).globals, ...book.sheets.map((sheet) => sourceOf(sheet).records)]
  const ids = new Set(lists.flatMap(({ records }) => records.slice(1).map(({ id }) => id)))
  const kinds = new Set(book.sheets.map(({ kind }) => kind))
  const hasStream = (name: string): boolean => streamNames.some((known) => known.toUpperCase() === name.toUpperCase())
  const found: Readonly<Partial<Record<KeptFeature, boolean>>> = {
    macros: hasStream('_VBA_PROJECT_CUR') || kinds.has('macro') || kinds.has('module'),
    charts: kinds.has('chart'),
    externalLinks: book.parts.linkedBooks.some(({ kind }) => kind === 'external' || kind === 'other'),
    sharedChanges: hasStream('Revision Log'),
  }
  const features = Object.keys({ ...found, ...SIGNS }) as KeptFeature[]
  return features.filter((feature) => found[feature] || SIGNS[feature]?.some((id) => ids.has(id)))
}
