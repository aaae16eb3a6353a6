import { Workbook } from '@keepsheet/engine'
import { expect, test } from 'vitest'
import { halfWidthDigit } from './fonts.ts'

test.each([
  ['宋体', 12, 8],
  ['SimSun', 11, 8],
  ['ＭＳ Ｐゴシック', 11, 8],
  ['MS Gothic', 9, 6],
  ['Century Gothic', 12, undefined],
])('the unit of column widths in %s at %d points', (name, points, pixels) => {
  expect(halfWidthDigit({ ...Workbook.create().defaultFont, name, height: 20 * points })).toBe(pixels)
})
