import { type CellFormat, type CellValue, COLUMN_COUNT } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { Axis, Geometry } from '../../core/sheet/geometry.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { paintRange } from '../../grid/paint/paint-range.ts'
import { keyOf, type SheetLayout, type ShownCell } from '../../protocol/grid-data.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import { display, sampleFor } from './sample-value.ts'

const HEIGHTS = [11, 54, 11]
const CELL_WIDTH = 220

interface PreviewProps {
  readonly format: CellFormat
  readonly value: CellValue
}

function shownCell({ format, value }: PreviewProps): ShownCell {
  const shown = value ?? sampleFor(format.formatString)
  const cell = { ...display(shown, format.formatString), row: 1, col: 1, format: 0 }
  if (typeof shown === 'number') return { ...cell, kind: 'number', value: shown }
  return { ...cell, kind: typeof shown === 'string' ? 'text' : 'symbol' }
}

/** Paints a sheet of three by three cells, with this one in the middle. */
function paintCell(cell: ShownCell, format: CellFormat, layout: SheetLayout, width: number): HTMLElement {
  const margin = Math.floor((width - CELL_WIDTH) / 2)
  const widths = [margin, CELL_WIDTH, margin + 2]
  const scene = {
    layout: { ...layout, columnFormats: [], view: { ...layout.view, rightToLeft: false } },
    geometry: new Geometry(
      new Axis(3, 0, (row) => HEIGHTS[row] ?? 0),
      new Axis(COLUMN_COUNT, 0, (col) => widths[col] ?? 0),
      1,
    ),
    merges: new MergeIndex([]),
    blocks: new Map([[0, { index: 0, cells: new Map([[keyOf(cell.row, cell.col), cell]]), rowFormats: [] }]]),
    formats: [format],
  }
  return paintRange(scene, { top: 0, left: 0, bottom: 2, right: 2 }, { gridlines: true, text: 'all' })
}

/** The active cell as the sheet would draw it in this format. */
export function CellPreview(props: PreviewProps): ReactNode {
  const layout = useSheetLayout((state) => state.layout)
  const cell = shownCell(props)
  return (
    <div
      className="cell-preview"
      role="img"
      aria-label={`Preview: ${cell.text}`}
      ref={(frame) => layout && frame?.replaceChildren(paintCell(cell, props.format, layout, frame.clientWidth))}
    />
  )
}
