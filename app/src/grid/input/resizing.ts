import { type CellRange, columnsRange, isWholeColumns, isWholeRows, rowsRange } from '@keepsheet/engine'
import { create } from 'zustand'
import { useSelection } from '../../core/sheet/selection.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { NAMES } from '../layout/navigation.ts'
import { fitColumns, fitRows, resizeRowsOrColumns } from '../layout/sizing.ts'
import { trackPointer } from '../view/drag.ts'
import type { GridView } from '../view/grid-view.ts'
import type { Hit } from '../view/scroller.ts'

/** The far edge of a row or column, where it meets the headings. */
export interface Edge {
  readonly axis: AxisName
  readonly index: number
}

/** The edge that is being dragged, and its line's size in sheet pixels. */
export const useResizing = create<{ readonly drag: (Edge & { readonly size: number }) | undefined }>(() => ({
  drag: undefined,
}))

const GRIP = 4

export function edgeAt({ scene }: GridView, { before, pixel }: Hit): Edge | undefined {
  if (before.rows === before.columns) return undefined
  const axis = before.rows ? 'columns' : 'rows'
  const lines = scene.geometry[axis]
  const index = lines.indexAt(pixel[axis])
  const grip = Math.min(GRIP, lines.size(index) / 4)
  if (lines.end(index) - pixel[axis] <= grip) return { axis, index }
  // Just past an edge is the line before, even if it is hidden: dragging brings it back.
  return index > 0 && pixel[axis] - lines.start(index) < grip ? { axis, index: index - 1 } : undefined
}

/** An edge among selected lines stands for all of them. */
function rangesAt({ axis, index }: Edge): CellRange[] {
  const { low, high } = NAMES[axis]
  const whole = useSelection.getState().ranges.filter(axis === 'rows' ? isWholeRows : isWholeColumns)
  if (whole.some((range) => range[low] <= index && index <= range[high])) return whole
  return [(axis === 'rows' ? rowsRange : columnsRange)(index, index)]
}

export function fitAtEdge(edge: Edge): Promise<void> {
  return (edge.axis === 'rows' ? fitRows : fitColumns)(rangesAt(edge))
}

export function dragEdge(view: GridView, start: PointerEvent, edge: Edge): void {
  const { geometry } = view.scene
  const original = geometry[edge.axis].size(edge.index)
  const sizeAt = ({ clientX, clientY }: PointerEvent): number => {
    const moved =
      edge.axis === 'rows' ? clientY - start.clientY : (clientX - start.clientX) * (view.rightToLeft ? -1 : 1)
    return Math.max(0, Math.round(original + moved))
  }
  const cancel = (): void => useResizing.setState({ drag: undefined })
  trackPointer(start, {
    move: (event) => useResizing.setState({ drag: { ...edge, size: sizeAt(event) } }),
    end(event) {
      cancel()
      if (sizeAt(event) !== original)
        void resizeRowsOrColumns(edge.axis, rangesAt(edge), sizeAt(event) / geometry.scale)
    },
    cancel,
  })
}
