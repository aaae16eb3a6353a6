import { createContext } from 'react'
import { create } from 'zustand'

/** Closes the dialog around it without a result. */
export const DismissContext = createContext<() => void>(() => {})

/** Goes up whenever the dialogs that are not in the middle of submitting should close. */
export const useDismissals = create<number>(() => 0)

export const dismissIdleDialogs = (): void => useDismissals.setState((count) => count + 1)
