import type { Cell, CellFormat, ExcelFont, FontPatch } from '@keepsheet/engine'
import { ADJUSTMENTS, type AdjustmentName } from './adjustments.ts'
import { patched } from './patched.ts'

/**
 * A step from a cell's own font. Bold and its like are kept by name and worked out late, since a fast typist is ahead
 * of what the page knows of the cell.
 */
export type FontChange = FontPatch | AdjustmentName

/** From character `start` up to the next run, an entry is in its cell's font after these changes. */
export interface EntryRun {
  readonly start: number
  readonly changes: readonly FontChange[]
}

/** In order, the first at 0. */
export type EntryRuns = readonly EntryRun[]

interface Span {
  readonly start: number
  readonly end: number
}

export const PLAIN_RUNS: EntryRuns = [{ start: 0, changes: [] }]

export function fontAfter(format: CellFormat, changes: readonly FontChange[]): ExcelFont {
  return changes.reduce<ExcelFont>((font, change) => {
    const patch = typeof change === 'string' ? ADJUSTMENTS[change].patch({ ...format, font }).font : change
    return patched(font, patch ?? {})
  }, format.font)
}

/** The runs with which a cell is edited. Its text may be shown after an apostrophe. */
export function runsToEdit({ value, runs }: Cell, editText: string): EntryRuns {
  if (!runs || typeof value !== 'string' || !editText.endsWith(value)) return PLAIN_RUNS
  const offset = editText.length - value.length
  const own = runs.map(({ start, font }) => ({ start: start && start + offset, changes: [font] }))
  return tidied([...PLAIN_RUNS, ...own], editText.length)
}

export const changesAt = (runs: EntryRuns, position: number): readonly FontChange[] =>
  runs.findLast(({ start }) => start <= Math.max(position, 0))?.changes ?? []

/** Without empty runs, and with one for neighbours that are alike. Empty text keeps its first font. */
function tidied(runs: EntryRuns, length: number): EntryRuns {
  const filled = runs.filter(({ start }, index) => start < Math.min(runs[index + 1]?.start ?? length, length))
  if (filled.length === 0) return runs.slice(0, 1)
  return filled.filter(({ changes }, index) => JSON.stringify(changes) !== JSON.stringify(filled[index - 1]?.changes))
}

/** Puts `inside` in the place of a span's runs, and moves those after it by `shift`. */
function spliced(runs: EntryRuns, { start, end }: Span, inside: EntryRuns, shift: number, length: number): EntryRuns {
  const after = [{ start: end, changes: changesAt(runs, end) }, ...runs.filter((run) => run.start > end)]
  const before = runs.filter((run) => run.start < start)
  return tidied([...before, ...inside, ...after.map((run) => ({ ...run, start: run.start + shift }))], length)
}

/** The runs of a span, the first of them cut to begin with it. */
export const runsIn = (runs: EntryRuns, { start, end }: Span): EntryRuns => [
  { start, changes: changesAt(runs, start) },
  ...runs.filter((run) => run.start > start && run.start < end),
]

export function withFont(runs: EntryRuns, span: Span, patch: FontPatch, length: number): EntryRuns {
  const inside = runsIn(runs, span).map(({ start, changes }) => ({ start, changes: [...changes, patch] }))
  return spliced(runs, span, inside, 0, length)
}

interface Typed {
  readonly text: string
  readonly caret: Span
}

/**
 * The runs after an edit of the text. New characters get `chosen`, or else the font of what they replace or follow.
 * The carets tell which of several equal characters are the new ones.
 */
export function runsAfterEdit(runs: EntryRuns, before: Typed, after: Typed, chosen?: readonly FontChange[]): EntryRuns {
  const [old, now] = [before.text, after.text]
  const isReplacing = before.caret.start < before.caret.end
  const longestTail = Math.min(old.length, now.length - after.caret.end)
  let tail = 0
  while (tail < longestTail && old.at(-1 - tail) === now.at(-1 - tail)) tail++
  const longestHead = Math.min(old.length - tail, now.length - tail, isReplacing ? before.caret.start : old.length)
  let head = 0
  while (head < longestHead && old[head] === now[head]) head++
  // Two characters of two code units each may share the first.
  if ((now.codePointAt(head - 1) ?? 0) > 0xffff) head--
  const removed = { start: head, end: old.length - tail }
  const changes = chosen ?? changesAt(runs, removed.end > head ? head : head - 1)
  return spliced(runs, removed, [{ start: head, changes }], now.length - old.length, now.length)
}
