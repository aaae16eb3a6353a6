import type { CellRange, PageBreaks, PageSettings, PrintTitles } from '@keepsheet/engine'
import type { Axis, Geometry } from '../../core/sheet/geometry.ts'
import type { Size } from '../drawings/index.ts'

/** Rows or columns, from the first to the last. */
export type Lines = readonly [first: number, last: number]

/** Each side lists the repeated titles, if the page has them, and then the page's own lines. */
export interface Page {
  readonly rows: readonly Lines[]
  readonly columns: readonly Lines[]
}

export interface PageRequest {
  readonly geometry: Geometry
  readonly areas: readonly CellRange[]
  readonly settings: Pick<PageSettings, 'scale' | 'fitToPages' | 'pagesWide' | 'pagesTall' | 'acrossFirst'>
  readonly titles: PrintTitles
  readonly breaks: PageBreaks
  /** What the margins leave of the page, in pixels. */
  readonly room: Size
  /** What the row numbers and column letters take, before scaling. */
  readonly headings: Size
}

const SMALLEST_PERCENT = 10

export const extentOf = (axis: Axis, [first, last]: Lines): number => axis.end(last) - axis.start(first)

/** Cuts lines into what fits on a page. A line that is larger than a page gets one to itself. */
function cut(axis: Axis, [first, last]: Lines, room: number, breaks: readonly number[], titles?: Lines): Lines[][] {
  const pages: Lines[][] = []
  const repeats = titles && extentOf(axis, titles) < room
  for (let start = first; start <= last && axis.start(start) < axis.end(last); ) {
    const shown = axis.indexAt(axis.start(start))
    const repeated: Lines[] = repeats && titles[0] < start ? [[titles[0], Math.min(titles[1], start - 1)]] : []
    const limit = axis.start(start) + room - (repeated[0] ? extentOf(axis, repeated[0]) : 0)
    const lastFitting = limit >= axis.end(last) ? last : Math.max(shown, axis.indexAt(limit) - 1)
    const end = Math.min(lastFitting, (breaks.find((line) => line > shown) ?? axis.count) - 1)
    pages.push([...repeated, [start, end]])
    start = end + 1
  }
  return pages
}

/** Like Excel, it passes over the user's breaks in a direction in which the pages are counted. */
function cutArea(request: PageRequest, area: CellRange, scale: number): { down: Lines[][]; across: Lines[][] } {
  const { geometry, room, headings, breaks, settings } = request
  const { rows, columns } = request.titles
  const rowBreaks = settings.fitToPages && settings.pagesTall > 0 ? [] : breaks.rows
  const columnBreaks = settings.fitToPages && settings.pagesWide > 0 ? [] : breaks.columns
  const [height, width] = [room.height / scale - headings.height, room.width / scale - headings.width]
  return {
    down: cut(geometry.rows, [area.top, area.bottom], height, rowBreaks, rows && [rows.top, rows.bottom]),
    across: cut(
      geometry.columns,
      [area.left, area.right],
      width,
      columnBreaks,
      columns && [columns.left, columns.right],
    ),
  }
}

function fittingPercent(request: PageRequest): number {
  const { geometry, areas, settings, room, headings } = request
  const fits = (percent: number): boolean =>
    areas.every((area) => {
      const { down, across } = cutArea(request, area, percent / 100)
      const within = (pages: Lines[][], most: number, axis: Axis, space: number): boolean =>
        most === 0 || (pages.length <= most && pages.flat().every((lines) => extentOf(axis, lines) <= space))
      return (
        within(down, settings.pagesTall, geometry.rows, (room.height * 100) / percent - headings.height) &&
        within(across, settings.pagesWide, geometry.columns, (room.width * 100) / percent - headings.width)
      )
    })
  let percent = 100
  while (percent > SMALLEST_PERCENT && !fits(percent)) percent--
  return percent
}

/** The pages in the order in which they are numbered, and the scale at which they are printed, with 1 for 100%. */
export function paginate(request: PageRequest): { pages: Page[]; scale: number } {
  const { areas, settings } = request
  const scale = (settings.fitToPages ? fittingPercent(request) : settings.scale) / 100
  const pages = areas.flatMap((area) => {
    const { down, across } = cutArea(request, area, scale)
    return settings.acrossFirst
      ? down.flatMap((rows) => across.map((columns) => ({ rows, columns })))
      : across.flatMap((columns) => down.map((rows) => ({ rows, columns })))
  })
  return { pages, scale }
}
