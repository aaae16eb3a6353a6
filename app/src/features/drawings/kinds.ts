import type { Drawing, DrawingContent } from '@keepsheet/engine'
import type { ComponentType } from 'react'
import { create } from 'zustand'
import type { Watchable } from '../../core/actions/action.ts'
import type { Size } from './placement.ts'

export interface DrawingProps extends Size {
  readonly drawing: Drawing
  /** The zoom, with 1 for 100%. */
  readonly scale: number
}

/** What another feature lends to one kind of drawing. Selecting, moving, copying and deleting are the same for all. */
export interface DrawingKind {
  /** Fills a positioned parent, on the active sheet or on its printed pages. */
  readonly View: ComponentType<DrawingProps>
  /** What a double click or Enter does. */
  readonly open?: (drawing: Drawing) => unknown
  /** What a screen reader says of it. */
  readonly describe?: (drawing: Drawing) => string | undefined
  /** The store that `describe` reads. */
  readonly watch?: Watchable
  /** Awaited before printing, so that `View` draws at its first render. */
  readonly prepare?: () => Promise<unknown>
}

const kinds = new Map<DrawingContent['kind'], DrawingKind>()

/** Changes whenever a kind may describe its drawings differently. */
export const useDescriptionVersion = create<number>(() => 0)

export function registerDrawingKind(kind: DrawingContent['kind'], handlers: DrawingKind): void {
  kinds.set(kind, handlers)
  handlers.watch?.subscribe(() => useDescriptionVersion.setState((version) => version + 1, true))
}

export const kindOf = ({ content }: Drawing): DrawingKind | undefined => kinds.get(content.kind)
