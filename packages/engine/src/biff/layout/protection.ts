import { bitLayout } from '../../binary/bit-layout.ts'
import { u16, words } from '../../binary/bytes.ts'
import type { Protection, ProtectionAllowance, WriteReservation } from '../../model/layout.ts'
import type { BookCodec, SheetCodec } from '../codec.ts'
import { futureRecordWriter } from '../records/future.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

/** EnhancedProtection in a FeatHdr record ([MS-XLS] 2.5.104). */
const ALLOWANCES = bitLayout<ProtectionAllowance>({
  editObjects: [19, 0, 1],
  formatCells: [19, 2, 1],
  formatColumns: [19, 3, 1],
  formatRows: [19, 4, 1],
  insertColumns: [19, 5, 1],
  insertRows: [19, 6, 1],
  insertHyperlinks: [19, 7, 1],
  deleteColumns: [19, 8, 1],
  deleteRows: [19, 9, 1],
  sort: [19, 11, 1],
  filter: [19, 12, 1],
})

const PROTECTION_FEATURE = 2
const SELECT_ANY_CELL = 0x4400

const isProtectionHeader = ({ id, data }: BiffRecord): boolean =>
  id === Id.featureHeader && u16(data, 12) === PROTECTION_FEATURE
const wordRecord = (id: number, value: number): BiffRecord => ({ id, data: words(value) })

function readLock(records: RecordList): Omit<Protection, 'allows'> {
  return { enabled: Boolean(records.word(Id.protect)), passwordHash: records.word(Id.password) ?? 0 }
}

export const sheetProtectionCodec: SheetCodec<'protection'> = {
  read(records) {
    const bits = {
      ...ALLOWANCES.read(records.first(isProtectionHeader)?.data ?? words()),
      editObjects: records.word(Id.objProtect) ? 0 : 1,
    }
    return {
      protection: {
        ...readLock(records),
        allows: (Object.keys(bits) as ProtectionAllowance[]).filter((name) => bits[name]),
      },
    }
  },

  write(records, { parts: { protection } }) {
    const { enabled, passwordHash, allows } = protection
    records.replace([Id.protect, Id.scenarioProtect, Id.objProtect, Id.password], [])
    if (!enabled) return
    records.put(wordRecord(Id.protect, 1))
    if (!allows.includes('editObjects')) records.put(wordRecord(Id.objProtect, 1))
    if (passwordHash) records.put(wordRecord(Id.password, passwordHash))
    const header = futureRecordWriter(Id.featureHeader)
      .u16(PROTECTION_FEATURE)
      .u8(1)
      .u32(0xffffffff)
      .u32(SELECT_ANY_CELL)
      .finish()
    const data = ALLOWANCES.write(header, Object.fromEntries(allows.map((name) => [name, true])))
    // Ahead of any other feature, since the ranges that users may edit follow their header.
    const old = records.first(isProtectionHeader) ?? records.first(Id.featureHeader)
    const fresh = { id: Id.featureHeader, data }
    records.replace((record) => record === old, old && !isProtectionHeader(old) ? [fresh, old] : [fresh])
  },
}

export const bookProtectionCodec: BookCodec<'protection'> = {
  read: (records) => ({ protection: { ...readLock(records), allows: [] } }),

  write(records, { parts: { protection } }) {
    records.put(wordRecord(Id.protect, Number(protection.enabled)))
    records.put(wordRecord(Id.password, protection.passwordHash))
  },
}

/** FileSharing and WriteProtect ([MS-XLS] 2.4.118 and 2.4.350). No edit changes them. */
export function readWriteReservation(globals: RecordList): WriteReservation {
  const data = globals.first(Id.fileSharing)?.data ?? words()
  const passwordHash = u16(data, 2)
  const isReserved = passwordHash !== 0 || globals.first(Id.writeProtect) !== undefined
  return { readOnlyRecommended: u16(data, 0) !== 0, isReserved, passwordHash }
}
