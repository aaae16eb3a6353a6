import { type CellRange, containsRange, heightOf, rangeName, subtractRange, WHOLE_SHEET } from '../../model/range.ts'
import { EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { putContent } from '../cells/contents.ts'
import { assertWholeMerges } from '../cells/merge.ts'
import { Clip } from '../copy/clip.ts'
import { place } from '../copy/paste.ts'
import { Placement } from '../copy/placement.ts'
import { cornerOf } from '../copy/tiling.ts'
import { DIRECTIONS, type Direction, withWholeMerges } from '../queries/region.ts'
import { unfilteredBands } from '../queries/visible.ts'
import { nameLists } from './labels.ts'
import { continueSeries, type Seed } from './series.ts'

/** How cells are continued. */
export interface FillOptions {
  /** 'auto', the default, continues every series but that of a lone number, which 'series' counts up too. */
  readonly mode?: 'auto' | 'series' | 'copy'
  /** Whether formats, merges and rules are filled too, as they are by default. */
  readonly formats?: boolean
  /** For the names of months and days, besides the English ones. */
  readonly language?: string
}

/** Continues `source` over the rest of `extended`, which reaches beyond it on one side. */
export function fillRange(sheet: SheetModel, source: CellRange, extended: CellRange, options: FillOptions): void {
  const { mode = 'auto', formats = true, language = 'en' } = options
  const [area, ...others] = subtractRange(extended, source)
  if (!containsRange(extended, source) || others.length > 0) {
    throw new WorkbookError(
      'invalid-argument',
      `${rangeName(extended)} must hold ${rangeName(source)} and reach beyond it on one side only.`,
    )
  }
  if (!area) return
  const clip = new Clip(sheet, source)
  const bands = unfilteredBands(sheet, area)
  for (const band of bands) {
    place(new Placement(clip, sheet, band, cornerOf(source)), { what: formats ? 'all' : 'formulas', keepsNotes: true })
  }
  // As in Excel, a filtered list is filled with copies.
  const isFiltered = bands.length !== 1 || heightOf(bands[0] ?? area) !== heightOf(area)
  if (mode !== 'copy' && !isFiltered) fillSeries(clip, area, mode === 'series', language)
}

function fillSeries(clip: Clip, area: CellRange, countsLoneNumber: boolean, language: string): void {
  const { sheet, range: source } = clip
  const isVertical = area.left === source.left && area.right === source.right
  const { start, end, sideStart, sideEnd } = EDGES[isVertical ? 'rows' : 'columns']
  const cellAt = (along: number, across: number): [row: number, col: number] =>
    isVertical ? [along, across] : [across, along]
  const options = { date1904: sheet.book.parts.date1904, lists: nameLists(language), countsLoneNumber }
  const filled = clip.cells.bounds(source, true)
  for (let line = filled?.[sideStart] ?? 0; filled && line <= filled[sideEnd]; line++) {
    const seeds = Array.from({ length: source[end] - source[start] + 1 }, (_, index): Seed => {
      const place = cellAt(source[start] + index, line)
      const value = clip.cells.formulaAt(...place) ? null : clip.cells.valueAt(...place)
      return { value, formatString: sheet.book.formats.get(clip.xfAt(...place)).formatString }
    })
    const series = continueSeries(seeds, options)
    for (let along = area[start]; along <= area[end]; along++) {
      const value = series(along - source[start])
      const place = cellAt(along, line)
      if (value !== undefined && sheet.cells.hasContent(...place)) putContent(sheet, ...place, value)
    }
  }
}

/** Ctrl+D and its kin: copies the first line of a range over the others, or into a single line the one before it. */
export function fillWithCopies(sheet: SheetModel, range: CellRange, direction: Direction, formats: boolean): void {
  const { axis, step, edge } = DIRECTIONS[direction]
  const { start, end } = EDGES[axis]
  const lineAt = (line: number): CellRange => ({ ...range, [start]: line, [end]: line })
  const visible = axis === 'rows' ? unfilteredBands(sheet, range).at(step > 0 ? 0 : -1) : range
  if (!visible) return
  const first = visible[step > 0 ? start : end]
  let source = withWholeMerges(sheet, lineAt(first))
  if (containsRange(source, range)) {
    const before = lineAt(source[step > 0 ? start : end] - step)
    if (!containsRange(WHOLE_SHEET, before)) return
    source = withWholeMerges(sheet, before)
  }
  // A merged title over the range would otherwise be filled over the cells beside it too.
  assertWholeMerges(sheet, { ...range, [start]: source[start], [end]: source[end] })
  if (source[edge] !== range[edge])
    fillRange(sheet, source, { ...source, [edge]: range[edge] }, { mode: 'copy', formats })
}
