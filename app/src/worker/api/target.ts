import type { Target, TargetRanges } from '../../protocol/target.ts'
import { cellsOf } from '../document/target.ts'

export function ranges(target: Target): TargetRanges {
  const { active, ranges, areas, area } = cellsOf(target)
  return { active, ranges, areas, area }
}
