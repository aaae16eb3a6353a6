import { boundingRange, type CellRange, cellRange, containsRange, rangeName, sameRange } from '@keepsheet/engine'
import type { CSSProperties, PointerEvent, ReactNode } from 'react'
import type { Rect } from '../../core/sheet/geometry.ts'
import { trackCellDrag } from '../../core/sheet/grid-handle.ts'
import { currentRange, setSelection, useSelection } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { OnSheet } from './OnSheet.tsx'

/** Cuts the active cell out of a range's tint. */
function holeIn(outer: Rect, hole: Rect, rightToLeft: boolean): CSSProperties {
  const x = rightToLeft ? outer.x + outer.width - hole.x - hole.width : hole.x - outer.x
  const y = hole.y - outer.y
  return {
    clipPath: `path(evenodd,"M0 0h${outer.width}v${outer.height}H0zM${x} ${y}h${hole.width}v${hole.height}H${x}z")`,
  }
}

/** A finger has no Shift key and its drag scrolls, so it stretches the selection by a grip. */
function stretchByGrip(event: PointerEvent, { bottom, right }: CellRange): void {
  const anchor = cellRange(bottom, right)
  trackCellDrag(event.nativeEvent, {
    move({ row, col }) {
      const range = boundingRange(anchor, cellRange(row, col))
      setSelection({ ranges: [range], active: { row: range.top, col: range.left } })
    },
  })
}

export function SelectionMarks(): ReactNode {
  const selection = useSelection()
  const { geometry, merges, layout, sheet } = useSheetLayout()
  if (!geometry || !layout || selection.sheet !== sheet) return null
  const { active, ranges } = selection
  const cell = merges.at(active.row, active.col) ?? cellRange(active.row, active.col)
  const framed = ranges.length === 1 ? currentRange(selection) : cell
  const { x, y } = geometry.rectOf(framed)
  const tint = (range: CellRange): CSSProperties | undefined =>
    containsRange(range, cell)
      ? holeIn(geometry.rectOf(range), geometry.rectOf(cell), layout.view.rightToLeft)
      : undefined
  return (
    <>
      {[...new Map(ranges.map((range) => [rangeName(range), range])).values()].map(
        (range) =>
          !sameRange(range, cell) && (
            <OnSheet key={rangeName(range)} range={range} className="selection-tint" style={tint(range)} />
          ),
      )}
      <OnSheet
        range={framed}
        className={`selection-frame${x === 0 || x === geometry.columns.frozenSize ? ' is-at-start' : ''}${y === 0 || y === geometry.rows.frozenSize ? ' is-at-top' : ''}`}
      >
        <div className="selection-grip" onPointerDown={(event) => stretchByGrip(event, framed)} />
      </OnSheet>
    </>
  )
}
