import { nameProblem, namesOwnBook, spanFor } from '../../formula/links.ts'
import { type Corner, encodeTokens, type NameToken, type Token } from '../../formula/tokens/index.ts'
import { mapTokens } from '../../formula/tokens/map-tokens.ts'
import { addMemos } from '../../formula/tokens/memos.ts'
import { referencedAreas, retargetFormula } from '../../formula/tokens/shift.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { CellFormula, FormulaCode } from '../../model/cell-formula.ts'
import {
  BUILT_IN_NAMES,
  type DefinedName,
  FILTER_DATABASE,
  findName,
  isDefined,
  NO_CODE,
  placeholderName,
  sameName,
} from '../../model/links.ts'
import { partEdits } from '../../model/part-edits.ts'
import { reviseList } from '../../model/parts.ts'
import type { CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

function checkName(name: string): void {
  const problem = nameProblem(name)
  if (problem) throw new WorkbookError('invalid-name', problem)
}

function nameAt(book: BookModel, index: number): DefinedName {
  return book.parts.names[index] as DefinedName
}

function putName(book: BookModel, index: number, name: DefinedName): void {
  const { names } = book.parts
  book.update({ names: index < 0 ? [...names, name] : names.with(index, name) })
}

/** Excel never writes a built-in name without a definition, so a cleared one waits under this ordinary name. */
const clearedName = (builtInName: string): string => `_Cleared${builtInName}`

function spelling(name: string, sheet: number | undefined): Pick<DefinedName, 'name' | 'builtIn'> {
  const builtIn = sheet === undefined ? undefined : BUILT_IN_NAMES.find((known) => sameName(known, name))
  return { name: builtIn ?? name, builtIn: builtIn !== undefined }
}

/** Rewrites the uses of the book's own names in cells, in the parts of sheets and in other names. */
function rewriteUses(book: BookModel, rewrite: (token: NameToken, home: number | undefined) => Token): void {
  const rewriteCode = (code: FormulaCode, home: number | undefined): FormulaCode =>
    mapTokens(code, (token) => (token.kind === 'name' && namesOwnBook(book, token) ? rewrite(token, home) : token))
  for (const [home, sheet] of book.sheets.entries()) {
    for (const revise of partEdits(book, 'reviseFormulas')) revise(sheet, (code) => rewriteCode(code, home))
    if (!sheet.mayHaveFormulas) continue
    const done = new Map<CellFormula, CellFormula>()
    sheet.cells.forEachFormula((row, col, formula) => {
      if (formula.kind === 'table') return
      const code = done.has(formula) ? formula.code : rewriteCode(formula.code, home)
      if (code !== formula.code) done.set(formula, { ...formula, code })
      const cell = done.has(formula) && sheet.cells.get(row, col)
      if (cell) sheet.setCell(row, col, { ...cell, formula: done.get(formula) })
    })
  }
  const names = reviseList(book.parts.names, (name) => {
    const code = rewriteCode(name.code, name.sheet)
    return code === name.code ? name : { ...name, code }
  })
  book.update({ names })
}

const retire = (book: BookModel, index: number): void => putName(book, index, placeholderName(book.parts.names, index))

/** Formulas on a sheet that used a name before it existed were linked to the whole book's. They mean the new one. */
function adoptUses(book: BookModel, index: number): void {
  const { name, sheet } = nameAt(book, index)
  const awaited = sheet === undefined ? -1 : findName(book.parts.names, name, undefined)
  if (awaited < 0 || isDefined(nameAt(book, awaited))) return
  rewriteUses(book, (token, home) => (token.index === awaited && home === sheet ? { ...token, index } : token))
}

/** Defines a name of one sheet or of the whole book, or changes what it stands for. */
export function defineName(book: BookModel, typed: string, sheet: number | undefined, code: FormulaCode): void {
  const { names } = book.parts
  const { name, builtIn } = spelling(typed, sheet)
  const found = findName(names, name, sheet)
  const old = names[found]
  if (old?.callable) throw new WorkbookError('invalid-name', `"${name}" is the name of a macro.`)
  if (old && isDefined(old)) {
    putName(book, found, { ...old, code })
    return
  }
  checkName(name)
  const index = builtIn && found < 0 ? findName(names, clearedName(name), sheet) : found
  putName(book, index, { name, builtIn, sheet, hidden: name === FILTER_DATABASE, code })
  adoptUses(book, index < 0 ? names.length : index)
}

export function renameName(book: BookModel, index: number, typed: string): void {
  const old = nameAt(book, index)
  if (typed === old.name) return
  checkName(typed)
  const rival = findName(book.parts.names, typed, old.sheet)
  if (rival >= 0 && rival !== index) {
    if (isDefined(nameAt(book, rival)) || nameAt(book, rival).callable)
      throw new WorkbookError('invalid-name', `The name "${typed}" is already in use.`)
    rewriteUses(book, (token) => (token.index === rival ? { ...token, index } : token))
    retire(book, rival)
  }
  putName(book, index, { ...nameAt(book, index), ...spelling(typed, old.sheet) })
  adoptUses(book, index)
}

/** Formulas that use the name keep its spelling and give #NAME?, or fall back on the whole book's name of that spelling. */
export function deleteName(book: BookModel, index: number): void {
  const { name, builtIn, sheet } = nameAt(book, index)
  putName(book, index, {
    name: builtIn ? clearedName(name) : name,
    builtIn: false,
    sheet,
    hidden: builtIn,
    code: NO_CODE,
  })
  const heir = sheet === undefined ? -1 : findName(book.parts.names, name, undefined)
  if (heir >= 0)
    rewriteUses(book, (token) => (token.index === index ? { ...token, span: undefined, index: heir } : token))
}

/** The ranges of a sheet that one of its built-in names, such as PRINT_AREA, stands for. */
export function builtInRanges(sheet: SheetModel, name: string): CellRange[] {
  const { book, index } = sheet
  const { names } = book.parts
  // Some writers give these names to the whole book.
  const code = (names[findName(names, name, index)] ?? names[findName(names, name, undefined)])?.code ?? NO_CODE
  const areas = referencedAreas(code, { book, sheet, row: 0, col: 0 }, true)
  return areas.filter((area) => area.sheet === index).map(({ range }) => range)
}

/** Makes a built-in name stand for ranges of a sheet. With none, the name is removed. */
export function setBuiltInRanges(sheet: SheetModel, name: string, ranges: readonly CellRange[]): void {
  const { book, index } = sheet
  const own = findName(book.parts.names, name, index)
  const found = own < 0 && builtInRanges(sheet, name).length > 0 ? findName(book.parts.names, name, undefined) : own
  if (found >= 0 && (ranges.length === 0 || found !== own)) deleteName(book, found)
  if (ranges.length === 0) return
  const span = spanFor(book, index)
  const corner = (row: number, col: number): Corner => ({ row, col, rowRelative: false, colRelative: false })
  const tokens = ranges.flatMap(({ top, left, bottom, right }, at): Token[] => [
    {
      kind: 'reference',
      operand: 'reference',
      span,
      first: corner(top, left),
      last: corner(bottom, right),
      offset: false,
    },
    ...(at > 0 ? [{ kind: 'binary', operator: ',' } as const] : []),
  ])
  defineName(book, name, index, encodeTokens(addMemos(tokens, false)))
}

/** Removes the names of a sheet that is about to be deleted. Their uses become #REF!. */
export function removeSheetNames(book: BookModel, sheet: number): void {
  const { names } = book.parts
  if (names.some((name) => name.sheet === sheet && !name.builtIn))
    rewriteUses(book, (token, home) =>
      names[token.index]?.sheet === sheet && home !== sheet
        ? { kind: 'lost', operand: token.operand, span: undefined, area: false }
        : token,
    )
  for (const [index, name] of names.entries()) if (name.sheet === sheet) retire(book, index)
}

/** As Excel does, gives a sheet's duplicate the names of the original, and of the book's names those that point at it. */
export function copySheetNames(book: BookModel, from: number, to: number): void {
  const { names } = book.parts
  const pointsAtOriginal = ({ name, code, hidden, builtIn }: DefinedName): boolean =>
    !hidden &&
    !builtIn &&
    referencedAreas(code, { book, sheet: undefined, row: 0, col: 0 }).some((area) => area.sheet === from) &&
    findName(names, name, from) < 0
  const copies = names
    .filter(
      (name) =>
        isDefined(name) && !name.callable && (name.sheet === undefined ? pointsAtOriginal(name) : name.sheet === from),
    )
    .map((name) => ({ ...name, sheet: to }))
  if (copies.length === 0) return
  // Twice, since the copies may use each other.
  book.update({ names: [...names, ...copies] })
  const retargeted = copies.map((name) => ({ ...name, code: retargetFormula(name.code, book, from, to) }))
  book.update({ names: [...names, ...retargeted] })
}
