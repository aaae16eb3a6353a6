import type { ChartLegend, ChartText, Edges } from '@keepsheet/engine'
import { outwards, type Side } from './axes.ts'
import type { Canvas } from './canvas.ts'
import { drawLegend, type LegendEntry, legendSize } from './legend.ts'
import { boxAround, centerOf, clamp, grown, heightOf, type Point, widthOf } from './shapes.ts'
import { type Block, drawBlock, keptInside, layOutText, lineHeight } from './text.ts'

const MARGIN = 9
const GAP = 6

/**
 * Hands out the room around the plot. While the file knows where the plot lay, titles and the legend go where they lay
 * too. Otherwise each takes a strip off one side, unless somebody placed it by hand.
 */
export class Frame {
  /** What is left for the plot and its labels. */
  free: Edges
  /** Where the file has the plot. */
  readonly storedPlot: Edges | undefined
  private readonly canvas: Canvas

  constructor(canvas: Canvas) {
    const { frame } = canvas.chart.plotArea
    this.canvas = canvas
    this.storedPlot = frame && canvas.place(frame)
    this.free = grown(canvas.box, frame ? -1 : -Math.min(MARGIN, widthOf(canvas.box) / 20, heightOf(canvas.box) / 20))
  }

  /** Places a title. It is drawn last, centred on what `along` then gives unless it has a place of its own. */
  addTitle(title: ChartText | undefined, side: Side, along: () => Edges): void {
    if (!title?.text) return
    const { canvas } = this
    const stored = this.stored(title)
    const isUpright = Math.abs(Number(title.rotation)) === 90
    const [length, depth] = isUpright ? [heightOf, widthOf] : [widthOf, heightOf]
    const lineCount = title.text.split('\n').length
    const wasWrapped = stored && depth(stored) > (lineCount + 0.9) * lineHeight(title.runs[0]?.font ?? title.font)
    const room = wasWrapped ? length(stored) * 1.04 : length(canvas.box) * (stored ? 0.98 : 0.85)
    const block = layOutText(canvas, title.text, title.font, { runs: title.runs, rotation: title.rotation, room })
    const box = stored
      ? this.keep(boxAround(centerOf(stored), block.width, block.height), side)
      : this.take(side, block)
    canvas.overlays.push(() => {
      const [[x, y], [middleX, middleY]] = [centerOf(box), centerOf(along())]
      const center: Point = stored ? [x, y] : side === 'top' || side === 'bottom' ? [middleX, y] : [x, middleY]
      drawBlock(canvas, block, keptInside(block, center, canvas.box), 'middle', title)
    })
  }

  addLegend(legend: ChartLegend, entries: readonly LegendEntry[]): void {
    if (entries.length === 0) return
    const side = legend.position === 'corner' ? 'right' : legend.position
    const [width, height] = legendSize(this.canvas, legend, entries, this.free)
    const stored = this.widened(
      this.stored(legend),
      legend.isPlacedByHand ? 0 : width - (side === 'top' || side === 'bottom' ? 8 * entries.length : 4),
    )
    const { top } = this.free
    const box = stored ? this.keep(stored, side) : this.take(side, { width, height })
    const shown = !stored && legend.position === 'corner' ? { ...box, top, bottom: top + height } : box
    this.canvas.overlays.push(() => drawLegend(this.canvas, legend, entries, shown))
  }

  /** An automatic legend grows with its entries, which may have changed since the file was saved. */
  private widened(box: Edges | undefined, width: number): Edges | undefined {
    if (!box || widthOf(box) >= width) return box
    const [x, y] = centerOf(box)
    return boxAround([clamp(x, width / 2 + 3, this.canvas.box.right - width / 2 - 3), y], width, heightOf(box))
  }

  private stored({ frame, isPlacedByHand }: ChartLegend | ChartText): Edges | undefined {
    return frame && (isPlacedByHand || this.storedPlot) ? this.canvas.place(frame) : undefined
  }

  /** Notes what stands beside the stored plot, so that the axes' labels keep clear of it. */
  private keep(box: Edges, side: Side): Edges {
    const plot = this.storedPlot
    const facing = box[({ top: 'bottom', bottom: 'top', left: 'right', right: 'left' } as const)[side]]
    const sign = outwards(side)
    if (plot && (facing - plot[side]) * sign > 0 && (this.free[side] - facing) * sign > 0)
      this.free = { ...this.free, [side]: facing }
    return box
  }

  private take(side: Side, { width, height }: Pick<Block, 'width' | 'height'>): Edges {
    const { free } = this
    const isAcross = side === 'top' || side === 'bottom'
    const size = isAcross ? height : width
    const inset = this.storedPlot ? GAP : 0
    const middle = free[side] - outwards(side) * (size / 2 + inset)
    const taken = Math.min(size + GAP + inset, (isAcross ? heightOf(free) : widthOf(free)) / 2)
    this.free = { ...free, [side]: free[side] - outwards(side) * taken }
    return boxAround(isAcross ? [centerOf(free)[0], middle] : [middle, centerOf(free)[1]], width, height)
  }
}
