import { create } from 'zustand'
import type { Scene } from '../paint/scene.ts'

/** The part of the sheet on screen that the page holds: its layout and the blocks of cells around the view. */
export const useVisibleCells = create<{ readonly scene: Scene | undefined }>(() => ({ scene: undefined }))
