import type { ChartCells } from '../../formula/chart-cells.ts'
import { Area } from '../../formula/values/operand.ts'
import type { CellStore } from '../../model/cell-store.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { SaveDraft } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { ChartDraft } from './draft.ts'
import { Role } from './layouts.ts'
import { seriesText } from './new-records.ts'
import { allSeries } from './read-series.ts'
import { formulaOf, linkOf, storedText } from './reader.ts'
import { storable } from './stored-values.ts'
import { type ChartNode, reviseChildren } from './tree.ts'

/** Tells whether some cells are no longer as the file had them. */
type ChangeTest = (cells: ChartCells) => boolean

function changeTest({ book, originalSheets }: SaveDraft): ChangeTest {
  const originals = new Map<SheetModel, CellStore>()
  function hasChanged({ sheet, range }: Area): boolean {
    if (!originalSheets.includes(sheet)) return true
    if (sheet.cellVersion === 0) return false
    const before = originals.get(sheet) ?? sheet.source.loadCells().cells
    originals.set(sheet, before)
    // The row and column after the range count too, since a name that measures its list may have shrunk.
    const near = { ...range, bottom: range.bottom + 1, right: range.right + 1 }
    const isSame = (row: number, col: number): boolean => before.valueAt(row, col) === sheet.cells.valueAt(row, col)
    return !before.forEach(near, isSame) || !sheet.cells.forEach(near, isSame)
  }
  const isEdited = book.sheets.some(({ cellVersion }) => cellVersion > 0)
  return ({ grids }) => grids.some((grid) => (grid instanceof Area ? hasChanged(grid) : isEdited))
}

/** Empty cells at the end are not always stored. */
const isSameList = (stored: readonly CellValue[], values: readonly CellValue[]): boolean =>
  stored.length <= values.length && values.every((value, at) => storable(value) === (stored[at] ?? null))

/** The same records if nothing that they store is out of date. */
function refreshed(
  records: readonly BiffRecord[],
  sheet: SheetModel,
  hasChanged: ChangeTest | undefined,
): readonly BiffRecord[] {
  const draft = new ChartDraft(records, sheet)
  const { reader } = draft
  let isStale = false
  for (const { node, index } of allSeries(draft.chart))
    for (const role of [Role.values, Role.categories, Role.sizes]) {
      const stored = reader.stored.get(role)?.get(index)
      const cells = stored && reader.seriesCells(node, role)
      const values = cells?.levels[0]
      if (!stored || !cells || !values || isSameList(stored.values, values) || hasChanged?.(cells) === false) continue
      draft.storedValues(role).set(index, { ...stored, values })
      isStale = true
    }
  function withPresentText(node: ChartNode): ChartNode {
    if (!node.children) return node
    const revised = { ...node, children: node.children.map(withPresentText) }
    const link = linkOf(node, Role.name)
    const cells = formulaOf(link) && storedText(node) !== undefined && reader.cells(link, { skipsHidden: false })
    const text = cells && reader.linkedText(node)
    if (!cells || typeof text !== 'string' || storable(text) === storedText(node) || hasChanged?.(cells) === false)
      return revised
    isStale = true
    return reviseChildren(revised, Id.chartSeriesText, () => seriesText(text))
  }
  draft.chart = withPresentText(draft.chart)
  return isStale ? draft.finish() : records
}

const isChart = ({ id, nested }: BiffRecord): boolean => id === Id.bof && nested !== undefined

/** Stores anew the values and names that charts keep of cells that have changed. Other charts stay byte for byte. */
export function refreshCharts(draft: SaveDraft): void {
  const { book } = draft
  if (!book.sheets.some(({ cellVersion }) => cellVersion > 0)) return
  const hasChanged = changeTest(draft)
  function refresh(
    records: readonly BiffRecord[],
    sheet: SheetModel,
    original: readonly BiffRecord[] | undefined,
  ): readonly BiffRecord[] {
    // A chart that was made, edited or relinked in this session is compared with its cells alone.
    const isUntouched = original?.length === records.length && original.every((record, at) => record === records[at])
    try {
      return refreshed(records, sheet, isUntouched ? hasChanged : undefined)
    } catch (error) {
      if (error instanceof WorkbookError) return records
      throw error
    }
  }
  for (const sheet of book.sheets) {
    const original = draft.originalRecords(sheet)
    const list = draft.sheet(sheet)
    if (sheet.kind === 'chart') {
      const records = refresh(list.records, sheet, original.records)
      if (records !== list.records) list.replace(() => true, records)
    } else if (list.first(isChart)) {
      const originals = new Set(original.all(isChart).map(({ nested }) => nested))
      list.revise((record) => {
        const { nested } = record
        const records = isChart(record) && nested && refresh(nested, sheet, originals.has(nested) ? nested : undefined)
        return records && records !== nested ? { ...record, nested: records } : record
      })
    }
  }
}
