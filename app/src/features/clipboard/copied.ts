import { type CellRange, overlaps } from '@keepsheet/engine'
import { onDocumentChange, useDocument } from '../../core/document/document.ts'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import type { Source } from '../../protocol/clipboard.ts'
import type { DocumentChange } from '../../protocol/document.ts'

/**
 * Cells that a paste can take straight from the workbook, formulas and all. Once they change or move they are
 * forgotten, and a paste takes what the system's clipboard got of them.
 */
export interface Copied extends Source {
  /** Whether the border runs around them. Only then does Enter paste, and only then is a cut still a cut. */
  readonly marching: boolean
  /** More ranges that were copied with it. As in Excel, these paste as values and formats. */
  readonly others: readonly CellRange[]
}

/** Cells whose formats go to the next selection, or to every one until it is put down. */
interface Brush extends Source {
  readonly lasting: boolean
}

interface CopiedState {
  readonly copied: Copied | undefined
  readonly brush: Brush | undefined
}

export const useCopied = createDocumentStore<CopiedState>(() => ({ copied: undefined, brush: undefined }))

export function stopMarching(): void {
  const { copied, brush } = useCopied.getState()
  if (!copied?.marching && !brush) return
  useCopied.setState({ copied: copied && { ...copied, cut: false, marching: false }, brush: undefined })
}

let pastesUnderWay = 0

/** A change's range also spans the results that followed it, so a paste of our own would often seem to hit its source. */
export async function keepingSource<T>(paste: Promise<T>): Promise<T> {
  pastesUnderWay++
  try {
    return await paste
  } finally {
    pastesUnderWay--
  }
}

function survives(source: Source, { sheets }: DocumentChange): boolean {
  const isGone = !useDocument.getState().summary?.sheets.some(({ id }) => id === source.sheet)
  const isHit = sheets.some(
    ({ sheet, range, kinds }) =>
      sheet === source.sheet &&
      // Another filter would make the same range stand for other rows.
      (kinds.includes('cells') ||
        kinds.includes('filter') ||
        (kinds.includes('content') && pastesUnderWay === 0 && range && overlaps(range, source.range))),
  )
  return !isGone && !isHit
}

function forgetChangedSources(change: DocumentChange): void {
  const { copied, brush } = useCopied.getState()
  if (copied && !survives(copied, change)) useCopied.setState({ copied: undefined })
  else if (
    !brush &&
    pastesUnderWay === 0 &&
    change.sheets.some(({ kinds }) => kinds.includes('content') || kinds.includes('format'))
  )
    stopMarching()
  if (brush && !survives(brush, change)) useCopied.setState({ brush: undefined })
}

export function watchCopiedCells(): void {
  onDocumentChange(forgetChangedSources)
  useEntry.subscribe(({ entry }) => entry && stopMarching())
}
