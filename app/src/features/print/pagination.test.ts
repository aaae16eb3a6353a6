import { columnsRange, rowsRange } from '@keepsheet/engine'
import { expect, it } from 'vitest'
import { Axis, Geometry } from '../../core/sheet/geometry.ts'
import { type PageRequest, paginate } from './pagination.ts'

const PLAIN = { scale: 100, fitToPages: false, pagesWide: 1, pagesTall: 1, acrossFirst: false }

/** Ten rows by four columns of ten pixels, on pages that hold four rows by four columns. */
function pagesOf(changes: Partial<PageRequest>, rowHeight: (row: number) => number = () => 10) {
  const { pages, scale } = paginate({
    geometry: new Geometry(new Axis(100, 0, rowHeight), new Axis(100, 0, () => 10), 1),
    areas: [{ top: 0, left: 0, bottom: 9, right: 3 }],
    settings: PLAIN,
    titles: {},
    breaks: { rows: [], columns: [] },
    room: { width: 40, height: 40 },
    headings: { width: 0, height: 0 },
    ...changes,
  })
  const text = (side: readonly (readonly number[])[]) => side.map((lines) => lines.join('-')).join('+')
  return { scale, rows: pages.map(({ rows }) => text(rows)), columns: pages.map(({ columns }) => text(columns)) }
}

it('fills each page, and breaks where the user said', () => {
  expect(pagesOf({}).rows).toEqual(['0-3', '4-7', '8-9'])
  expect(pagesOf({ breaks: { rows: [1, 50], columns: [] } }).rows).toEqual(['0-0', '1-4', '5-8', '9-9'])
})

it('repeats titles on the pages after them, unless they leave no room', () => {
  expect(pagesOf({ titles: { rows: rowsRange(1, 1) } }).rows).toEqual(['0-3', '1-1+4-6', '1-1+7-9'])
  expect(pagesOf({ titles: { rows: rowsRange(0, 5) } }).rows).toEqual(['0-3', '4-7', '8-9'])
  const titled = { titles: { columns: columnsRange(0, 0) }, areas: [{ top: 0, left: 2, bottom: 0, right: 5 }] }
  expect(pagesOf(titled).columns).toEqual(['0-0+2-4', '0-0+5-5'])
})

it('gives a row that is too tall a page, and hidden rows none', () => {
  expect(pagesOf({}, (row) => (row === 1 ? 500 : row > 3 ? 0 : 10)).rows).toEqual(['0-0', '1-1', '2-9'])
  expect(pagesOf({}, () => 0).rows).toEqual([])
})

it('numbers pages down first, or across first', () => {
  const breaks = { rows: [], columns: [2] }
  expect(pagesOf({ breaks }).columns.slice(0, 2)).toEqual(['0-1', '0-1'])
  expect(pagesOf({ breaks, settings: { ...PLAIN, acrossFirst: true } }).columns.slice(0, 2)).toEqual(['0-1', '2-3'])
})

it('scales as told, or shrinks to fit but never enlarges', () => {
  expect(pagesOf({ settings: { ...PLAIN, scale: 50 } }).rows).toEqual(['0-7', '8-9'])
  const fit = (pagesTall: number) => pagesOf({ settings: { ...PLAIN, fitToPages: true, pagesTall } }).scale
  expect([fit(1), fit(2), fit(0)]).toEqual([0.4, 0.8, 1])
})
