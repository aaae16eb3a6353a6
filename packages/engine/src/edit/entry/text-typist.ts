import type { StoredCell } from '../../model/cell-store.ts'
import { isPlainText } from '../../model/input/index.ts'
import { NumberShapes } from '../../model/input/number-shape.ts'
import { parseNumber } from '../../model/input/numbers.ts'
import type { Locale } from '../../model/locale.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { checkedValue, putContent } from '../cells/contents.ts'
import { putFormula, typedFormula, typeValue, unlessMalformed } from './typing.ts'

const MOST_REMEMBERED = 50_000

/** What typing has given so far in cells of one format. */
interface Results {
  /** The XF that an amount of each shape gets. */
  readonly amounts: NumberShapes<number>
  readonly byText: Map<string, StoredCell>
  plainTextXf: number | undefined
}

/** Types many texts into empty cells. Each kind of text is parsed once, and its like are stored as that one was. */
export class TextTypist {
  private readonly sheet: SheetModel
  private readonly locale: Locale
  private readonly resultsByXf: (Results | undefined)[] = []

  constructor(sheet: SheetModel, locale: Locale) {
    this.sheet = sheet
    this.locale = locale
  }

  /** Text that begins with = is a formula, if it is a sound one. An apostrophe at the start stays part of the text. */
  type(row: number, col: number, text: string): void {
    const { sheet, locale } = this
    const formula =
      text.startsWith('=') && unlessMalformed(() => typedFormula(text, { book: sheet.book, sheet, row, col }, locale))
    if (formula) putFormula(sheet, row, col, formula)
    else if (text.startsWith("'")) putContent(sheet, row, col, checkedValue(text))
    else this.typeValue(row, col, text)
  }

  typeValue(row: number, col: number, text: string): void {
    const { sheet, locale } = this
    const results = this.resultsFor(sheet.xfAt(row, col))
    const { amounts, byText, plainTextXf } = results
    const amountXf = amounts.find(text)
    const isPlain = amountXf === undefined && isPlainText(text, locale) && !text.includes('\n')
    let known: StoredCell | undefined
    if (amountXf !== undefined) known = { value: amounts.value, xf: amountXf }
    else if (!isPlain) known = byText.get(text)
    else if (plainTextXf !== undefined) known = { value: checkedValue(text), xf: plainTextXf }
    if (known) {
      sheet.setCell(row, col, known)
      return
    }
    typeValue(sheet, row, col, text, locale)
    const [value, xf] = [sheet.cells.valueAt(row, col), sheet.xfAt(row, col)]
    if (isPlain) results.plainTextXf = xf
    else if (typeof value === 'number' && amounts.shape !== 0 && parseNumber(text.trim(), locale))
      amounts.learn(value, xf)
    else if (value !== null && byText.size < MOST_REMEMBERED) byText.set(text, { value, xf })
  }

  private resultsFor(xf: number): Results {
    this.resultsByXf[xf] ??= { amounts: new NumberShapes(), byText: new Map(), plainTextXf: undefined }
    return this.resultsByXf[xf]
  }
}
