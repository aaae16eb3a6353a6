import type { CellFormat, Locale } from '@keepsheet/engine'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import type { Axis } from '../../core/sheet/geometry.ts'
import type { SheetId } from '../../protocol/document.ts'
import {
  BLOCK_ROWS,
  type BlockDelivery,
  blockOf,
  type CellBlock,
  type IndexSpan,
  type KnownFormats,
} from '../../protocol/grid-data.ts'

interface FormatTable {
  readonly formats: CellFormat[]
  /** For each worker's numbering, where its formats stand in `formats`. */
  readonly places: Map<string, number[]>
}

const formatTable = createDocumentStore<FormatTable>(() => ({ formats: [], places: new Map() }))

/** The formats that have come with the open workbook's blocks. The list only grows. */
export const knownFormats = (): CellFormat[] => formatTable.getState().formats

function renumbered(block: CellBlock, places: readonly number[]): CellBlock {
  return {
    ...block,
    cells: new Map([...block.cells].map(([key, cell]) => [key, { ...cell, format: places[cell.format] as number }])),
    rowFormats: block.rowFormats.map((format) => (format === undefined ? format : places[format])),
  }
}

/** Asks for blocks, and takes in the formats that come with them. */
export async function receiveBlocks(
  ask: (known: KnownFormats, locale: Locale) => Promise<BlockDelivery>,
): Promise<readonly CellBlock[]> {
  const table = formatTable.getState()
  const known = Object.fromEntries([...table.places].map(([numbering, { length }]) => [numbering, length]))
  const { numbering, blocks, formats, firstFormat } = await ask(known, currentLocale())
  const places = table.places.get(numbering) ?? []
  table.places.set(numbering, places)
  for (const format of formats.slice(places.length - firstFormat)) places.push(table.formats.push(format) - 1)
  return table.places.size === 1 ? blocks : blocks.map((block) => renumbered(block, places))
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
