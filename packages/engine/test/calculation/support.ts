import { modelOf } from '../../src/api/sheet.ts'
import type { Sheet, Workbook } from '../../src/index.ts'
import type { CalculationSettings } from '../../src/model/book-model.ts'
import { parseRange } from '../../src/model/range.ts'

export function cellAt(sheet: Sheet, address: string) {
  const { top, left } = parseRange(address)
  return sheet.cell(top, left)
}

export const valueAt = (sheet: Sheet, address: string) => cellAt(sheet, address).value

/** Sets cells by address. Text that begins with '=' is a formula. */
export function put(sheet: Sheet, contents: Record<string, string | number | boolean | null>) {
  for (const [address, content] of Object.entries(contents)) {
    const { top, left } = parseRange(address)
    if (typeof content === 'string' && content.startsWith('=')) sheet.setFormula(top, left, content)
    else sheet.setValue(top, left, content)
  }
}

/** Changes a setting that only files can give. */
export function configure(book: Workbook, settings: Partial<CalculationSettings>) {
  const { book: model } = modelOf(book.sheets[0])
  book.transaction('Settings', () => model.update({ calculation: { ...model.parts.calculation, ...settings } }))
}

/** Stores a result behind the calculator's back, as a file might hold it. */
export function storeResult(sheet: Sheet, address: string, value: string | number | null) {
  const { top, left } = parseRange(address)
  modelOf(sheet).setResult(top, left, value)
}
