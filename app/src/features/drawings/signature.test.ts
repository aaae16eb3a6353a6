import { expect, it } from 'vitest'
import { removePaper } from './signature.ts'

function opacities(...pixels: [shade: number, opacity: number][]): number[] {
  const data = Uint8ClampedArray.from(pixels.flatMap(([shade, opacity]) => [shade, shade, shade, opacity]))
  removePaper(data)
  return [...data].filter((_, at) => at % 4 === 3)
}

it('makes unevenly lit grey paper transparent, and keeps the ink', () => {
  expect(opacities([200, 255], [180, 255], [210, 255], [205, 255], [30, 255])).toEqual([0, 0, 0, 0, 255])
})

it('leaves an image alone that has a transparent ground', () => {
  expect(opacities([255, 255], [0, 0], [250, 128])).toEqual([255, 0, 128])
})
