import {
  type AnchoredDrawing,
  boundingRange,
  type CellRange,
  cellRange,
  type HeaderPicture,
  type PageSettings,
  WHOLE_SHEET,
} from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import type { Pause } from '../../core/document/time-slices.ts'
import { loadStaticSheet, type StaticSheet } from '../../grid/data/static-sheet.ts'
import type { SheetId } from '../../protocol/document.ts'
import { prepareChartSheet } from '../charts/index.ts'
import { anchorCells, imageUrl, isFoldedAway, loadPictures, type Size } from '../drawings/index.ts'
import { type Page, paginate } from './pagination.ts'
import { PIXELS_PER_INCH, pageSize } from './paper.ts'

export interface PrintedPicture extends HeaderPicture {
  readonly url: string
}

/** All that it takes to draw a sheet's pages. Sizes are in CSS pixels. */
export interface PrintJob {
  readonly sheet: StaticSheet
  /** Its chart fills one page. */
  readonly isChartSheet: boolean
  readonly drawings: readonly AnchoredDrawing[]
  readonly headerPictures: readonly PrintedPicture[]
  readonly settings: PageSettings
  readonly pages: readonly Page[]
  readonly scale: number
  readonly paper: Size
  /** What the margins leave of the paper. */
  readonly room: Size
  readonly headings: Size
}

const HEADINGS: Size = { width: 40, height: 18 }
const ONE_PAGE = { pages: [{ rows: [], columns: [] }], scale: 1 }
const NO_HEADINGS: Size = { width: 0, height: 0 }

const isWhole = (range: CellRange, edge: 'bottom' | 'right'): boolean => range[edge] === WHOLE_SHEET[edge]

/** A print area of whole rows or columns ends where the sheet's content does. */
function cutToContent(area: CellRange, content: CellRange): CellRange {
  const end = (edge: 'bottom' | 'right', start: number): number =>
    isWhole(area, edge) ? Math.max(start, content[edge]) : area[edge]
  return { ...area, bottom: end('bottom', area.top), right: end('right', area.left) }
}

async function loadHeaderPictures(id: SheetId): Promise<PrintedPicture[]> {
  const pictures = await engine.drawings.headerPictures(id)
  const urls = await Promise.all(pictures.map(({ image }) => imageUrl(image)))
  return pictures.map((picture, index) => ({ ...picture, url: urls[index] ?? '' })).filter(({ url }) => url)
}

export function releasePrintJob({ headerPictures }: PrintJob): void {
  for (const { url } of headerPictures) URL.revokeObjectURL(url)
}

export interface PrintPlan {
  /** By the heights that the rows have so far, and so known before any cell is fetched. */
  readonly pageCount: number
  /** Fetches the cells, and lays them out on pages. There are none if the sheet has nothing to print. */
  load(pause: Pause): Promise<PrintJob>
}

export async function planPrintJob(id: SheetId): Promise<PrintPlan> {
  const [{ settings, area, titles, breaks }, marked, allDrawings, chart] = await Promise.all([
    engine.print.setup(id),
    engine.print.markedRange(id),
    engine.drawings.all(id),
    prepareChartSheet(),
  ])
  const printed = allDrawings.filter((drawing) => drawing.printed && !drawing.hidden)
  const parts = [...(marked ? [marked] : []), ...printed.map(({ anchor }) => anchorCells(anchor))]
  const content = parts.reduce(boundingRange, cellRange(0, 0))
  const chosen = area.map((range) => cutToContent(range, content))
  const needed = [...(chosen.length > 0 ? chosen : [content]), ...(titles.rows ? [titles.rows] : [])]
  const [bare] = await Promise.all([loadStaticSheet(id), loadPictures(printed)])
  const isChosen = chosen.length > 0 || parts.length === 0
  // Chart sheets often name no way to turn the paper, but Excel has shaped the chart to fit it.
  const paper = pageSize(chart ? { ...settings, landscape: chart.area.width > chart.area.height } : settings)
  const { left, right, top, bottom } = settings.margins
  const room = {
    width: Math.max(PIXELS_PER_INCH, paper.width - (left + right) * PIXELS_PER_INCH),
    height: Math.max(PIXELS_PER_INCH, paper.height - (top + bottom) * PIXELS_PER_INCH),
  }
  const headings = settings.headings ? HEADINGS : NO_HEADINGS
  const pagesOf = ({ geometry }: StaticSheet, areas: readonly CellRange[]): Pick<PrintJob, 'pages' | 'scale'> =>
    chart ? ONE_PAGE : paginate({ geometry, areas, settings, titles, breaks, room, headings })
  return {
    pageCount: pagesOf(bare, isChosen ? chosen : [content]).pages.length,
    async load(pause) {
      const sheet = await bare.withCells(needed.reduce(boundingRange), pause)
      const areas = isChosen ? chosen : [await sheet.reachOf(content, pause)]
      const drawings = printed.filter(({ anchor }) => !isFoldedAway(anchor, sheet.geometry))
      const headerPictures = await loadHeaderPictures(id)
      return {
        sheet,
        isChartSheet: chart !== undefined,
        drawings,
        headerPictures,
        settings,
        paper,
        room,
        headings,
        ...pagesOf(sheet, areas),
      }
    },
  }
}
