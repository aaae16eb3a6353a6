import type { LiveControl } from '../biff/controls/live-controls.ts'
import { COLUMN_COUNT } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'

/** How many columns away a control's own label may stand, and how many rows above it a column's heading. */
const REACH = { columns: 6, rows: 60 } as const

const steps = (from: number, step: 1 | -1, count: number): number[] =>
  Array.from({ length: count }, (_, distance) => from + step * distance).filter((at) => at >= 0)

/** Forms often give a box no caption, and write in the cells beside it instead: after a box, and before a field. */
function textBeside({ cells }: SheetModel, { stored: { type }, edges }: LiveControl): string {
  const [row, col] = [Math.max(0, Math.floor((edges.top + edges.bottom) / 2)), Math.floor(edges.left)]
  const textAt = (row: number, col: number): string => {
    const value = col < COLUMN_COUNT ? cells.valueAt(row, col) : null
    return typeof value === 'string' ? value.trim() : ''
  }
  const firstInRow = (columns: readonly number[]): string | undefined =>
    columns.map((at) => textAt(row, at)).find(Boolean)
  const [after, before] = [steps(col, 1, REACH.columns + 1), steps(col, -1, REACH.columns + 1)]
  const near = firstInRow(
    type === 'checkBox' || type === 'optionButton' ? [...after, ...before] : [...before, ...after],
  )
  if (near) return near
  // A questionnaire has its question far to the left, and Yes and No above its columns of boxes.
  const question = firstInRow(steps(col, -1, col + 1))
  const heading =
    question &&
    steps(row - 1, -1, REACH.rows)
      .map((at) => textAt(at, col))
      .find(Boolean)
  return [question, heading].filter(Boolean).join(': ')
}

export function controlLabel(sheet: SheetModel, control: LiveControl): string {
  const { stored, drawing } = control
  return stored.caption.trim() || drawing.description || textBeside(sheet, control) || drawing.name
}
