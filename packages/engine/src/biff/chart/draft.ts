import { u16 } from '../../binary/bytes.ts'
import { compileChartReference } from '../../formula/chart-cells.ts'
import type { FormatTable } from '../../model/format.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { mendBlocks } from './blocks.ts'
import { GROUP, Role, SHEET_PROPERTIES } from './layouts.ts'
import { link, MAX_CHART_TEXT, seriesText } from './new-records.ts'
import { isPlotPlacedByHand } from './read-chart.ts'
import { ChartReader, linkOf } from './reader.ts'
import { readStoredValues, type StoredColumn, withStoredValues } from './stored-values.ts'
import {
  bodyOf,
  type ChartNode,
  chartRecords,
  childrenOf,
  damagedChart,
  insertChildren,
  parseChart,
  replaceChild,
  reviseChildren,
  withoutChildren,
} from './tree.ts'

/** A chart's records while they are being patched. What no patch touches is written back as it was. */
export class ChartDraft {
  readonly sheet: SheetModel
  readonly formats: FormatTable
  /** For cells, and for the chart as it was. */
  readonly reader: ChartReader
  /** The Chart record, and all that it holds. */
  chart: ChartNode
  private stored: Map<number, Map<number, StoredColumn>> | undefined
  private readonly original: readonly BiffRecord[]
  private readonly replacements = new Map<BiffRecord, BiffRecord>()

  constructor(records: readonly BiffRecord[], sheet: SheetModel) {
    this.sheet = sheet
    this.formats = sheet.book.formats
    this.original = records
    this.reader = new ChartReader(parseChart(records), sheet)
    this.chart = this.reader.chart
  }

  get parents(): ChartNode[] {
    return childrenOf(this.chart, Id.chartAxisParent)
  }

  get groups(): ChartNode[] {
    return this.parents.flatMap((parent) => childrenOf(parent, Id.chartGroup))
  }

  groupOf(series: ChartNode): ChartNode {
    const order = u16(bodyOf(series, Id.chartSerToCrt), 0)
    const { groups } = this
    const group = groups.find(({ data }) => GROUP.field(data, 'order') === order) ?? groups[0]
    if (!group) throw damagedChart('it has no group of series')
    return group
  }

  replace(old: ChartNode, ...revised: ChartNode[]): void {
    this.chart = replaceChild(this.chart, old, ...revised)
  }

  reviseGroups(revise: (group: ChartNode) => ChartNode): void {
    this.chart = reviseChildren(this.chart, Id.chartAxisParent, (parent) =>
      reviseChildren(parent, Id.chartGroup, revise),
    )
  }

  /** The stored values of one role, by series, to be changed. */
  storedValues(role: number): Map<number, StoredColumn> {
    this.stored ??= new Map([...readStoredValues(this.reader.root)].map(([key, columns]) => [key, new Map(columns)]))
    const columns = this.stored.get(role) ?? new Map<number, StoredColumn>()
    this.stored.set(role, columns)
    return columns
  }

  /** Changes a StartBlock record. That waits until the blocks are mended, which knows them by identity. */
  reviseBlock(start: BiffRecord, revise: (data: Uint8Array) => Uint8Array): void {
    this.replacements.set(start, { ...start, data: revise((this.replacements.get(start) ?? start).data) })
  }

  /** A series or a Text record with other text, or after '=' with a link to a cell. */
  withText(owner: ChartNode, content: string, what: string): ChartNode {
    if (typeof content !== 'string' || content.length > MAX_CHART_TEXT)
      throw new WorkbookError('invalid-argument', `${what} is text of at most ${MAX_CHART_TEXT} characters.`)
    const old = linkOf(owner, Role.name)
    const own = link(Role.name, /^=./.test(content) ? compileChartReference(content, this.sheet) : 'literal', old)
    const shown = this.reader.linkedText({ ...owner, children: [own] }) ?? content.replace(/\r\n?/g, '\n')
    const added = content === '' ? [own] : [own, seriesText(shown)]
    const bare = withoutChildren(owner, Id.chartSeriesText, Id.chartAlRuns, Id.chartRichText)
    return old ? replaceChild(bare, old, ...added) : insertChildren(bare, [Id.chartPos, Id.chartFontX], ...added)
  }

  /** Forgets where an automatic plot last lay, since it now has more or less room. */
  layOutAnew(): void {
    if (isPlotPlacedByHand(this.chart)) return
    const automatic = reviseChildren(this.chart, Id.chartShtProps, (record) => ({
      ...record,
      data: SHEET_PROPERTIES.write(record.data, { usesPlotPlace: false }),
    }))
    this.chart = reviseChildren(automatic, Id.chartAxisParent, (parent) => ({
      ...parent,
      data: new Uint8Array(parent.data).fill(0, 2),
    }))
  }

  finish(): BiffRecord[] {
    const root = replaceChild(this.reader.root, this.reader.chart, this.chart)
    const records = chartRecords(this.stored ? withStoredValues(root, this.stored) : root)
    return mendBlocks(this.original, records).map((record) => this.replacements.get(record) ?? record)
  }
}
