import { setZoom, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import type { GridView } from '../view/grid-view.ts'

/** A pinch that ends so near to 100 % means it. */
const SNAP = 6

interface Grip {
  readonly x: number
  readonly y: number
  readonly spread: number
}

function gripOf([a, b]: Iterable<Touch>): Grip | undefined {
  if (!a || !b) return undefined
  const spread = Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY))
  return { x: (a.clientX + b.clientX) / 2, y: (a.clientY + b.clientY) / 2, spread }
}

function followPinch(view: GridView, touches: TouchList, start: Grip): void {
  const listening = new AbortController()
  const options = { signal: listening.signal, passive: false }
  const { zoom } = useSheetLayout.getState()
  const { cell, pixel } = view.scroller.hit(start.x, start.y)
  const held = { rows: cell.row, columns: cell.col }
  const shareOf = (axis: 'rows' | 'columns'): number => {
    const lines = view.scene.geometry[axis]
    return (pixel[axis] - lines.start(held[axis])) / Math.max(1, lines.end(held[axis]) - lines.start(held[axis]))
  }
  const share = { rows: shareOf('rows'), columns: shareOf('columns') }
  let grip = start
  let frame = 0

  /** The place that was between the fingers stays there. */
  const zoomTo = (percent: number): void => {
    if (!view.root.isConnected) return
    setZoom(percent)
    const now = view.scroller.hit(grip.x, grip.y).pixel
    const offsetAlong = (axis: 'rows' | 'columns'): number => {
      const lines = view.scene.geometry[axis]
      const wanted = lines.start(held[axis]) * (1 - share[axis]) + lines.end(held[axis]) * share[axis]
      const offset = view.scroller.offset[axis]
      const scrolls = held[axis] >= lines.frozen && now[axis] >= lines.frozenSize
      return scrolls ? Math.max(0, Math.round(offset + wanted - now[axis])) : offset
    }
    view.scrollTo({ rows: offsetAlong('rows'), columns: offsetAlong('columns') })
  }
  const wanted = (): number => (zoom * grip.spread) / start.spread
  const move = (event: Event): void => {
    if (event.cancelable) event.preventDefault()
    grip = gripOf((event as TouchEvent).touches) ?? grip
    cancelAnimationFrame(frame)
    frame = requestAnimationFrame(() => zoomTo(wanted()))
  }
  const end = (): void => {
    listening.abort()
    cancelAnimationFrame(frame)
    if (grip !== start) zoomTo(Math.abs(wanted() - 100) < SNAP ? 100 : wanted())
  }
  // Zooming replaces the cells, and a finger's events go on to the element that it came down on, and no further.
  for (const { target } of touches) {
    target.addEventListener('touchmove', move, options)
    target.addEventListener('touchend', end, options)
    target.addEventListener('touchcancel', end, options)
  }
}

/** Two fingers zoom the sheet, and not the page. */
export function listenForPinch(view: GridView): void {
  const begin = (event: TouchEvent): void => {
    const start = event.touches.length === 2 ? gripOf(event.touches) : undefined
    if (start) followPinch(view, event.touches, start)
  }
  view.root.addEventListener('touchstart', begin, { passive: true })
}
