import type { BookModel } from '../../../../model/book-model.ts'
import type { Omissions } from '../base/omissions.ts'
import type { XlsxSource } from '../base/source.ts'
import type { FormulaWriter } from './formulas.ts'
import type { StringList } from './strings.ts'
import type { StyleSheet } from './styles.ts'

/** What all the parts of one new file share. */
export interface BookContext {
  readonly book: BookModel
  readonly source: XlsxSource
  readonly formulas: FormulaWriter
  readonly styles: StyleSheet
  readonly strings: StringList
  readonly omissions: Omissions
  /** VML shapes take their ids in blocks, of which no two parts may share one. */
  vmlBlocks: number
  hasStaleResults: boolean
}
