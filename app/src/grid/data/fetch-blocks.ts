import type { CellFormat, Locale } from '@keepsheet/engine'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import type { Axis } from '../../core/sheet/geometry.ts'
import type { SheetId } from '../../protocol/document.ts'
import { BLOCK_ROWS, type BlockDelivery, blockOf, type CellBlock, type IndexSpan } from '../../protocol/grid-data.ts'

const formatTable = createDocumentStore<{ readonly formats: CellFormat[] }>(() => ({ formats: [] }))

/** The formats that have come with the open workbook's blocks. The list only grows. */
export const knownFormats = (): CellFormat[] => formatTable.getState().formats

/** Asks for blocks, and takes in the formats that come with them. */
export async function receiveBlocks(
  ask: (knownFormats: number, locale: Locale) => Promise<BlockDelivery>,
): Promise<readonly CellBlock[]> {
  const known = knownFormats()
  const { blocks, formats, firstFormat } = await ask(known.length, currentLocale())
  for (const format of formats.slice(known.length - firstFormat)) known.push(format)
  return blocks
}

export const rowsOfBlock = (index: number): IndexSpan => ({
  first: index * BLOCK_ROWS,
  last: (index + 1) * BLOCK_ROWS - 1,
})

export function fetchBlocks(sheet: SheetId, indexes: readonly number[]): Promise<readonly CellBlock[]> {
  return receiveBlocks((known, locale) => engine.grid.blocks(sheet, indexes.map(rowsOfBlock), known, locale))
}

/** The blocks that have a visible row between two pixels. */
export function blocksBetween(rows: Axis, from: number, to: number): number[] {
  const blocks = new Set<number>()
  let row: number | undefined = rows.indexAt(from)
  for (; row !== undefined && rows.start(row) < to; row = rows.next(row, 1)) blocks.add(blockOf(row))
  return [...blocks]
}
