import type { AxisName, Span } from '../../protocol/spans.ts'
import type { Target, TargetRanges } from '../../protocol/target.ts'
import { cellsOf } from '../document/target.ts'

export function ranges(target: Target): TargetRanges {
  const { active, ranges, areas, area } = cellsOf(target)
  return { active, ranges, areas, area }
}

export const lines = (target: Target, axis: AxisName): Span[] => cellsOf(target).rowsOrColumns(axis)
