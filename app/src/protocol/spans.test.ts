import { parseRange } from '@keepsheet/engine'
import { expect, test } from 'vitest'
import { spansOf } from './spans.ts'

test('overlapping ranges count once, neighbours stay apart, and the last span comes first', () => {
  const ranges = ['C5:D7', 'A1', 'C6:C9', 'B2'].map(parseRange)
  expect(spansOf(ranges, 'rows')).toEqual([
    { at: 4, count: 5 },
    { at: 1, count: 1 },
    { at: 0, count: 1 },
  ])
  expect(spansOf(ranges, 'columns')).toEqual([
    { at: 2, count: 2 },
    { at: 1, count: 1 },
    { at: 0, count: 1 },
  ])
})
