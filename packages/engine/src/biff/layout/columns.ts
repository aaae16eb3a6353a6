import { bitLayout } from '../../binary/bit-layout.ts'
import { sameBytes, u16, words } from '../../binary/bytes.ts'
import type { ColumnLayout } from '../../model/layout.ts'
import { COLUMN_COUNT, LAST_COLUMN } from '../../model/range.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

/** [MS-XLS] 2.4.53. */
const COL_INFO = bitLayout({
  first: [0, 0, 16],
  last: [2, 0, 16],
  width: [4, 0, 16],
  xf: [6, 0, 16],
  otherFlags: [8, 0, 16],
  hidden: [8, 0, 1],
  bestFit: [8, 2, 1],
  outlineLevel: [8, 8, 3],
  collapsed: [8, 12, 1],
})

const WIDTH_SET_BY_USER = 2

/** Excel pads so many digits of 7 pixels by 5, and rounds up to a multiple of 8 pixels. */
const widthOfDigits = (digits: number): number => Math.floor((Math.ceil((digits * 7 + 5) / 8) * 8 * 256) / 7)

function readDefaultWidth(records: RecordList): number {
  const [exact, digits] = [Id.standardWidth, Id.defColWidth].map((id) => records.first(id)?.data)
  return (exact && u16(exact, 0)) || widthOfDigits(Math.min((digits && u16(digits, 0)) || 8, 254))
}

export const columnsCodec: SheetCodec<'columns' | 'defaultColumnWidth'> = {
  read(records, { formats }) {
    const columns = new Array<ColumnLayout | undefined>(COLUMN_COUNT).fill(undefined)
    for (const { data } of records.all(Id.colInfo)) {
      const { first, last, xf, hidden, bestFit, collapsed, ...rest } = COL_INFO.read(data)
      const layout = {
        ...rest,
        hidden: hidden === 1,
        bestFit: bestFit === 1,
        collapsed: collapsed === 1,
        xf: xf === formats.defaultXf ? undefined : xf,
      }
      columns.fill(layout, first, Math.min(last, LAST_COLUMN) + 1)
    }
    return { columns, defaultColumnWidth: readDefaultWidth(records) }
  },

  write(records, { parts, book }, original) {
    if (parts.defaultColumnWidth !== original.defaultColumnWidth)
      records.put({ id: Id.standardWidth, data: words(parts.defaultColumnWidth) })
    if (parts.columns === original.columns) return
    const infos: BiffRecord[] = []
    parts.columns.forEach((layout, col) => {
      if (!layout) return
      const data = COL_INFO.write(12, {
        otherFlags: WIDTH_SET_BY_USER,
        ...layout,
        xf: layout.xf ?? book.formats.defaultXf,
        first: col,
        last: col,
      })
      const previous = infos.at(-1)?.data
      const isLikePrevious =
        previous && u16(previous, 2) === col - 1 && sameBytes(previous.subarray(4), data.subarray(4))
      if (isLikePrevious) infos.pop()
      infos.push({ id: Id.colInfo, data: isLikePrevious ? COL_INFO.write(previous, { last: col }) : data })
    })
    records.replace(Id.colInfo, infos)
  },
}
