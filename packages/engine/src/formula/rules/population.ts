import type { CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { ascending, mean, populationDeviation } from '../functions/numeric/summaries.ts'
import { foldCase } from '../values/comparison.ts'

const keyOf = (value: CellValue): CellValue => (typeof value === 'string' ? foldCase(value) : value)

/** The values in a rule's ranges, for rules that compare a cell with all the others. Each figure is worked out once. */
export class Population {
  private readonly sheet: SheetModel
  private readonly ranges: readonly CellRange[]
  private sortedNumbers: Float64Array | undefined
  private counts: Map<CellValue, number> | undefined
  private moments: { mean: number; deviation: number } | undefined

  constructor(sheet: SheetModel, ranges: readonly CellRange[]) {
    this.sheet = sheet
    this.ranges = ranges
  }

  /** In ascending order. */
  get numbers(): Float64Array {
    this.sortedNumbers ??= ascending(this.values().filter((value) => typeof value === 'number'))
    return this.sortedNumbers
  }

  /** Only for a population that has numbers. */
  get spread(): { mean: number; deviation: number } {
    this.moments ??= { mean: mean([...this.numbers]), deviation: populationDeviation([...this.numbers]) }
    return this.moments
  }

  countOf(value: CellValue): number {
    if (!this.counts) {
      this.counts = new Map()
      for (const key of this.values().map(keyOf)) this.counts.set(key, (this.counts.get(key) ?? 0) + 1)
    }
    return this.counts.get(keyOf(value)) ?? 0
  }

  private values(): CellValue[] {
    const { cells } = this.sheet
    const values: CellValue[] = []
    for (const range of this.ranges)
      cells.forEach(range, (_row, _col, tile, slot) => void values.push(cells.valueIn(tile, slot)))
    return values
  }
}
