import type { StoredCell } from '../../model/cell-store.ts'
import { isPlainText, parseEntry } from '../../model/input/index.ts'
import { NumberShapes } from '../../model/input/number-shape.ts'
import { parseNumber } from '../../model/input/numbers.ts'
import type { Locale } from '../../model/locale.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { checkedValue, putContent } from '../cells/contents.ts'
import { putFormula, typedFormula, unlessMalformed } from './typing.ts'

const MOST_REMEMBERED = 50_000

/** What typing has given so far in cells of one format. */
interface Results {
  /** The XF that an amount of each shape gets. */
  readonly amounts: NumberShapes<number>
  readonly byText: Map<string, StoredCell>
  /** By the patch that typing makes, in JSON. */
  readonly xfs: Map<string, number>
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
      text[0] === '=' && unlessMalformed(() => typedFormula(text, { book: sheet.book, sheet, row, col }, locale))
    if (formula) putFormula(sheet, row, col, formula)
    else if (text[0] === "'") putContent(sheet, row, col, checkedValue(text))
    else this.typeValue(row, col, text)
  }

  typeValue(row: number, col: number, text: string): void {
    const { sheet } = this
    if (text === '') return
    const oldXf = sheet.xfAt(row, col)
    const results = this.resultsFor(oldXf)
    const { amounts, byText, plainTextXf } = results
    const amountXf = amounts.find(text)
    if (amountXf !== undefined) sheet.setCell(row, col, { value: amounts.value, xf: amountXf })
    else if (isPlainText(text, this.locale) && !text.includes('\n')) {
      results.plainTextXf = plainTextXf ?? this.parse(text, oldXf).xf
      sheet.setCell(row, col, { value: checkedValue(text), xf: results.plainTextXf })
    } else sheet.setCell(row, col, byText.get(text) ?? this.parse(text, oldXf))
  }

  private parse(text: string, oldXf: number): StoredCell {
    const { locale } = this
    const { formats, parts } = this.sheet.book
    const { amounts, byText, xfs } = this.resultsFor(oldXf)
    const entry = parseEntry(text, formats.get(oldXf), locale, parts.date1904)
    const patch = text.includes('\n') ? { ...entry.patch, wrap: true } : entry.patch
    const key = JSON.stringify(patch)
    const cell = { value: checkedValue(entry.value), xf: xfs.get(key) ?? formats.derive(oldXf, patch) }
    xfs.set(key, cell.xf)
    if (typeof cell.value === 'number' && amounts.shape !== 0 && parseNumber(text.trim(), locale))
      amounts.learn(cell.value, cell.xf)
    else if (byText.size < MOST_REMEMBERED) byText.set(text, cell)
    return cell
  }

  private resultsFor(xf: number): Results {
    this.resultsByXf[xf] ??= { amounts: new NumberShapes(), byText: new Map(), xfs: new Map(), plainTextXf: undefined }
    return this.resultsByXf[xf]
  }
}
