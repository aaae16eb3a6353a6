import type { BookModel, BookParts } from '../../model/book-model.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { sheetsOfSpan } from '../evaluation/linked.ts'

/** What has happened to a workbook since its results were last brought up to date. */
export class Edits {
  /** The cells whose content was set, by `cellKey`. */
  readonly cells = new Map<SheetModel, number[]>()
  /** The sheets that have a whole new store of cells. */
  readonly replaced = new Set<SheetModel>()
  readonly reformatted = new Set<SheetModel>()
  /** Trigger bits. */
  triggers = 0
  hasRenamedSheet = false
  readonly before: BookParts

  constructor(before: BookParts) {
    this.before = before
  }
}

/** What formulas now mean by a name or a sheet span, where that is not what they meant before. */
export interface Relinking {
  readonly names: ReadonlySet<number>
  readonly spans: ReadonlySet<number>
}

/** Undefined if the dependency graph still holds. Names and spans that were only added leave it so. */
export function relinkingSince(before: BookParts, book: BookModel): Relinking | undefined {
  const { names, sheetSpans, sheets } = book.parts
  if (names === before.names && sheetSpans === before.sheetSpans && sheets === before.sheets) return undefined
  const changed = (count: number, differs: (index: number) => boolean): Set<number> =>
    new Set(Array.from({ length: count }, (_, index) => index).filter(differs))
  const relinking = {
    names: changed(
      Math.min(names.length, before.names.length),
      (index) => names[index]?.code !== before.names[index]?.code,
    ),
    spans: changed(Math.min(sheetSpans.length, before.sheetSpans.length), (span) => {
      const [old, now] = [sheetsOfSpan({ parts: before }, span), sheetsOfSpan(book, span)]
      return old.length !== now.length || old.some((sheet, index) => sheet !== now[index])
    }),
  }
  return sheets !== before.sheets || relinking.names.size + relinking.spans.size > 0 ? relinking : undefined
}
