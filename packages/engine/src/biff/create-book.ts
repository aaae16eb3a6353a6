import type { BookModel } from '../model/book-model.ts'
import type { FontPatch } from '../model/format.ts'
import { BiffBook } from './book-backing.ts'
import type { SheetPartTable } from './codec.ts'
import { patchFont } from './formats/font.ts'
import { Id } from './records/ids.ts'
import { blankGlobals } from './template.ts'

/** A workbook with no sheets yet. Its default font is Arial 10, unless `defaultFont` says otherwise. */
export function createBook(partTable: SheetPartTable, defaultFont: FontPatch = {}): BookModel {
  const records = blankGlobals().map((record) =>
    record.id === Id.font ? { ...record, data: patchFont(record.data, defaultFont) } : record,
  )
  const backing = new BiffBook(records, partTable)
  backing.formats.freeUnusedColors()
  return backing.createModel(undefined)
}
