import { u8, u16 } from '../../binary/bytes.ts'
import { readShortText } from '../../binary/text.ts'
import { readTaggedValue } from '../../formula/tokens/decode.ts'
import { baseId, Ptg } from '../../formula/tokens/token-layout.ts'
import type { LinkedContent } from '../../model/kept-details.ts'
import { cellRange } from '../../model/range.ts'
import type { CellValue } from '../../model/value.ts'
import { Id } from '../records/ids.ts'
import { wholeBody } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { groupsOf } from './groups.ts'

/** The definition in an ExternName: a size, a token, two sheets and the cells ([MS-XLS] 2.5.107). */
function readDefinition(data: Uint8Array): LinkedContent['names'][number] {
  const at = readShortText(data, 6).end + 2
  const [token, sheet] = [baseId(u8(data, at)), u16(data, at + 1)]
  if (token === Ptg.cell3d) return { sheet, range: cellRange(u16(data, at + 5), u8(data, at + 7)) }
  const range = { top: u16(data, at + 5), bottom: u16(data, at + 7), left: u8(data, at + 9), right: u8(data, at + 11) }
  return token === Ptg.area3d ? { sheet, range } : undefined
}

/** What the XCT, CRN and ExternName records hold of the linked book with this index ([MS-XLS] 2.4.352 and 2.4.65). */
export function readLinkedContent(globals: RecordList, index: number): LinkedContent {
  const records = groupsOf(globals, [Id.supBook, Id.externName, Id.xct, Id.crn])[index] ?? []
  let sheet = 0
  const runs = records.flatMap((record) => {
    if (record.id === Id.xct) sheet = u16(record.data, 2)
    if (record.id !== Id.crn) return []
    const bytes = wholeBody(record)
    const [last, col, cursor] = [u8(bytes, 0), u8(bytes, 1), { bytes, at: 4 }]
    const values: CellValue[] = []
    while (col + values.length <= last && cursor.at < bytes.length) values.push(readTaggedValue(cursor))
    return { sheet, row: u16(bytes, 2), col, values }
  })
  return { runs, names: records.filter(({ id }) => id === Id.externName).map(({ data }) => readDefinition(data)) }
}
