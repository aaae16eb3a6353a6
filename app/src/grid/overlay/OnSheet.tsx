import type { CellRange } from '@keepsheet/engine'
import type { CSSProperties, HTMLAttributes, ReactNode } from 'react'
import { createPortal } from 'react-dom'
import type { Rect } from '../../core/sheet/geometry.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { paneRect, usePanes } from '../view/panes.ts'

type Place = { readonly range: CellRange; readonly rect?: never } | { readonly rect: Rect; readonly range?: never }

const touches = (a: Rect, b: Rect): boolean =>
  b.width > 0 &&
  b.height > 0 &&
  a.x < b.x + b.width &&
  a.y < b.y + b.height &&
  a.x + Math.max(a.width, 1) > b.x &&
  a.y + Math.max(a.height, 1) > b.y

/**
 * A box over some cells, which scrolls with them. It may stand anywhere in the React tree: it is shown in each pane
 * that it touches, cut off at the pane's edge. It lets the pointer through unless its style says otherwise.
 */
export function OnSheet({ range, rect, style, ...rest }: Place & HTMLAttributes<HTMLDivElement>): ReactNode {
  const geometry = useSheetLayout((state) => state.geometry)
  const panes = usePanes((state) => state.panes)
  if (!geometry) return null
  const box = rect ?? geometry.rectOf(range)
  return panes.map((pane, index) => {
    const bounds = paneRect(pane, geometry)
    if (!touches(box, bounds)) return null
    const place: CSSProperties = {
      position: 'absolute',
      insetInlineStart: box.x - bounds.x,
      top: box.y - bounds.y,
      width: box.width,
      height: box.height,
    }
    return createPortal(<div {...rest} style={{ ...place, ...style }} />, pane.overlay, index)
  })
}
