import type { DraftKeeper } from './draft-keeper.ts'

let keeper: DraftKeeper | undefined

/** The keeper of the open workbook's draft. */
export const currentKeeper = (): DraftKeeper | undefined => keeper

export function setCurrentKeeper(next: DraftKeeper | undefined): void {
  keeper = next
}
