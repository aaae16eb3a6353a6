import { expect, test } from 'vitest'
import { changesAt, type EntryRuns, PLAIN_RUNS, runsAfterEdit, withFont } from './entry-runs.ts'

const BOLD = { weight: 700 }

/** Text with | for the caret, or two of them around the selection. */
function typed(marked: string) {
  const [start, last] = [marked.indexOf('|'), marked.lastIndexOf('|')]
  return { text: marked.replaceAll('|', ''), caret: { start, end: Math.max(start, last - 1) } }
}

/** A # for each code unit in bold, and a dot for each other. */
const runsOf = (pattern: string) =>
  [...pattern].reduce(
    (runs, mark, start) => (mark === '#' ? withFont(runs, { start, end: start + 1 }, BOLD, pattern.length) : runs),
    PLAIN_RUNS,
  )
const patternOf = (runs: EntryRuns, length: number) =>
  Array.from({ length }, (_, at) => (changesAt(runs, at).length > 0 ? '#' : '.')).join('')

test.each([
  ['a|aa', '#..', 'aa|aa', '##..'],
  ['aa|a', '#..', 'aaa|a', '#...'],
  ['|ab', '#.', 'x|ab', '##.'],
  ['aa|a', '.#.', 'a|a', '..'],
  ['a|aa', '.#.', 'a|a', '..'],
  ['a|bc|d', '.#..', 'axyz|d', '.###.'],
  ['a|ab|', '.##', 'aa|', '.#'],
  ['aに|', '.#', 'a日本|', '.##'],
  ['a😀|', '.##', 'a😁|', '.##'],
  ['|ab|', '#.', 'x|', '#'],
])('%s in %s, edited to %s, is in %s', (before, fonts, after, expected) => {
  const runs = runsAfterEdit(runsOf(fonts), typed(before), typed(after))
  expect([patternOf(runs, expected.length), runs[0].start]).toEqual([expected, 0])
})

test('what is typed takes the chosen font, and the text after it keeps its own', () => {
  expect(runsAfterEdit(PLAIN_RUNS, typed('a|a'), typed('aa|a'), ['bold'])).toEqual([
    { start: 0, changes: [] },
    { start: 1, changes: ['bold'] },
    { start: 2, changes: [] },
  ])
})
