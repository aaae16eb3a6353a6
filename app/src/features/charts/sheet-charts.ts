import { type Chart, overlaps, withMembers } from '@keepsheet/engine'
import { create } from 'zustand'
import { activeSheet, onDocumentChange, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import type { SheetChartsReport } from '../../protocol/charts.ts'
import type { DocumentChange, SheetId } from '../../protocol/document.ts'
import { useDrawings } from '../drawings/index.ts'

interface SheetCharts {
  readonly sheet: SheetId | undefined
  /** By id, less those that cannot be read. Undefined until the worker has answered. */
  readonly charts: ReadonlyMap<number, Chart> | undefined
  readonly fingerprints: Readonly<Record<number, number>>
  readonly sources: SheetChartsReport['sources']
}

const NONE = { charts: undefined, fingerprints: {}, sources: undefined }

/** The charts of the active sheet. One that has not changed stays the same object. */
export const useCharts = create<SheetCharts>(() => ({ sheet: undefined, ...NONE }))

/** The drawing code, which is fetched with the first chart. Null if that failed. */
export const useFigure = create<{ readonly code: typeof import('./ChartFigure.tsx') | null | undefined }>(() => ({
  code: undefined,
}))

/** The id of the one chart on a chart sheet. */
export const SHEET_CHART = 0

export const isOnChartSheet = (state = useDocument.getState()): boolean => activeSheet(state)?.kind === 'chart'

async function loadFigure(): Promise<void> {
  if (!useFigure.getState().code) useFigure.setState({ code: await import('./ChartFigure.tsx').catch(() => null) })
}

async function fetchCharts(): Promise<void> {
  const before = useCharts.getState()
  if (before.sheet === undefined) return
  const [report] = await Promise.all([engine.charts.all(before.sheet, before.fingerprints), loadFigure()])
  if (useCharts.getState().sheet !== before.sheet) return
  useCharts.setState({
    charts: new Map(report.charts.map(({ id, chart }) => [id, chart ?? (before.charts?.get(id) as Chart)])),
    fingerprints: Object.fromEntries(report.charts.map(({ id, fingerprint }) => [id, fingerprint])),
    sources: report.sources,
  })
}

let last: Promise<void> = Promise.resolve()
let waiting: Promise<void> | undefined

/** One question is out at a time, and one more may wait, so that quick edits cannot pile work up in the worker. */
export function reloadCharts(): Promise<void> {
  waiting ??= last.then(() => {
    waiting = undefined
    return fetchCharts()
  })
  last = waiting.catch(showError)
  return last
}

const hasCharts = (): boolean =>
  isOnChartSheet() ||
  useDrawings.getState().some((drawing) => withMembers(drawing).some(({ content }) => content.kind === 'chart'))

/** Changes that need not name the cells that they touch, or that touch the charts themselves. */
const WIDE_CHANGES: readonly string[] = ['cells', 'rows', 'columns', 'defaultRow', 'tab', 'editedChart', 'keptFormulas']

function mayAffectCharts({ book, sheets }: DocumentChange): boolean {
  const { sources } = useCharts.getState()
  if (book.length > 0 || !sources) return true
  return sheets.some(
    ({ sheet, range, kinds }) =>
      kinds.some((kind) => WIDE_CHANGES.includes(kind)) ||
      (range && sources.some((source) => source.sheet === sheet && overlaps(source.range, range))),
  )
}

export function followCharts(): void {
  const refresh = (): void => {
    if (hasCharts() || useCharts.getState().charts?.size) void reloadCharts()
  }
  const followSheet = (): void => {
    const { sheetId } = useDocument.getState()
    if (sheetId === useCharts.getState().sheet) return
    useCharts.setState({ sheet: sheetId, ...NONE })
    if (isOnChartSheet()) refresh()
  }
  useDocument.subscribe(followSheet)
  useDrawings.subscribe(refresh)
  onDocumentChange((change) => mayAffectCharts(change) && refresh())
  followSheet()
}

/** The active chart sheet's chart, ready to be drawn at once. Undefined on a worksheet. */
export async function prepareChartSheet(): Promise<Chart | undefined> {
  if (!isOnChartSheet()) return undefined
  await reloadCharts()
  return useCharts.getState().charts?.get(SHEET_CHART)
}
