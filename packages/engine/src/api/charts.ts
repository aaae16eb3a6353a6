import { chartSheetRecords, setChartSheetRecords } from '../biff/chart/chart-sheet.ts'
import { ChartDraft } from '../biff/chart/draft.ts'
import { CHART_BOF } from '../biff/chart/new-chart.ts'
import { addSeries, patchSeries, removeSeries } from '../biff/chart/patch-series.ts'
import { readChart } from '../biff/chart/read-chart.ts'
import { chartOf, newChartFrame, withChart } from '../biff/drawing/chart-frame.ts'
import type { BiffRecord } from '../biff/records/record.ts'
import { anchorFor, findDrawing, userDrawings } from '../edit/objects/drawings.ts'
import type { Chart } from '../model/chart.ts'
import type { ChartPatch, ChartSeriesPatch } from '../model/chart-edits.ts'
import { type Anchor, withMembers } from '../model/drawing.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { checkChartPatch, checkSeriesPatch, type NewChart, newChartRecords, patchChart } from './chart-edits.ts'
import type { Session } from './session.ts'
import { addShape, findShape, reviseShape } from './shape-edits.ts'

/** A chart and where it lies. */
export interface SheetChart extends Chart {
  /** That of its drawing, by which `sheet.drawings` moves, copies and removes it. The chart of a chart sheet has 0. */
  readonly id: number
  /** Undefined on a chart sheet. A chart inside a group has that of the group. */
  readonly anchor: Anchor | undefined
}

const CHART_SHEET_ID = 0

/** The charts on a worksheet, or the one that a chart sheet is. Each call that edits is one step to undo. */
export class SheetCharts {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** From back to front. A chart that cannot be read is left out, but stays among the drawings and is saved as it came. */
  all(): SheetChart[] {
    return this.#ids().flatMap((id) => this.get(id) ?? [])
  }

  /** Undefined if there is no such chart, or it cannot be read. */
  get(id: number): SheetChart | undefined {
    const sheet = this.#sheet
    try {
      const chart = readChart(this.#records(id), sheet)
      return { id, anchor: sheet.kind === 'chart' ? undefined : findDrawing(sheet, id).placed.anchor, ...chart }
    } catch (error) {
      if (error instanceof WorkbookError) return undefined
      throw error
    }
  }

  /** Gives the new chart's id. */
  add(chart: NewChart): number {
    const sheet = this.#sheet
    return this.#session.editSheet(sheet, 'Insert chart', () => {
      checkChartPatch(chart, { at: 0, series: 0 })
      const anchor = anchorFor(chart.at, 'moveAndSize')
      const frame = newChartFrame({ ...CHART_BOF, nested: newChartRecords(sheet, chart, anchor) })
      return addShape(sheet, frame, anchor, 'Chart ')
    })
  }

  /** The chart that `add` would make. The workbook stays as it is. */
  preview(chart: Omit<NewChart, 'at'>): Chart {
    const sheet = this.#sheet
    const anchor = anchorFor('A1:H16', 'moveAndSize')
    return this.#session.rehearse(() => readChart(newChartRecords(sheet, chart, anchor), sheet))
  }

  update(id: number, patch: ChartPatch): void {
    checkChartPatch(patch)
    this.#patch('Change chart', id, (draft) => patchChart(draft, patch))
  }

  /** `place` is that of the series in the chart's `series`. */
  updateSeries(id: number, place: number, patch: ChartSeriesPatch): void {
    checkSeriesPatch(patch)
    this.#patch('Change series', id, (draft) => patchSeries(draft, place, patch))
  }

  /** The new series is of the same type as the last, and on the same axes. */
  addSeries(id: number, series: ChartSeriesPatch): void {
    checkSeriesPatch(series)
    this.#patch('Add series', id, (draft) => addSeries(draft, series))
  }

  removeSeries(id: number, place: number): void {
    this.#patch('Remove series', id, (draft) => removeSeries(draft, place))
  }

  #ids(): number[] {
    if (this.#sheet.kind === 'chart') return [CHART_SHEET_ID]
    const drawings = userDrawings(this.#sheet).flatMap(({ drawing }) => withMembers(drawing))
    return drawings.flatMap(({ id, content }) => (content.kind === 'chart' ? id : []))
  }

  #records(id: number): readonly BiffRecord[] {
    const sheet = this.#sheet
    if (sheet.kind === 'chart' && id === CHART_SHEET_ID) return chartSheetRecords(sheet)
    const records = chartOf(findShape(sheet, id))?.nested
    if (records) return records
    throw new WorkbookError('invalid-argument', `The drawing ${id} on the sheet "${sheet.name}" is not a chart.`)
  }

  #patch(label: string, id: number, patch: (draft: ChartDraft) => void): void {
    const sheet = this.#sheet
    this.#session.editTab(sheet, label, () => {
      const old = this.#records(id)
      // A chart that cannot be read is not to be changed either.
      readChart(old, sheet)
      const draft = new ChartDraft(old, sheet)
      patch(draft)
      if (draft.chart === draft.reader.chart) return
      const nested = draft.finish()
      if (sheet.kind === 'chart') setChartSheetRecords(sheet, nested)
      else reviseShape(sheet, id, (shape) => withChart(shape, { ...(chartOf(shape) as BiffRecord), nested }))
    })
  }
}
