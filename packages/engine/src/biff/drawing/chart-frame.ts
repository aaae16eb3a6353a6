import type { BiffRecord } from '../records/record.ts'
import { Art, type ArtNode, child, reviseArt } from './art.ts'
import { newChartShape } from './new-shapes.ts'

/** The BOF record of the chart in a shape, which holds the chart's other records. */
export const chartOf = (shape: ArtNode): BiffRecord | undefined => child(shape, Art.clientData)?.hosted[1]

export function withChart(shape: ArtNode, chart: BiffRecord): ArtNode {
  return reviseArt(shape, Art.clientData, (node) => ({ ...node, hosted: [...node.hosted.slice(0, 1), chart] }))
}

export const newChartFrame = (chart: BiffRecord): ArtNode => withChart(newChartShape(), chart)
