import { type CellAddress, type Choice, containsCell } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { engine } from '../../core/document/engine.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'
import { activeCell, watchSelection } from '../../core/sheet/selection.ts'
import type { ValidationPrompt } from '../../protocol/rules.ts'

export interface OpenList {
  readonly cell: CellAddress
  readonly items: readonly Choice[]
  readonly current: number
  /** For a list that is not a rule's. */
  readonly onChoose?: (choice: Choice) => void
}

export const usePrompts = createSheetStore<readonly ValidationPrompt[]>({
  empty: [],
  load: (sheet) => engine.rules.prompts(sheet),
  after: ['validations'],
})

export const useOpenList = createDocumentStore<{ readonly list: OpenList | undefined }>(() => ({ list: undefined }))

export function activePrompt(): ValidationPrompt | undefined {
  const { row, col } = activeCell()
  return usePrompts.getState().findLast(({ ranges }) => ranges.some((range) => containsCell(range, row, col)))
}

export async function openList(): Promise<void> {
  const [cell, isUnmoved] = [activeCell(), watchSelection()]
  const found = await engine.rules.choices(activeSheetId(), cell)
  if (isUnmoved()) showList({ cell, ...found })
}

export function showList(list: OpenList): void {
  useOpenList.setState({ list })
}

export function closeList(): void {
  useOpenList.setState({ list: undefined })
}
