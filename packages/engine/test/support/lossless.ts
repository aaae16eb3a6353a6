import { readFileSync } from 'node:fs'
import { modelOf } from '../../src/api/sheet.ts'
import { type CellAddress, cellName, type Sheet, Workbook } from '../../src/index.ts'
import { refusal } from './books.ts'
import { writeScratch } from './outside.ts'

/** Editing such a cell must change its table's record too, which xlscheck would take for a loss. */
const isTableHeader = (sheet: Sheet, { row, col }: CellAddress) =>
  modelOf(sheet).parts.keptRanges.some(
    ({ role, range }) => role === 'table' && row === range.top && col >= range.left && col <= range.right,
  )

/** Overwrites a constant if the sheet has one that may be changed, and adds a cell below everything. */
function editSheet(sheet: Sheet): string[] {
  const constant = [...sheet.cells('A1:Z50')].find(
    (cell) => cell.value !== null && !cell.formula && !isTableHeader(sheet, cell),
  )
  const places = [
    { row: Math.min((sheet.usedRange?.bottom ?? 0) + 2, 65_535), col: 1 },
    ...(constant ? [constant] : []),
  ]
  return places.flatMap(({ row, col }, index) => {
    if (refusal(() => sheet.setValue(row, col, index ? 12_345.678 : 'Geändert ✓')) === 'pivot-table') return []
    sheet.setFormat(cellName(row, col), {
      font: { weight: 700, color: '#FF0000' },
      formatString: '0.000" k"',
      fill: { pattern: 'solid', color: '#FFFF00' },
    })
    return [`${sheet.index}:${cellName(row, col)}`]
  })
}

/** Edits every worksheet of a file and saves it in `folder`, as a job for `judge`. */
export function editedJob(original: string, folder: string, name: string) {
  const book = Workbook.open(readFileSync(original))
  const edited = book.sheets.filter(({ kind }) => kind === 'worksheet').flatMap(editSheet)
  return { original, edited, saved: writeScratch(book.save(), name, folder) }
}
