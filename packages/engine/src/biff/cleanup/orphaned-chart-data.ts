import { u8, u16 } from '../../binary/bytes.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { readCode } from '../cells/formula-group.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { leadsToDeletedCells } from './cell-links.ts'
import type { CleanupDraft } from './cleanup-draft.ts'

const POINT_RECORDS: readonly number[] = [Id.number, Id.label, Id.boolErr]

/**
 * A BRAI links one role of a series (values, categories or sizes) to cells. At the chart's end, each SIIndex names a
 * role, and the points after it give their series as their column ([MS-XLS] 2.2.3.2).
 */
function withoutOrphans(records: readonly BiffRecord[], home: SheetModel): BiffRecord[] {
  const orphanedRoles: boolean[][] = []
  let isOrphaned = false
  let role = -1
  return records.flatMap((record, index) => {
    const { id, data, nested } = record
    if (id === Id.bof && nested) return { ...record, nested: withoutOrphans(nested, home) }
    if (id === Id.chartSeries) orphanedRoles.push([])
    else if (id === Id.chartSiIndex) role = u16(data, 0)
    else if (id === Id.chartBrai) {
      isOrphaned = leadsToDeletedCells(home, readCode(data, 6, data.length))
      const roles = orphanedRoles.at(-1)
      if (roles) roles[u8(data, 0)] = isOrphaned
    }
    const isLinkedText = id === Id.chartSeriesText && records[index - 1]?.id === Id.chartBrai
    const isDropped = isLinkedText ? isOrphaned : POINT_RECORDS.includes(id) && orphanedRoles[u16(data, 2)]?.[role]
    return isDropped ? [] : record
  })
}

/** Drops a chart's copies of cells that were deleted. `refreshCharts` renews those of cells that are still there. */
export function dropOrphanedChartData(draft: CleanupDraft): void {
  for (const sheet of draft.book.sheets) {
    const records = draft.sheet(sheet)
    records.replace(() => true, withoutOrphans(records.records, sheet))
  }
}
