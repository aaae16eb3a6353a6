import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u16, u32 } from '../../binary/bytes.ts'
import { writeRange, writeRangeList } from '../../binary/ranges.ts'
import type { FormatTable } from '../../model/format.ts'
import { boundingRange, type CellRange } from '../../model/range.ts'
import type { ConditionalFormat, FormatRule } from '../../model/rules.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'
import { EXTENSION, extendRule, readRule, readRule12 } from './format-rule.ts'
import { readRuleRanges, splitByRanges } from './range-lists.ts'
import { FUTURE_HEADER_SIZE, ruleBody, sourceOf } from './rule-source.ts'

// In the model too, a block's rules of Excel 97 come first.
// A block is a CondFmt with up to three CF, or a CondFmt12 with CF12s. After all blocks, each CFEx names a CondFmt by
// its id, and either adds to one of its rules or announces a CF12 as a further one ([MS-XLS] 2.1.7.20.6).
const IDS: readonly number[] = [Id.condFmt, Id.cf, Id.condFmt12, Id.cf12, Id.cfEx]
const BLOCK = bitLayout({ ruleCount: [0, 0, 16], isCostly: [2, 0, 1], id: [2, 1, 15] })
const BLOCK_RANGES_AT = 12
const EXTENSION_AT = FUTURE_HEADER_SIZE + 6
const MAX_RANGES = 1024
const MAX_BLOCKS = 0x7fff

interface Block {
  readonly ranges: readonly CellRange[]
  readonly rules: FormatRule[]
}

function readBlocks(records: readonly BiffRecord[], formats: FormatTable): ConditionalFormat[] {
  const blocks: Block[] = []
  const byId = new Map<number, Block>()
  let current: Block | undefined
  for (const record of records) {
    const body = wholeBody(record)
    if (record.id === Id.cf) current?.rules.push(readRule(body, formats))
    else if (record.id === Id.cf12) current?.rules.push(readRule12(body, formats))
    else if (record.id === Id.cfEx) {
      current = byId.get(u16(body, FUTURE_HEADER_SIZE + 4))
      if (!current || u32(body, FUTURE_HEADER_SIZE) !== 0) continue
      const extension = body.subarray(EXTENSION_AT)
      const { index } = EXTENSION.read(extension)
      const rule = current.rules[index]
      if (rule && isOldRule(rule)) current.rules[index] = extendRule(rule, extension, formats)
    } else {
      const own = body.subarray(record.id === Id.condFmt12 ? FUTURE_HEADER_SIZE : 0)
      current = { ranges: readRuleRanges(own, BLOCK_RANGES_AT), rules: [] }
      blocks.push(current)
      if (record.id === Id.condFmt) byId.set(BLOCK.read(own).id, current)
    }
  }
  return blocks.filter(({ ranges, rules }) => ranges.length > 0 && rules.length > 0)
}

/** Whether Excel 97 knows the rule. */
export const isOldRule = (rule: FormatRule): boolean => sourceOf(rule).id === Id.cf

/** Priorities must differ throughout a sheet, but the pieces of a rule that was split or copied share one. */
function distinctPriorities(blocks: readonly ConditionalFormat[]): number[][] {
  const priorities = blocks.map(({ rules }) => rules.map(() => 0))
  blocks
    .flatMap(({ rules }, block) => rules.map((rule, index) => ({ rule, row: priorities[block] as number[], index })))
    .sort((a, b) => a.rule.priority - b.rule.priority)
    .forEach(({ row, index }, order) => {
      row[index] = order + 1
    })
  return priorities
}

function writeBlocks(blocks: readonly ConditionalFormat[]): BiffRecord[] {
  const records: BiffRecord[] = []
  const extensions: BiffRecord[] = []
  const priorities = distinctPriorities(blocks)
  blocks.forEach(({ ranges, rules }, position) => {
    const id = position + 1
    const bounds = ranges.reduce(boundingRange)
    const header = (recordId: number): ByteWriter => writeRange(new ByteWriter().u16(recordId).u16(1), bounds)
    const oldCount = rules.filter(isOldRule).length
    const blockId = oldCount > 0 ? Id.condFmt : Id.condFmt12
    const out = oldCount > 0 ? new ByteWriter() : header(blockId)
    out.bytes(BLOCK.write(4, { ruleCount: oldCount || rules.length, isCostly: 1, id }))
    records.push(makeRecord(blockId, writeRangeList(writeRange(out, bounds), ranges).finish()))
    rules.forEach((rule, index) => {
      const priority = priorities[position]?.[index] ?? 0
      const { id: ruleId, extension } = sourceOf(rule)
      const record = makeRecord(ruleId, ruleBody(rule, priority))
      const addition = (isRule12: boolean, rest: ArrayLike<number>): BiffRecord =>
        makeRecord(Id.cfEx, header(Id.cfEx).u32(Number(isRule12)).u16(id).bytes(rest).finish())
      if (oldCount === 0 || isOldRule(rule)) records.push(record)
      else extensions.push(addition(true, []), record)
      if (extension) extensions.push(addition(false, EXTENSION.write(extension, { priority, index })))
    })
  })
  return [...records, ...extensions]
}

export const conditionalFormatsCodec: SheetCodec<'conditionalFormats'> = {
  read: (records, book) => ({ conditionalFormats: readBlocks(records.all(IDS), book.formats) }),
  write(records, sheet) {
    const blocks = sheet.parts.conditionalFormats.flatMap((block) => splitByRanges(block, MAX_RANGES))
    if (blocks.length > MAX_BLOCKS)
      throw new WorkbookError(
        'limit-exceeded',
        `The sheet "${sheet.name}" has more conditional formats than an .xls file can hold.`,
      )
    records.replace(IDS, writeBlocks(blocks))
  },
}
