import { expect, it } from 'vitest'
import { Axis, Geometry } from '../../core/sheet/geometry.ts'
import { anchorRect, isFoldedAway, stretchPath } from './placement.ts'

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
