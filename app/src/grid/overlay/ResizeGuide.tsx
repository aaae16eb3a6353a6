import type { ReactNode } from 'react'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { useViewport } from '../../core/sheet/viewport.ts'
import { useResizing } from '../input/resizing.ts'
import { OnSheet } from './OnSheet.tsx'

const LABEL_GAP = 6

/** Shows where a dragged edge will land. */
export function ResizeGuide(): ReactNode {
  const { drag } = useResizing()
  const geometry = useSheetLayout((state) => state.geometry)
  if (!drag || !geometry) return null
  const { rows, columns, scale } = geometry
  const { top, left } = useViewport.getState().visible
  const at = geometry[drag.axis].start(drag.index) + drag.size
  const line =
    drag.axis === 'rows'
      ? { x: 0, y: at - 1, width: columns.totalSize, height: 1 }
      : { x: at - 1, y: 0, width: 1, height: rows.totalSize }
  const [x, y] = drag.axis === 'rows' ? [columns.end(left), at] : [at, rows.end(top)]
  return (
    <>
      <OnSheet rect={line} className="resize-guide" />
      <OnSheet rect={{ x: x + LABEL_GAP, y: y + LABEL_GAP, width: 1, height: 1 }} className="resize-label">
        <span>{drag.size === 0 ? 'Hide' : `${Math.round(drag.size / scale)} px`}</span>
      </OnSheet>
    </>
  )
}
