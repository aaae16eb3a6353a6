// Names of sheets and of ranges. The larger sheet makes addresses of many words, such as TAX2007.
import { looksLikeAddress } from '../../../../formula/syntax/address.ts'
import { isPlainWord } from '../../../../formula/syntax/qualifier.ts'
import type { BookModel } from '../../../../model/book-model.ts'
import { type DefinedName, isDefined, type LinkedBook, sameName } from '../../../../model/links.ts'
import { columnIndex } from '../../../../model/range.ts'
import { freeSheetName, MAX_SHEET_NAME } from '../../../../model/sheet-name.ts'
import { BUILT_IN_PREFIX } from '../../vocabulary/sheets.ts'
import { XLSX_COLUMN_COUNT, XLSX_ROW_COUNT } from '../../vocabulary/sizes.ts'
import type { Omissions } from '../base/omissions.ts'
import { xstring } from '../base/xml.ts'

const MAX_NAME = 255
const BUILT_IN = /^(?:Print_Area|Print_Titles|_FilterDatabase|Criteria|Extract|Database|Consolidate_Area|Sheet_Title)$/

function isAddress(word: string): boolean {
  const [, letters, row] = /^([a-z]{1,3})(\d+)$/i.exec(word) ?? []
  const isCell =
    letters && columnIndex(letters) < XLSX_COLUMN_COUNT && Number(row) >= 1 && Number(row) <= XLSX_ROW_COUNT
  return isCell || looksLikeAddress(word)
}

/** Whether a formula can name the sheet without quotes. */
export const isPlainSheetName = (name: string): boolean =>
  isPlainWord(name) && !isAddress(name) && !/^(?:RC?|C)\d/i.test(name)

/** The name of each sheet. Excel opens an .xls with overlong ones, but not an .xlsx. */
export function sheetNames(book: BookModel, omissions: Omissions): string[] {
  const names = book.sheets.map(({ name }) => name)
  names.forEach((name, index) => {
    if (name.length <= MAX_SHEET_NAME) return
    names[index] = freeSheetName(name, (wanted) => names.some((other) => sameName(other, wanted)))
    omissions.add('renamedSheets', names[index])
  })
  return names
}

/** The sheets of another workbook. Old links have names that are damaged, and longer than the format allows. */
export function linkedSheetNames({ sheetNames: stored }: LinkedBook): string[] {
  const names = [...stored]
  names.forEach((name, index) => {
    if (name !== '' && xstring(name).length <= MAX_SHEET_NAME) return
    const legible = name.replace(/[_\p{Cc}\p{Cs}\ufffe\uffff]|[^\0-\uffff]/gu, ' ')
    names[index] = freeSheetName(legible, (wanted) => names.some((other) => sameName(other, wanted)))
  })
  return names
}

/** Whether a name stands for a value, and so has an entry in the new file. */
export const hasEntry = (name: DefinedName): boolean =>
  isDefined(name) && !name.callable && !/^_xlfn\./i.test(name.name)

/** What each defined name is called. */
export function nameSpellings(book: BookModel, omissions: Omissions): string[] {
  const { names } = book.parts
  const taken = new Set(names.map(({ name }) => name.toUpperCase()))
  const renamed = new Map<string, string>()
  return names.map((entry) => {
    const { name, builtIn } = entry
    if ((builtIn || entry.sheet !== undefined) && BUILT_IN.test(name) && (builtIn || /_/.test(name)))
      return BUILT_IN_PREFIX + name
    let legal = name.replace(/[^\w.\\?\u00a1-\ud7ff\ue000-\ufffd]/g, '_')
    if (/^(?:$|[\d.?]|(?:TRUE|FALSE)$)/i.test(legal) || isAddress(legal)) legal = `_${legal}`.slice(0, MAX_NAME)
    if (legal === name) return name
    // Names that differ only in their scope must go on hiding each other.
    if (!renamed.has(name.toUpperCase())) {
      while (taken.has(legal.toUpperCase())) legal = `_${legal}`
      taken.add(legal.toUpperCase())
      renamed.set(name.toUpperCase(), legal)
    }
    legal = renamed.get(name.toUpperCase()) as string
    if (hasEntry(entry)) omissions.add('renamedNames', `${name} becomes ${legal}`)
    return legal
  })
}
