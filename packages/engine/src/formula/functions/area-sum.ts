import { isError } from '../../model/value.ts'
import { type Area, fail, sharedSummary } from '../values/operand.ts'
import { snappedSum } from '../values/rounding.ts'

const BLOCK_ROWS = 256

/** Goes on adding from `start`. Only the very last addition of a sum is `snapped`. */
function added(start: number, area: Area, snapped: boolean): number {
  let total = start
  let last = 0
  area.scan((value) => {
    if (typeof value === 'number') {
      total += last
      last = value
    } else if (isError(value)) fail(value)
  })
  return snapped ? snappedSum(total, last) : total + last
}

/** Areas that start at the same cell share the totals of their first rows, so running totals take linear time. */
export function sumOfArea(area: Area): number {
  const { width, usedHeight } = area
  let total = 0
  let done = 0
  for (; done + BLOCK_ROWS < usedHeight; done += BLOCK_ROWS) {
    const next = (): number => added(total, area.part(done, 0, BLOCK_ROWS, width), false)
    total = sharedSummary(area.part(0, 0, done + BLOCK_ROWS, width), sumOfArea, next) ?? next()
  }
  return added(total, done === 0 ? area : area.part(done, 0, usedHeight - done, width), true)
}
