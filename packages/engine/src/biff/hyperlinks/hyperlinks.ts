import { ByteWriter } from '../../binary/bytes.ts'
import { RANGE_SIZE, readRange, writeRange } from '../../binary/ranges.ts'
import type { LinkModel } from '../../model/hyperlink.ts'
import { sameRange } from '../../model/range.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'
import { utf16Bytes } from '../records/utf16.ts'
import { readTarget, type Target, terminated, writeTarget } from './link-target.ts'

const TOOLTIP_TEXT_AT = 10

interface LinkSource extends Target {
  /** The record's body after its range. */
  readonly bytes: Uint8Array
}

function linkRecords(link: LinkModel): BiffRecord[] {
  const source = link.source as LinkSource | undefined
  const isAsRead = source?.address === link.address && source.place === link.place
  const target = isAsRead ? source.bytes : writeTarget({ ...link, label: source?.label ?? '' })
  const records = [makeRecord(Id.hyperlink, writeRange(new ByteWriter(), link.range).bytes(target).finish())]
  if (link.tooltip === '') return records
  const tooltip = writeRange(new ByteWriter().u16(Id.hyperlinkTooltip), link.range).bytes(
    utf16Bytes(`${link.tooltip}\0`),
  )
  return [...records, makeRecord(Id.hyperlinkTooltip, tooltip.finish())]
}

export const hyperlinksCodec: SheetCodec<'hyperlinks'> = {
  read(records) {
    const all = records.all([Id.hyperlink, Id.hyperlinkTooltip])
    const hyperlinks = all.flatMap((record, index): LinkModel | [] => {
      if (record.id !== Id.hyperlink) return []
      const range = readRange(record.data, 0)
      const bytes = wholeBody(record).subarray(RANGE_SIZE)
      const source: LinkSource = { ...readTarget(bytes), bytes }
      const next = all[index + 1]
      const hasTooltip = next?.id === Id.hyperlinkTooltip && sameRange(readRange(next.data, 2), range)
      const tooltip = hasTooltip ? terminated(next.data, TOOLTIP_TEXT_AT, next.data.length) : ''
      return { range, address: source.address, place: source.place, tooltip, source }
    })
    return { hyperlinks }
  },

  write: (records, sheet) =>
    records.replace([Id.hyperlink, Id.hyperlinkTooltip], sheet.parts.hyperlinks.flatMap(linkRecords)),
}
