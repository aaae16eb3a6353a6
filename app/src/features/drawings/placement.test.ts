import { expect, it } from 'vitest'
import { Axis, Geometry } from '../../core/sheet/geometry.ts'
import { anchorAt, anchorRect, isFoldedAway, resized, stretchPath } from './placement.ts'

const geometry = new Geometry(new Axis(10, 0, (row) => (row === 2 ? 0 : 20)), new Axis(10, 0, () => 64), 1)

it('places an anchor by the sizes of its rows and columns', () => {
  expect(anchorRect({ top: 1.5, left: 0.25, bottom: 4, right: 2 }, geometry)).toEqual({
    x: 16,
    y: 30,
    width: 112,
    height: 30,
  })
})

it('tells a hidden drawing from a flat one', () => {
  expect(isFoldedAway({ top: 2.2, left: 0, bottom: 3, right: 2 }, geometry)).toBe(true)
  expect(isFoldedAway({ top: 4, left: 0, bottom: 4, right: 2 }, geometry)).toBe(false)
})

it('stretches only the coordinates of a path', () => {
  expect(stretchPath('M 0 .5 A .5 .5 0 0 1 1 .5 H -0.5 V 1 L 1 1 0 1 Z', { width: 100, height: 10 })).toBe(
    'M 0 5 A 50 5 0 0 1 100 5 H -50 V 10 L 100 10 0 10 Z',
  )
})

it('finds the anchor of a rectangle past hidden rows, and keeps it on the sheet', () => {
  const anchor = { top: 1.5, left: 0.25, bottom: 4, right: 2, follows: 'move' } as const
  expect(anchorAt(anchorRect(anchor, geometry), geometry, 'move')).toEqual(anchor)
  expect(anchorAt({ x: -9, y: 500, width: 32, height: 20 }, geometry, 'move')).toMatchObject({
    left: 0,
    right: 0.5,
    top: 9,
    bottom: 10,
  })
})

it('resizes from a handle, in proportion if asked, and neither past the sheet nor to nothing', () => {
  const rect = { x: 10, y: 100, width: 40, height: 20 }
  expect(resized(rect, { x: 1, y: 1 }, { x: 40, y: 3 }, true)).toEqual({ ...rect, width: 80, height: 40 })
  expect(resized(rect, { x: -1, y: -1 }, { x: -99, y: 0 }, true)).toEqual({ x: 0, y: 95, width: 50, height: 25 })
  expect(resized(rect, { x: 0, y: -1 }, { x: 7, y: 99 }, false)).toEqual({ ...rect, y: 116, height: 4 })
})
