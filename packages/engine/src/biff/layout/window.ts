import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u8, u16, words } from '../../binary/bytes.ts'
import type { SheetCursor, SheetView } from '../../model/layout.ts'
import { type CellAddress, type CellRange, cellRange, containsCell, LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

/** [MS-XLS] 2.4.346. */
export const WINDOW2 = bitLayout({
  showFormulas: [0, 0, 1],
  showGridlines: [0, 1, 1],
  showHeaders: [0, 2, 1],
  isFrozen: [0, 3, 1],
  showZeros: [0, 4, 1],
  hasDefaultGridColor: [0, 5, 1],
  rightToLeft: [0, 6, 1],
  isFrozenWithoutSplit: [0, 8, 1],
  isSelected: [0, 9, 1],
  isActive: [0, 10, 1],
  isPageBreakPreview: [0, 11, 1],
  row: [2, 0, 16],
  col: [4, 0, 8],
  gridColor: [6, 0, 16],
  normalZoom: [12, 0, 16],
})

export const PLAIN_WINDOW2: BiffRecord = { id: Id.window2, data: words(0x00b6, 0, 0, 0x40, 0, 0, 0, 0, 0) }

/** [MS-XLS] 2.4.189. */
const PANE = bitLayout({ columns: [0, 0, 16], rows: [2, 0, 16], row: [4, 0, 16], col: [6, 0, 8], active: [8, 0, 8] })
const Pane = { bottomRight: 0, topRight: 1, bottomLeft: 2, topLeft: 3 } as const

const MAX_SELECTED_RANGES = 1369

/** The records of a sheet's first window. Further windows have their own, which stay as they are. */
class Window {
  readonly window2: BiffRecord
  readonly pane: BiffRecord | undefined
  readonly zoom: BiffRecord | undefined
  readonly selections: readonly BiffRecord[]

  constructor({ records }: RecordList) {
    const start = records.findIndex(({ id }) => id === Id.window2)
    const end = records.findIndex(({ id }, index) => index > start && id === Id.window2)
    const own = records.slice(Math.max(start, 0), end < 0 ? undefined : end)
    this.window2 = records[start] ?? PLAIN_WINDOW2
    this.pane = own.find(({ id }) => id === Id.pane)
    this.zoom = own.find(({ id }) => id === Id.scl)
    this.selections = own.filter(({ id }) => id === Id.selection)
  }

  get activePane(): number {
    return this.pane ? PANE.read(this.pane.data).active : Pane.topLeft
  }

  /** Puts `followers` where the last of the old ones stood. Zoom and panes that did not change stay in their places. */
  replace(records: RecordList, window2: BiffRecord, followers: readonly (BiffRecord | undefined)[]): void {
    const staying = followers.includes(this.zoom) && followers.includes(this.pane) ? [this.zoom, this.pane] : []
    const old = new Set([this.zoom, this.pane, ...this.selections])
    const last = records.records.findLast((record) => old.has(record)) ?? this.window2
    const added = followers.filter((record): record is BiffRecord => record !== undefined && !staying.includes(record))
    records.revise((record) => {
      if (record === this.window2) return record === last ? [window2, ...added] : window2
      const kept = old.has(record) && !staying.includes(record) ? [] : [record]
      return record === last ? [...kept, ...added] : kept
    })
  }
}

/** [MS-XLS] 2.4.248. */
function readSelection(data: Uint8Array): Pick<SheetCursor, 'activeCell' | 'selection'> {
  const activeCell = { row: u16(data, 1), col: u8(data, 3) }
  const length = Math.max(0, Math.min(u16(data, 7), Math.floor((data.length - 9) / 6)))
  const selection = Array.from({ length }, (_, index): CellRange => {
    const at = 9 + 6 * index
    return { top: u16(data, at), left: u8(data, at + 4), bottom: u16(data, at + 2), right: u8(data, at + 5) }
  }).filter((range) => range.top <= range.bottom && range.left <= range.right)
  const holdsActiveCell = selection.some((range) => containsCell(range, activeCell.row, activeCell.col))
  return { activeCell, selection: holdsActiveCell ? selection : [cellRange(activeCell.row, activeCell.col)] }
}

function selectionRecord(pane: number, { activeCell: { row, col }, selection }: SheetCursor): BiffRecord {
  const ranges = selection.length <= MAX_SELECTED_RANGES ? selection : [cellRange(row, col)]
  const active = Math.max(
    0,
    ranges.findIndex((range) => containsCell(range, row, col)),
  )
  const out = new ByteWriter().u8(pane).u16(row).u16(col).u16(active).u16(ranges.length)
  for (const { top, bottom, left, right } of ranges) out.u16(top).u16(bottom).u8(left).u8(right)
  return { id: Id.selection, data: out.finish() }
}

function frozenPane({ frozenRows, frozenColumns, frozenOrigin }: SheetView): BiffRecord | undefined {
  if (frozenRows === 0 && frozenColumns === 0) return undefined
  const active = frozenRows === 0 ? Pane.topRight : frozenColumns === 0 ? Pane.bottomLeft : Pane.bottomRight
  const [row, col] = [
    Math.min(frozenOrigin.row + frozenRows, LAST_ROW),
    Math.min(frozenOrigin.col + frozenColumns, LAST_COLUMN),
  ]
  return { id: Id.pane, data: PANE.write(10, { columns: frozenColumns, rows: frozenRows, row, col, active }) }
}

/** The panes that stand beside each active one when panes are frozen, in the order in which Excel lists them. */
const OTHER_PANES: Readonly<Record<number, readonly number[]>> = {
  [Pane.bottomRight]: [Pane.topLeft, Pane.topRight, Pane.bottomLeft],
  [Pane.topRight]: [Pane.topLeft],
  [Pane.bottomLeft]: [Pane.topLeft],
}

const sameAddress = (a: CellAddress, b: CellAddress): boolean => a.row === b.row && a.col === b.col

export const windowCodec: SheetCodec<'view' | 'cursor'> = {
  read(records, { formats }) {
    const window = new Window(records)
    const bits = WINDOW2.read(window.window2.data)
    const pane = bits.isFrozen && window.pane ? PANE.read(window.pane.data) : undefined
    const frozenRows = Math.min(pane?.rows ?? 0, LAST_ROW - bits.row)
    const frozenColumns = Math.min(pane?.columns ?? 0, LAST_COLUMN - bits.col)
    const scale = window.zoom && Math.round((100 * u16(window.zoom.data, 0)) / (u16(window.zoom.data, 2) || 100))
    const zoom = (bits.isPageBreakPreview ? bits.normalZoom : scale) || 100
    const selection = window.selections.find(({ data }) => data[0] === window.activePane) ?? window.selections[0]
    return {
      view: {
        frozenRows,
        frozenColumns,
        frozenOrigin: { row: frozenRows ? bits.row : 0, col: frozenColumns ? bits.col : 0 },
        showGridlines: bits.showGridlines === 1,
        showHeaders: bits.showHeaders === 1,
        showZeros: bits.showZeros === 1,
        showFormulas: bits.showFormulas === 1,
        rightToLeft: bits.rightToLeft === 1,
        gridColor: bits.hasDefaultGridColor ? 'auto' : formats.color(bits.gridColor),
      },
      cursor: {
        ...readSelection(selection?.data ?? words()),
        scroll: { row: pane && frozenRows ? pane.row : bits.row, col: pane && frozenColumns ? pane.col : bits.col },
        zoom: Math.min(Math.max(zoom, 10), 400),
      },
    }
  },

  write(records, { parts: { view, cursor }, kind }, original) {
    if (kind === 'chart' || kind === 'module') return
    const window = new Window(records)
    const { gridColor: _, frozenRows, frozenColumns, frozenOrigin, ...flags } = view
    const refrozen =
      frozenRows !== original.view.frozenRows ||
      frozenColumns !== original.view.frozenColumns ||
      !sameAddress(frozenOrigin, original.view.frozenOrigin)
    const pane = refrozen ? frozenPane(view) : window.pane
    const activePane = pane ? PANE.read(pane.data).active : Pane.topLeft
    const rezoomed = cursor.zoom !== original.cursor.zoom
    const isPreview = WINDOW2.read(window.window2.data).isPageBreakPreview === 1
    // The Pane record is left alone unless the panes change, so scrolling past frozen lines is not saved.
    const data = WINDOW2.write(window.window2.data, {
      ...flags,
      row: frozenRows ? frozenOrigin.row : cursor.scroll.row,
      col: frozenColumns ? frozenOrigin.col : cursor.scroll.col,
      ...(refrozen && { isFrozen: pane !== undefined, isFrozenWithoutSplit: pane !== undefined }),
      ...(rezoomed && { normalZoom: cursor.zoom }),
    })
    const zoom = rezoomed && !isPreview ? { id: Id.scl, data: words(cursor.zoom, 100) } : window.zoom
    const others = refrozen
      ? (OTHER_PANES[activePane] ?? []).map((other) => selectionRecord(other, cursor))
      : window.selections.filter((selection) => selection.data[0] !== activePane)
    window.replace(records, { ...window.window2, data }, [zoom, pane, ...others, selectionRecord(activePane, cursor)])
  },
}
