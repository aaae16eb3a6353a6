import type { ComponentType } from 'react'
import { create } from 'zustand'

export const useSidePanel = create<{ readonly Panel: ComponentType | undefined }>(() => ({ Panel: undefined }))

/** Loads a module whose default export renders a `<SidePanel>`, and shows it beside the sheet or the start screen. */
export async function openSidePanel(load: () => Promise<{ default: ComponentType }>): Promise<void> {
  useSidePanel.setState({ Panel: (await load()).default })
}

export function closeSidePanel(): void {
  useSidePanel.setState({ Panel: undefined })
}
