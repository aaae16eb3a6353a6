import './hex-view.css'
import type { StorageEntry } from '@keepsheet/engine'
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { hasCode } from '../../protocol/document.ts'
import type { ExploredFile } from '../../protocol/storage.ts'
import { TextField } from '../../ui/fields.tsx'
import { type HexLine, hexLines } from './hex-lines.ts'

const LINE_HEIGHT = 18
/** Narrower than this, a line has 8 bytes and not 16. */
const WIDE_ENOUGH = 550
/** Browsers cap the height of an element, so the scroll bar of a long stream is drawn to scale. */
const MAX_SCROLL = 8_000_000

interface HexViewProps {
  readonly explored: ExploredFile | undefined
  readonly entry: StorageEntry
}

/** Asks the worker for only the lines that are in view. */
export function HexView({ explored, entry }: HexViewProps): ReactNode {
  const scroller = useRef<HTMLElement>(null)
  const [box, setBox] = useState({ width: 0, height: 0 })
  const [position, setPosition] = useState(0)
  const [target, setTarget] = useState('')
  useEffect(() => {
    const observer = new ResizeObserver(([change]) => change && setBox(change.contentRect))
    if (scroller.current) observer.observe(scroller.current)
    return () => observer.disconnect()
  }, [])

  const perLine = box.width < WIDE_ENOUGH ? 8 : 16
  const pageLines = Math.max(1, Math.floor(box.height / LINE_HEIGHT))
  const lastLine = Math.max(0, Math.ceil(entry.size / perLine) - pageLines)
  const scrollRange = Math.min(MAX_SCROLL, lastLine * LINE_HEIGHT)
  const pixelsPerLine = lastLine > 0 ? scrollRange / lastLine : LINE_HEIGHT
  const line = Math.min(lastLine, Math.floor(position / perLine))
  const lines = useQuery(
    () => readAxis(explored, entry, line * perLine, pageLines + 1, perLine),
    [line, pageLines, perLine],
  )

  function goTo(wanted: number): void {
    const next = Math.max(0, Math.min(lastLine, wanted))
    setPosition(next * perLine)
    scroller.current?.scrollTo({ top: next * pixelsPerLine })
  }

  /** A scroll bar that is drawn to scale cannot stand on every line, so the one that `goTo` chose is left alone. */
  function onScroll(): void {
    const top = scroller.current?.scrollTop ?? 0
    if (Math.abs(top - line * pixelsPerLine) >= 1) setPosition(Math.round(top / pixelsPerLine) * perLine)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: pageLines,
      PageUp: -pageLines,
      Home: -Infinity,
      End: Infinity,
    }
    const step = steps[event.key]
    if (step === undefined) return
    event.preventDefault()
    goTo(line + step)
  }

  function changeTarget(text: string): void {
    setTarget(text)
    if (/^(0x)?[\da-f]+$/i.test(text.trim())) goTo(Math.floor(Number.parseInt(text, 16) / perLine))
  }

  return (
    <>
      <section
        ref={scroller}
        className="hex-view"
        aria-label="Bytes"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: scrollRange + box.height }}>
          <div className="hex-lines" style={{ height: box.height, lineHeight: `${LINE_HEIGHT}px` }}>
            {lines?.map(({ offset, bytes, text }) => (
              <div key={offset}>
                <span className="muted">{offset}</span>
                {`  ${bytes}  `}
                <span className="hex-text">{text}</span>
              </div>
            ))}
          </div>
        </div>
      </section>
      <div className="hex-footer">
        <TextField label="Go to offset (hex)" placeholder="0" value={target} onChange={changeTarget} />
      </div>
    </>
  )
}

async function readAxis(
  explored: ExploredFile | undefined,
  { path }: StorageEntry,
  offset: number,
  count: number,
  perLine: number,
): Promise<HexLine[]> {
  try {
    return hexLines(new Uint8Array(await engine.storage.read(explored, path, offset, count * perLine)), offset, perLine)
  } catch (error) {
    // An edit or an undo took the stream away, and the tree has yet to hear of it.
    if (hasCode(error, 'invalid-argument')) return []
    throw error
  }
}
