import { concatBytes, u16 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord } from '../records/record.ts'
import { RecordList } from '../records/record-list.ts'
import { SubstreamType } from '../substream.ts'
import { Art, type ArtNode, child, container, isShapeOrGroup, parseArt, serializeArt, startsLikeArt } from './art.ts'
import { isOldObj } from './obj.ts'
import { readTextObject } from './text-object.ts'

const HOSTS: Readonly<Record<number, number>> = { [Art.clientData]: Id.obj, [Art.clientText]: Id.txo }

export function isChartSheet(records: RecordList): boolean {
  return u16(records.first(Id.bof)?.data ?? NO_BYTES, 2) === SubstreamType.chart
}

/** The records that make up the drawing of a sheet or chart, less the selection of shapes. */
export function drawingRecords(records: readonly BiffRecord[]): BiffRecord[] {
  return records.filter((record, index) => {
    if (record.id === Id.bof) return record.nested !== undefined && index > 0 && records[index - 1]?.id === Id.obj
    if (record.id === Id.continue) return records[index - 1]?.id === Id.bof
    return record.id === Id.msoDrawing || record.id === Id.txo || (record.id === Id.obj && !isOldObj(record))
  })
}

/** Once a drawing has passed 8,224 bytes, Excel goes on with it in the Continue records of whatever came last. */
function ownContinues(record: BiffRecord): number {
  if (record.id === Id.txo) return readTextObject(record).ownContinues
  const { continues = [] } = record
  const first = continues.findIndex(startsLikeArt)
  return first < 0 ? continues.length : first
}

/** The drawing as one tree, in which each shape holds its Obj, its TxO and its chart. */
export function readDrawing(records: readonly BiffRecord[]): ArtNode | undefined {
  const pieces: Uint8Array[] = []
  const hosts: { at: number; records: BiffRecord[] }[] = []
  let size = 0
  for (const record of drawingRecords(records)) {
    const { id, data, continues = [] } = record
    let art = [data, ...continues]
    if (id !== Id.msoDrawing && id !== Id.continue) {
      const own = ownContinues(record)
      const host = { ...record, continues: continues.slice(0, own) }
      if (id === Id.bof) hosts.at(-1)?.records.push(host)
      else hosts.push({ at: size, records: [host] })
      art = continues.slice(own)
    }
    for (const piece of art) {
      pieces.push(piece)
      size += piece.length
    }
  }
  if (size === 0 && hosts.length === 0) return undefined

  let next = 0
  const roots = parseArt(concatBytes(pieces), (type, end) => {
    const host = hosts[next]
    if (!host || host.records[0]?.id !== HOSTS[type] || host.at < end) return []
    next++
    return host.records
  })
  const [first, ...strays] = roots
  if (first?.type !== Art.drawing || next < hosts.length)
    throw new WorkbookError('corrupt', 'A drawing does not match the records of its objects.')
  return gatherStrays(first, strays)
}

/** Some writers state too short a length, so that shapes seem to stand after the container that they belong in. */
function gatherStrays(drawing: ArtNode, strays: readonly ArtNode[]): ArtNode {
  const nodes = [...drawing.children, ...strays]
  const top = child(drawing, Art.group)
  if (!top) return container(Art.drawing, nodes)
  const isLost = (node: ArtNode): boolean =>
    node !== top && (node.hosted.length > 0 || (isShapeOrGroup(node) && !isBackground(node)))
  const shapes: ArtNode[] = []
  for (const node of [...top.children, ...nodes.filter(isLost)]) {
    const owner = isShapeOrGroup(node) ? undefined : shapes.pop()
    shapes.push(owner ? { ...owner, children: [...owner.children, node] } : node)
  }
  const rest = nodes.filter((node) => !isLost(node))
  return container(Art.drawing, rest.with(rest.indexOf(top), { ...top, children: shapes }))
}

const isBackground = (node: ArtNode): boolean => node.type === Art.shape && !child(node, Art.clientData)

function drawingToRecords(drawing: ArtNode): BiffRecord[] {
  const cuts: { end: number; hosted: readonly BiffRecord[] }[] = []
  const bytes = serializeArt(drawing, ({ hosted }, end) => cuts.push({ end, hosted }))
  if (cuts.at(-1)?.end !== bytes.length) cuts.push({ end: bytes.length, hosted: [] })
  return cuts.flatMap(({ end, hosted }, index) => [
    makeRecord(Id.msoDrawing, bytes.subarray(cuts[index - 1]?.end ?? 0, end)),
    ...hosted,
  ])
}

/** The selection of shapes goes with the old drawing, since it names them by id. */
export function writeDrawing(records: RecordList, drawing: ArtNode): void {
  const old = new Set(drawingRecords(records.records))
  records.replace((record) => old.has(record) || record.id === Id.msoDrawingSelection, drawingToRecords(drawing))
}

/** Calls `revise` for the sheet's drawing and for those of its charts, and rewrites the ones that it changes. */
export function reviseDrawings(records: RecordList, revise: (drawing: ArtNode) => ArtNode): void {
  const reviseOwn = (list: RecordList): void => {
    const drawing = readableDrawing(list.records)
    const revised = drawing && revise(drawing)
    if (revised && revised !== drawing) writeDrawing(list, revised)
  }
  reviseOwn(records)
  records.revise((record) => {
    if (record.id !== Id.bof || !record.nested) return record
    const chart = new RecordList(record.nested)
    reviseOwn(chart)
    return chart.records === record.nested ? record : { ...record, nested: chart.records }
  })
}

/** A damaged drawing is saved as it came, and must not keep the others from being saved. */
export function readableDrawing(records: readonly BiffRecord[]): ArtNode | undefined {
  try {
    return readDrawing(records)
  } catch (error) {
    if (error instanceof WorkbookError) return undefined
    throw error
  }
}
