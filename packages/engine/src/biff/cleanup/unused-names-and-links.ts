import { namesOwnBook } from '../../formula/links.ts'
import { decodeTokens } from '../../formula/tokens/index.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { DefinedName } from '../../model/links.ts'
import { isDefined } from '../../model/links.ts'
import { partEdits } from '../../model/part-edits.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { dropLinkedBooks } from '../links/linked-books.ts'
import { eraseNames } from '../links/names.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { discard, hexName, openedParts, sheetsWithDeletions } from './cleanup-draft.ts'

/** The indexes of the defined names and of the linked workbooks that some formulas use. */
interface Uses {
  readonly names: Set<number>
  readonly books: Set<number>
}

function usesIn(book: BookModel, sheets: readonly SheetModel[], names: readonly DefinedName[]): Uses {
  const uses: Uses = { names: new Set(), books: new Set() }
  const visit = (code: FormulaCode): FormulaCode => {
    for (const token of decodeTokens(code)) {
      if ('span' in token && token.span !== undefined) uses.books.add(book.parts.sheetSpans[token.span]?.book ?? -1)
      if (token.kind === 'name' && namesOwnBook(book, token)) uses.names.add(token.index)
    }
    return code
  }
  for (const { code } of names) visit(code)
  for (const sheet of sheets) {
    for (const revise of partEdits(book, 'reviseFormulas')) revise(sheet, visit)
    if (!sheet.mayHaveFormulas) continue
    sheet.cells.forEachFormula((_row, _col, formula) => {
      if (formula.kind !== 'table') visit(formula.code)
    })
  }
  return uses
}

const indexesWhere = <T>(items: readonly T[], test: (item: T) => boolean): number[] =>
  items.flatMap((item, index) => (test(item) ? index : []))

/**
 * A name without a definition stays in the model for the formulas that spell it, and so does a link to another
 * workbook. Both go from the file once the edits have left no formula that uses them.
 */
export function dropUnusedNamesAndLinks({ book, globals, root }: CleanupDraft): void {
  const { names, linkedBooks } = book.parts
  const opened = openedParts(book)
  const bareNames = indexesWhere(names, (name) => !isDefined(name) && !name.callable && !name.hidden)
  const links = indexesWhere(linkedBooks, ({ kind }) => kind === 'external' || kind === 'other')
  if (bareNames.length + links.length === 0) return

  // Looking at every formula is slow, so it is done only for what the edits added or may have stopped using.
  const changedNames = opened.names.filter(({ code }, index) => code !== names[index]?.code)
  const before = usesIn(book, sheetsWithDeletions(book), changedNames)
  const doubtfulNames = bareNames.filter((index) => !names[index]?.source || before.names.has(index))
  const doubtfulLinks = links.filter((index) => index >= opened.linkedBooks.length || before.books.has(index))
  if (doubtfulNames.length + doubtfulLinks.length === 0) return
  // What a damaged part uses cannot be known.
  if (book.sheets.some(({ damagedParts }) => damagedParts.length > 0)) return

  const now = usesIn(book, book.sheets, names)
  const unusedNames = doubtfulNames.filter((index) => !now.names.has(index))
  const unusedLinks = doubtfulLinks.filter((index) => !now.books.has(index))
  if (unusedNames.length > 0) eraseNames(globals, names, unusedNames)
  if (unusedLinks.length > 0)
    for (const storage of dropLinkedBooks(globals, book, unusedLinks)) discard(root, `LNK${hexName(storage, 8)}`)
}
