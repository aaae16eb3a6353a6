import type { BookModel } from '../../model/book-model.ts'
import type { ExcelFont } from '../../model/format.ts'
import type { FontRun } from '../../model/strings.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** Applies a whole format or font. Where a sloppy file has a property that cannot be written, the others still come. */
function derived<Patch extends object>(
  base: number,
  patch: Patch,
  derive: (base: number, patch: Patch) => number,
): number {
  const attempt = (from: number, part: object): number | undefined => {
    try {
      return derive(from, part as Patch)
    } catch (error) {
      if (error instanceof WorkbookError && error.code !== 'table-full') return undefined
      throw error
    }
  }
  return (
    attempt(base, patch) ??
    Object.entries(patch).reduce((index, [key, value]) => attempt(index, { [key]: value }) ?? index, base)
  )
}

/** Gives one workbook's formats, fonts and rich strings their indexes in another, adding those that it lacks. */
export class FormatTransfer {
  private readonly from: BookModel
  private readonly to: BookModel
  private readonly xfs: (number | undefined)[] = []
  private readonly fonts: (number | undefined)[] = []

  constructor(from: BookModel, to: BookModel) {
    this.from = from
    this.to = to
  }

  /** A cell keeps its named style if the other workbook has one of that name, and its looks in any case. */
  xf(xf: number): number {
    const [from, to] = [this.from.formats, this.to.formats]
    const styled = (): number => {
      const name = from.styleOf(xf)?.name
      const style = name === to.styleOf(to.defaultXf)?.name ? undefined : to.styles.find((own) => own.name === name)
      return style ? to.withStyle(to.defaultXf, style.xf) : to.defaultXf
    }
    this.xfs[xf] ??= derived(styled(), from.get(xf), (base, patch) => to.derive(base, patch))
    return this.xfs[xf]
  }

  font(font: ExcelFont): number {
    return derived(0, font, (base, patch) => this.to.formats.deriveFont(base, patch))
  }

  runs(runs: readonly FontRun[]): FontRun[] {
    return runs.map(({ start, font }) => {
      this.fonts[font] ??= this.font(this.from.formats.font(font))
      return { start, font: this.fonts[font] }
    })
  }

  /** Undefined for plain text, which needs no index. */
  richString(index: number | undefined): number | undefined {
    const runs = index === undefined ? undefined : this.from.strings.runs(index)
    return runs && this.to.strings.add(this.from.strings.text(index as number), this.runs(runs))
  }
}
