import type { BookModel } from '../model/book-model.ts'
import type { CellRange } from '../model/range.ts'
import type { Relocation } from '../model/relocation.ts'
import type { SheetModel } from '../model/sheet-model.ts'

export function followObjects(_sheet: SheetModel, _change: Relocation): void {}
export function followBookObjects(_book: BookModel, _change: Relocation): void {}
export function assertNoPivot(_sheet: SheetModel, _range: CellRange): void {}
