import { type PointerEvent, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import type { SheetId } from '../../protocol/document.ts'

const THRESHOLD = 6
const SCROLL_STEP = 10

interface TabDrag {
  readonly sheet: SheetId
  /** The tab whose place it would take, and on which side of that one it would land. */
  readonly target: SheetId
  readonly side: 'before' | 'after'
}

function dragAt(tab: HTMLElement, x: number): TabDrag {
  const tabs = [...(tab.parentElement?.querySelectorAll<HTMLElement>('[data-sheet]') ?? [])]
  const over = tabs.find((other) => x < other.getBoundingClientRect().right) ?? tabs.at(-1) ?? tab
  return {
    sheet: Number(tab.dataset.sheet),
    target: Number(over.dataset.sheet),
    side: tabs.indexOf(over) > tabs.indexOf(tab) ? 'after' : 'before',
  }
}

/** Reorders tabs with the mouse. A finger scrolls the strip instead, and moves a sheet from its menu. */
export function useTabDrag(): [drag: TabDrag | undefined, start: (event: PointerEvent<HTMLElement>) => void] {
  const [drag, setDrag] = useState<TabDrag>()

  function start({ currentTarget: tab, clientX: startX, button, pointerType }: PointerEvent<HTMLElement>): void {
    const strip = tab.parentElement
    if (button !== 0 || pointerType === 'touch' || !strip) return
    const stop = new AbortController()
    const options = { signal: stop.signal, capture: true }
    let x: number | undefined

    const trackPointer = (): void => {
      if (stop.signal.aborted || x === undefined) return
      const { left, right } = strip.getBoundingClientRect()
      strip.scrollLeft += x < left ? -SCROLL_STEP : x > right ? SCROLL_STEP : 0
      const next = dragAt(tab, x)
      setDrag((shown) => (shown?.target === next.target ? shown : next))
      requestAnimationFrame(trackPointer)
    }
    const end = (): void => {
      stop.abort()
      setDrag(undefined)
    }
    const move = ({ clientX }: MouseEvent): void => {
      if (x === undefined && Math.abs(clientX - startX) < THRESHOLD) return
      if (x === undefined) requestAnimationFrame(trackPointer)
      x = clientX
    }
    const drop = (): void => {
      end()
      const { sheet, target } = dragAt(tab, x ?? startX)
      if (x !== undefined && sheet !== target) void engine.sheets.move(sheet, target)
    }
    window.addEventListener('pointermove', move, options)
    window.addEventListener('pointerup', drop, options)
    window.addEventListener('pointercancel', end, options)
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && end(), options)
  }

  return [drag, start]
}
