import { columnsRange, rowsRange } from '@keepsheet/engine'
import { create } from 'zustand'
import { currentTarget, targetAt, targetIsWhole, targetTouches } from '../../core/sheet/target.ts'
import type { AxisName } from '../../protocol/spans.ts'
import type { Target } from '../../protocol/target.ts'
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
  if (index === 0 || pixel[axis] - lines.start(index) >= grip) return undefined
  // Just past an edge is the line before, even if it is hidden: dragging brings it back, unless a filter hides it.
  const list = axis === 'rows' ? scene.layout.filteredRows : undefined
  const isInList = list && index > list.first && index - 1 <= list.last
  return { axis, index: (isInList ? lines.next(index, -1) : undefined) ?? index - 1 }
}

/** An edge among selected lines stands for all of them. */
function targetOf({ axis, index }: Edge): Target {
  const line = (axis === 'rows' ? rowsRange : columnsRange)(index, index)
  return targetIsWhole(axis) && targetTouches(line) ? currentTarget() : targetAt(line)
}

export function fitAtEdge(edge: Edge): Promise<void> {
  return (edge.axis === 'rows' ? fitRows : fitColumns)(targetOf(edge))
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
        void resizeRowsOrColumns(edge.axis, targetOf(edge), sizeAt(event) / geometry.scale)
    },
    cancel,
  })
}
