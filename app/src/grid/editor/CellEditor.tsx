import { type CellFormat, nearestPaletteColor } from '@keepsheet/engine'
import {
  type CSSProperties,
  type PointerEvent,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useLayoutEffect,
  useRef,
} from 'react'
import { useDocument } from '../../core/document/document.ts'
import { type Entry, useEntry } from '../../core/sheet/entry.ts'
import { clientRectOf } from '../../core/sheet/grid-handle.ts'
import { mergeAt, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { startsWithEquals } from '../../protocol/entry.ts'
import { type FontChange, fontAfter } from '../../protocol/formatting/entry-runs.ts'
import { useVisibleCells } from '../data/visible-cells.ts'
import { backdropOf, PAPER } from '../paint/fills.ts'
import { cssFont, fontFamilies, fontPixels } from '../paint/fonts.ts'
import { LINE_HEIGHT } from '../paint/measure.ts'
import { formatAt } from '../paint/scene.ts'
import { DOWN, inkOf } from '../paint/text-element.ts'
import { isWrapped } from '../paint/text-layout.ts'
import { viewMoves } from '../view/grid-view.ts'
import './cell-editor.css'
import { listenToKeys } from '../input/keyboard.ts'
import { EntryField } from './EntryField.tsx'
import { emphasisOf } from './run-look.ts'

const LEAST_FONT_SIZE = 9
const LEAST_WIDTH = 120
const SCROLL_BAR = 16

/** The cell's own look, unless its text would be hard to read in it: a formula's colours need white paper. */
function lookOf(format: CellFormat, scale: number, isFormula: boolean): CSSProperties {
  const { font, fill, horizontalAlignment, verticalAlignment } = format
  const [ink, paper] = [inkOf(font.color), backdropOf(fill)]
  const size = Math.max(fontPixels(font) * scale, LEAST_FONT_SIZE)
  const keepsSide = !isFormula && (horizontalAlignment === 'center' || horizontalAlignment === 'right')
  return {
    font: cssFont(font, size, String(LINE_HEIGHT)),
    textAlign: keepsSide ? horizontalAlignment : 'start',
    alignContent: `safe ${DOWN[verticalAlignment]}`,
    ...(isFormula || ink === paper ? { color: inkOf('auto'), background: PAPER } : { color: ink, background: paper }),
  }
}

/** Only the cell's own font can have a colour that the palette lacks, so runs are shown as they will be saved. */
function runLookOf(
  format: CellFormat,
  scale: number,
  changes: readonly FontChange[],
  isOwnFont: boolean,
): CSSProperties {
  const font = fontAfter(format, changes)
  const { palette = [], paletteIsFull } = useDocument.getState().summary ?? {}
  const ink = inkOf(paletteIsFull && !isOwnFont ? nearestPaletteColor(palette, font.color) : font.color)
  return {
    ...emphasisOf(font, Math.max(fontPixels(font) * scale, LEAST_FONT_SIZE)),
    fontFamily: fontFamilies(font),
    color: ink === lookOf(format, scale, false).background ? undefined : ink,
  }
}

/** Lays the editor over its cell, from where it grows with its text. It stays in view when the cell does not. */
function place(editor: HTMLElement, { cell: { row, col } }: Entry, wraps: boolean): void {
  const cell = clientRectOf(mergeAt(row, col))
  const host = editor.parentElement?.getBoundingClientRect()
  if (!cell || !host) return
  const rightToLeft = useSheetLayout.getState().layout?.view.rightToLeft
  const [width, height] = [host.width - SCROLL_BAR, host.height - SCROLL_BAR]
  const within = (at: number, most: number): number => Math.max(0, Math.min(at, most))
  const start = within(
    rightToLeft ? host.right - cell.right : cell.left - host.left,
    width - Math.min(cell.width, LEAST_WIDTH),
  )
  const top = within(cell.top - host.top, height - Math.min(cell.height, LEAST_WIDTH))
  Object.assign(editor.style, {
    left: rightToLeft ? 'auto' : `${start - 2}px`,
    right: rightToLeft ? `${start - 2}px` : 'auto',
    top: `${top - 2}px`,
    minWidth: `${Math.min(cell.width, width - start) + 3}px`,
    maxWidth: `${(wraps ? Math.min(cell.width, width - start) : width - start) + 3}px`,
    minHeight: `${Math.min(cell.height, height - top) + 3}px`,
    maxHeight: `${height - top + 3}px`,
  })
}

function keepFocus(event: PointerEvent): void {
  if (event.target === event.currentTarget) event.preventDefault()
  keepOwnMenu(event)
}

/** A right click or a long press on the text asks for the browser's menu for text, and not for that of the cells. */
function keepOwnMenu(event: SyntheticEvent): void {
  if (useEntry.getState().entry) event.stopPropagation()
}

/**
 * The grid's text field. It holds the focus even while there is no entry and it is unseen, so that the first key of an
 * entry, or of an input method's composition, lands in it like any other.
 */
export function CellEditor(): ReactNode {
  const entry = useEntry((state) => state.entry)
  const sheet = useSheetLayout((state) => state.sheet)
  const editor = useRef<HTMLDivElement>(null)
  const shown = entry?.sheet === sheet ? entry : undefined
  const scene = useVisibleCells((state) => shown && state.scene)
  const format = shown && scene && formatAt(scene, shown.cell.row, shown.cell.col)
  const isFormula = startsWithEquals(shown?.text ?? '')
  const wraps = format !== undefined && isWrapped(format) && !isFormula

  useEffect(() => (editor.current ? listenToKeys(editor.current) : undefined), [])

  useLayoutEffect(() => {
    const element = editor.current
    if (!element || !shown) return undefined
    place(element, shown, wraps)
    return viewMoves.subscribe(() => place(element, shown, wraps))
  }, [shown, wraps])

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only keeps events of the field inside from going further
    <div
      ref={editor}
      onContextMenu={keepOwnMenu}
      onPointerDown={keepFocus}
      className={shown ? 'cell-editor is-open' : 'cell-editor'}
      style={format && scene && lookOf(format, scene.geometry.scale, isFormula)}
    >
      <EntryField
        source="cell"
        lookOf={(changes, start) => {
          const [, second] = shown?.runs ?? []
          const isOwnFont = !second || (start < second.start && changes.length === 0)
          return format && scene ? runLookOf(format, scene.geometry.scale, changes, isOwnFont) : {}
        }}
        data-grid-input=""
        data-focus-home=""
        aria-label="Cell editor"
        aria-describedby="active-cell-description"
      />
    </div>
  )
}
