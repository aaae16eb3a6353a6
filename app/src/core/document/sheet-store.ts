import type { BookChangeKind, SheetChangeKind } from '@keepsheet/engine'
import { useEffect } from 'react'
import type { StoreApi, UseBoundStore } from 'zustand'
import { create } from 'zustand'
import type { SheetId } from '../../protocol/document.ts'
import { onDocumentChange, useDocument } from './document.ts'
import { showError } from './errors.ts'

interface SheetQuery<State> {
  /** The state while no worksheet is shown, and until the worker has answered. */
  readonly empty: State
  readonly load: (sheet: SheetId) => Promise<State>
  /** The changes, to the sheet or to the workbook, after which it is loaded again. */
  readonly after: readonly (SheetChangeKind | BookChangeKind)[]
}

export type SheetStore<State> = UseBoundStore<StoreApi<State>> & { readonly query: SheetQuery<State> }

/** The page's copy of one part of the active sheet, such as its notes, so that a key can act on it without waiting. */
export function createSheetStore<State>(query: SheetQuery<State>): SheetStore<State> {
  return Object.assign(
    create<State>(() => query.empty),
    { query },
  )
}

/** Keeps a sheet store up to date for as long as the component is mounted. One component does this for each store. */
export function useSheetStoreUpdates<State>(store: SheetStore<State>): void {
  const sheet = useDocument((state) => state.sheetId)
  useEffect(() => {
    if (sheet === undefined) return undefined
    const { empty, load, after } = store.query
    let isWanted = true
    const refresh = (): void => void load(sheet).then((state) => isWanted && store.setState(state, true), showError)
    refresh()
    const unsubscribe = onDocumentChange(({ book, sheets }) => {
      const kinds: string[] = [...book, ...sheets.flatMap((change) => (change.sheet === sheet ? change.kinds : []))]
      if (after.some((kind) => kinds.includes(kind))) refresh()
    })
    return () => {
      isWanted = false
      unsubscribe()
      store.setState(empty, true)
    }
  }, [sheet, store])
}
