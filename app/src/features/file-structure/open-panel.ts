import type { ComponentType } from 'react'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import type { ExploredFile } from '../../protocol/storage.ts'
import { alert, confirm } from '../../ui/dialogs.ts'
import { closeSidePanel, openSidePanel, useSidePanel } from '../../ui/side-panel.ts'
import { useStructure } from './explored-file.ts'

let panel: ComponentType | undefined
let nextId = 0

const isShown = (): boolean => panel !== undefined && useSidePanel.getState().Panel === panel

async function show(explored: ExploredFile | undefined): Promise<void> {
  const module = await import('./StructurePanel.tsx')
  panel = module.default
  useStructure.setState({ explored })
  await openSidePanel(async () => module)
}

export const showsWorkbookStructure = (): boolean => isShown() && !useStructure.getState().explored

export async function toggleWorkbookStructure(): Promise<void> {
  if (showsWorkbookStructure()) closeSidePanel()
  else await show(undefined)
}

export async function exploreFile(file: File): Promise<void> {
  const explored = { id: nextId++, file }
  await withProgress(`Reading ${file.name}`, engine.storage.structure(explored))
  await show(explored)
}

/** Says why a file did not open and, if it is a compound file of another kind, offers to show what is in it. */
export async function explainOrExplore(file: File, title: string, message: string): Promise<void> {
  if (!(await engine.storage.isExplorable(file).catch(() => false))) await alert(title, message)
  else if (await confirm({ title, message, confirmLabel: 'Explore its structure' })) await exploreFile(file)
}
