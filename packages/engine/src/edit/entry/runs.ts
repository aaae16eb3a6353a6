import type { SheetModel } from '../../model/sheet-model.ts'
import type { FontRun } from '../../model/strings.ts'

/** The font runs of a rich text after one stretch of it was changed; none if most of it was typed over. */
export function carryRuns(before: string, runs: readonly FontRun[], after: string): FontRun[] | undefined {
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head < shorter && before[head] === after[head]) head++
  let tail = 0
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  if (head + tail < shorter / 4) return undefined
  const moved = (start: number): number =>
    start <= head && (start < before.length - tail || start === 0)
      ? start
      : Math.max(start + after.length - before.length, after.length - tail)
  const carried = runs
    .map(({ start, font }) => ({ start: moved(start), font }))
    .filter((run, index, all) => run.start < (all[index + 1]?.start ?? after.length))
  return carried.length > 0 ? carried : undefined
}

/** The runs of a note or shape with new text. Text that is typed over takes the last font, seldom that of a bold heading. */
export function editedRuns(old: { text: string; runs: readonly FontRun[] }, text: string): readonly FontRun[] {
  if (text === old.text) return old.runs
  return carryRuns(old.text, old.runs, text) ?? [{ start: 0, font: old.runs.at(-1)?.font ?? 0 }]
}

/** The shared string for a cell's new text, if that keeps font runs of its present one. */
export function indexWithCarriedRuns(sheet: SheetModel, row: number, col: number, text: string): number | undefined {
  const { strings } = sheet.book
  const old = sheet.cells.get(row, col)?.stringIndex
  const oldRuns = old === undefined ? undefined : strings.runs(old)
  const runs = old !== undefined && oldRuns && carryRuns(strings.text(old), oldRuns, text)
  return runs ? strings.add(text, runs) : undefined
}
