import { u16 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'

const MAX_DEPTH = 16

/** A chart's record, with those that stand between the Begin and End after it. */
export interface ChartNode extends BiffRecord {
  readonly children?: readonly ChartNode[] | undefined
}

export const damagedChart = (what: string): WorkbookError =>
  new WorkbookError('corrupt', `This chart is damaged: ${what}.`)

/** The records of a substream as the children of one node. */
export function parseChart(records: readonly BiffRecord[]): ChartNode {
  const open: ChartNode[][] = [[]]
  for (const record of records) {
    const siblings = open.at(-1) as ChartNode[]
    if (record.id === Id.chartBegin) {
      const owner = siblings.pop()
      if (!owner || owner.children || open.length > MAX_DEPTH) throw damagedChart('a Begin record is out of place')
      const children: ChartNode[] = []
      siblings.push({ ...owner, children })
      open.push(children)
    } else if (record.id !== Id.chartEnd) siblings.push(record)
    else if (open.pop() && open.length === 0) throw damagedChart('an End record is out of place')
  }
  if (open.length > 1) throw damagedChart('an End record is missing')
  return { id: Id.bof, data: NO_BYTES, children: open[0] }
}

export function chartRecords(root: ChartNode): BiffRecord[] {
  const records: BiffRecord[] = []
  function add(node: ChartNode): void {
    if (!node.children) return void records.push(node)
    const { children, ...record } = node
    records.push(record, { id: Id.chartBegin, data: NO_BYTES })
    children.forEach(add)
    records.push({ id: Id.chartEnd, data: NO_BYTES })
  }
  root.children?.forEach(add)
  return records
}

/** What Excel 97 must not see is wrapped in a record that it skips ([MS-XLS] 2.4.130). */
export function unwrapped(record: BiffRecord): BiffRecord {
  const { id, data } = record
  return id === Id.chartFrtWrapper ? { id: u16(data, 4), data: data.subarray(8, 8 + u16(data, 6)) } : record
}

export const childOf = (node: ChartNode | undefined, id: number): ChartNode | undefined =>
  node?.children?.find((child) => child.id === id)

export const childrenOf = (node: ChartNode | undefined, id: number): ChartNode[] =>
  node?.children?.filter((child) => child.id === id) ?? []

/** The body of a child. A missing one reads as zeros. */
export const bodyOf = (node: ChartNode | undefined, id: number): Uint8Array => childOf(node, id)?.data ?? NO_BYTES

/** What follows the child with this id and first word, up to the next with that id, as a node of its own. */
export function sectionOf(node: ChartNode | undefined, id: number, word: number): ChartNode | undefined {
  const children = node?.children ?? []
  const start = children.findIndex((child) => child.id === id && u16(child.data, 0) === word)
  const head = children[start]
  if (!head) return undefined
  const end = children.findIndex((child, index) => index > start && child.id === id)
  return { ...head, children: children.slice(start + 1, end < 0 ? undefined : end) }
}

/** A copy in which each child with this id is replaced by none, one or several. */
export function reviseChildren(
  node: ChartNode,
  id: number,
  revise: (child: ChartNode, index: number) => ChartNode | readonly ChartNode[],
): ChartNode {
  let index = 0
  return { ...node, children: node.children?.flatMap((child) => (child.id === id ? revise(child, index++) : child)) }
}

export const withoutChildren = (node: ChartNode, ...ids: number[]): ChartNode => ({
  ...node,
  children: node.children?.filter(({ id }) => !ids.includes(id)),
})

export const replaceChild = (node: ChartNode, old: ChartNode, ...revised: ChartNode[]): ChartNode =>
  reviseChildren(node, old.id, (child) => (child === old ? revised : child))

/** Adds children after the last that has one of the ids in `after`, or else first. */
export function insertChildren(node: ChartNode, after: readonly number[], ...added: ChartNode[]): ChartNode {
  const children = node.children ?? []
  return {
    ...node,
    children: children.toSpliced(children.findLastIndex(({ id }) => after.includes(id)) + 1, 0, ...added),
  }
}

/** Sets a child of which there is only one. `order` lists the ids of the children as the grammar has them. */
export function putChild(node: ChartNode, order: readonly number[], child: ChartNode): ChartNode {
  const old = childOf(node, child.id)
  return old ? replaceChild(node, old, child) : insertChildren(node, order.slice(0, order.indexOf(child.id)), child)
}
