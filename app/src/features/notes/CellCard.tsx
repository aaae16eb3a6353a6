import './cell-card.css'
import type { CellAddress } from '@keepsheet/engine'
import { type ReactNode, useEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { clientRectOf } from '../../core/sheet/grid-handle.ts'
import { usePointer } from '../../core/sheet/pointer.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { mergeAt } from '../../core/sheet/sheet-layout.ts'
import { useViewport } from '../../core/sheet/viewport.ts'
import { useDialogs } from '../../ui/dialogs.ts'
import { RichText } from '../drawings/index.ts'
import { LinkHint } from '../links/index.ts'
import { noteAt, useNotes } from './sheet-notes.ts'

const GAP = 8
/** Notes are in 8 or 9 points, which is small for a glance. */
const NOTE_SCALE = 1.1

/** The cell that the pointer last entered, or that the keyboard or a finger last made the active one. */
function useCellOfInterest(): CellAddress | undefined {
  const [cell, setCell] = useState<CellAddress>()
  useEffect(() => {
    const listening = new AbortController()
    const { signal } = listening
    document.addEventListener('keydown', ({ key }) => key === 'Escape' && setCell(undefined), { signal })
    for (const type of ['wheel', 'touchmove', 'contextmenu'])
      document.addEventListener(type, () => setCell(undefined), { signal, passive: true })
    const stops = [
      usePointer.subscribe(({ hovered }, before) => hovered !== before.hovered && setCell(hovered)),
      useSelection.subscribe(({ active, sheet }, before) => {
        if (sheet !== before.sheet) setCell(undefined)
        else if (active.row !== before.active.row || active.col !== before.active.col) setCell(active)
      }),
    ]
    return () => {
      listening.abort()
      for (const stop of stops) stop()
    }
  }, [])
  return cell
}

/** Beside the cell, on whichever side has room, or else below it. */
function placeBeside(card: HTMLElement | null, { row, col }: CellAddress): void {
  const cell = clientRectOf(mergeAt(row, col))
  if (!card || !cell) return
  const { offsetWidth: width, offsetHeight: height } = card
  const beside = [cell.right + GAP, cell.left - GAP - width].find((x) => x >= 0 && x + width <= innerWidth)
  card.style.left = `${beside ?? Math.max(0, Math.min(cell.left, innerWidth - width))}px`
  card.style.top = `${Math.max(0, Math.min(beside === undefined ? cell.bottom + GAP : cell.top, innerHeight - height - GAP))}px`
}

/** The note and the link of the cell that the user is looking at. */
export function CellCard(): ReactNode {
  const cell = useCellOfInterest()
  const note = useNotes((notes) => cell && noteAt(cell, notes))
  const found = useQuery(async () => cell && { cell, link: await engine.links.at(activeSheetId(), cell) }, [cell])
  const isTyping = useEntry((state) => state.entry !== undefined)
  const hasDialog = useDialogs((state) => state.stack.length > 0)
  const isHovered = usePointer(({ hovered }) => hovered?.row === cell?.row && hovered?.col === cell?.col)
  useViewport((state) => (note ? state.visible : undefined))
  const link = isHovered && found?.cell === cell ? found?.link : undefined
  const shownNote = note?.visible ? undefined : note
  if (!cell || isTyping || hasDialog || (!shownNote && !link)) return null
  return createPortal(
    <div className="cell-card" role="tooltip" ref={(card) => placeBeside(card, cell)}>
      {shownNote && (
        <div className="note-paper">
          <RichText text={shownNote.text} runs={shownNote.runs} scale={NOTE_SCALE} />
        </div>
      )}
      {link && <LinkHint link={link} />}
    </div>,
    document.body,
  )
}
