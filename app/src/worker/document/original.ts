import type { Workbook } from '@keepsheet/engine'
import { superseded } from '../../protocol/document.ts'

let reopen: (() => Workbook) | undefined

/** Says how to get the workbook again as it was opened. Nothing is held twice until somebody asks. */
export function setOriginal(open: () => Workbook): void {
  reopen = open
}

export function openOriginal(): Workbook {
  if (!reopen) throw superseded()
  return reopen()
}
