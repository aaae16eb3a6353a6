import type { Color, Fill, FormatPatch, RangeBorders } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import type { Target } from '../../protocol/target.ts'

/** Formats the cells that the user aims at, as one undo step. */
export function formatCells(
  label: string,
  patch: FormatPatch,
  borders?: RangeBorders,
  target: Target = currentTarget(),
): Promise<void> {
  return withProgress('Formatting', engine.format.apply(target, label, patch, currentLocale(), borders))
}

export const solidFill = (color: Color): Fill => ({
  pattern: color === 'auto' ? 'none' : 'solid',
  color,
  backgroundColor: 'auto',
})
