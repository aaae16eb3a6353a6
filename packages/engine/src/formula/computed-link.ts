import type { Hyperlink } from '../model/hyperlink.ts'
import { cellRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { Evaluation, MODES } from './evaluation/evaluation.ts'
import { Workspace } from './evaluation/workspace.ts'

/** The link of a cell whose formula is a call of HYPERLINK. */
export function computedLink(sheet: SheetModel, row: number, col: number): Hyperlink | undefined {
  const formula = sheet.cells.formulaAt(row, col)
  if (!formula || formula.kind === 'table') return undefined
  const workspace = new Workspace(sheet.book)
  const program = workspace.programOf(formula.code)
  const { root } = program
  const location = root.kind === 'call' && root.definition.name === 'HYPERLINK' && root.operands[0]
  if (!location) return undefined
  const range = cellRange(row, col)
  const evaluation = new Evaluation(workspace, sheet, range)
  const result = evaluation.result({ ...program, root: location }, MODES[formula.kind])
  if (evaluation.gaveUp || typeof result !== 'string' || result === '') return undefined
  const [address = '', ...place] = result.split('#')
  return { range, address, place: place.join('#'), tooltip: '' }
}
