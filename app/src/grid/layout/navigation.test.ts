import { cellName, parseRange, rangeName } from '@keepsheet/engine'
import { describe, expect, it } from 'vitest'
import { Axis, Geometry } from '../../core/sheet/geometry.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import { cycleWithin, extendByStep, stepFrom } from './navigation.ts'

const DIRECTIONS = {
  u: { axis: 'rows', step: -1 },
  d: { axis: 'rows', step: 1 },
  l: { axis: 'columns', step: -1 },
  r: { axis: 'columns', step: 1 },
}

/** Rows 1, 6 and 65536 and column E are hidden, and B3:C4 is merged. */
const terrain = {
  geometry: new Geometry(
    new Axis(65_536, 0, (row) => ([0, 5, 65_535].includes(row) ? 0 : 17)),
    new Axis(256, 0, (col) => (col === 4 ? 0 : 64)),
    1,
  ),
  merges: new MergeIndex([parseRange('B3:C4'), parseRange('H10:H9000')]),
}

const address = (name) => ({ row: parseRange(name).top, col: parseRange(name).left })
const nameOf = ({ row, col }) => cellName(row, col)

describe('a step', () => {
  it.each([
    ['A2', 'u', 'A2'],
    ['A2', 'l', 'A2'],
    ['A5', 'd', 'A7'],
    ['F2', 'l', 'D2'],
    ['B4', 'r', 'D4'],
    ['C3', 'd', 'C5'],
    ['H5000', 'd', 'H9001'],
    ['IV65535', 'd', 'IV65535'],
    ['A6', 'u', 'A5'],
  ])('from %s going %s ends in %s', (from, key, to) => {
    expect(nameOf(stepFrom(terrain, address(from), DIRECTIONS[key]))).toBe(to)
  })
})

describe('Shift and arrows', () => {
  it.each([
    ['B2', 'B2', 'd', 'B2:C4'],
    ['A2', 'A2', 'rrrrl', 'A2:D2'],
    ['A3', 'A3', 'rrl', 'A3:C4'],
    ['A3', 'A3', 'rl', 'A3:A4'],
    ['D8', 'D8', 'uuddd', 'D8:D9'],
    ['B3:C4', 'B3', 'ul', 'A2:C4'],
    ['B:B', 'B2', 'rr', 'B:D'],
    ['A7:C9', 'B8', 'lr', 'A7:D9'],
  ])('take %s, active at %s, by %s to %s', (from, active, keys, to) => {
    const extend = (range, key) => extendByStep(terrain, range, address(active), DIRECTIONS[key])
    expect(rangeName([...keys].reduce(extend, parseRange(from)))).toBe(to)
  })
})

describe('Enter and Tab within a selection', () => {
  const tour = (names, start, key, length) => {
    const ranges = names.map(parseRange)
    let active = address(start)
    return Array.from({ length }, () => {
      const at = ranges.findIndex(({ left, right }) => active.col >= left && active.col <= right)
      active = cycleWithin(terrain, { ranges, active }, at, DIRECTIONS[key])
      return nameOf(active)
    }).join(' ')
  }

  it('stop once in a merge and never in a hidden cell', () => {
    expect(tour(['B3:C7'], 'B3', 'd', 5)).toBe('B5 B7 C5 C7 B3')
    expect(tour(['B3:F4'], 'B3', 'r', 5)).toBe('D3 F3 D4 F4 B3')
  })

  it('go from range to range, both ways', () => {
    expect(tour(['A2:A3', 'E2:E3', 'G8'], 'A2', 'd', 3)).toBe('A3 G8 A2')
    expect(tour(['A2:A3', 'G8'], 'A2', 'u', 3)).toBe('G8 A3 A2')
  })
})
