import { create } from 'zustand'

/** The column whose drop-down is open. */
export const useFilterMenu = create<{ readonly col: number | undefined }>(() => ({ col: undefined }))

export const openFilterMenu = (col: number): void => useFilterMenu.setState({ col })
export const closeFilterMenu = (): void => useFilterMenu.setState({ col: undefined })
