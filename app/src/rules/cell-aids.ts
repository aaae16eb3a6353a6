import { type CellAddress, type Choice, containsCell } from '@keepsheet/engine'
import { create } from 'zustand'
import { activeSheetId, onDocumentChange } from '../state/document.ts'
import { useSelection } from '../state/selection.ts'
import type { CellAid } from '../worker/api/rules.ts'
import { engine } from '../worker/engine.ts'
import type { SheetId } from '../worker/protocol.ts'

export interface OpenList {
  readonly cell: CellAddress
  readonly items: readonly Choice[]
  readonly current: number
}

interface AidState {
  /** Those of the active sheet. The page has them all, so that a key can act on one at once. */
  readonly aids: readonly CellAid[]
  readonly list: OpenList | undefined
}

export const useAids = create<AidState>(() => ({ aids: [], list: undefined }))

export function activeAid(): CellAid | undefined {
  const { row, col } = useSelection.getState().active
  return useAids.getState().aids.findLast(({ ranges }) => ranges.some((range) => containsCell(range, row, col)))
}

/** Keeps `useAids` current for a sheet, until the function that it gives is called. */
export function watchAids(sheet: SheetId): () => void {
  let isWanted = true
  const load = async (): Promise<void> => {
    const aids = await engine.rules.aids(sheet)
    if (isWanted) useAids.setState({ aids })
  }
  void load()
  const stop = onDocumentChange(({ sheets }) => {
    if (sheets.some((change) => change.sheet === sheet && change.kinds.includes('validations'))) void load()
  })
  return () => {
    isWanted = false
    stop()
    useAids.setState({ aids: [], list: undefined })
  }
}

export async function openList(): Promise<void> {
  const { active: cell } = useSelection.getState()
  const found = await engine.rules.choices(activeSheetId(), cell)
  if (useSelection.getState().active === cell) useAids.setState({ list: { cell, ...found } })
}

export function closeList(): void {
  useAids.setState({ list: undefined })
}
