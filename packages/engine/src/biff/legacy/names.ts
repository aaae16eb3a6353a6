import { u8, u16 } from '../../binary/bytes.ts'
import { encodeTokens } from '../../formula/tokens/index.ts'
import type { NoticeList } from '../../model/conversion/notices.ts'
import {
  BUILT_IN_NAMES,
  DELETED_SHEET,
  type DefinedName,
  NO_CODE,
  PRINT_AREA,
  PRINT_TITLES,
} from '../../model/links.ts'
import { ERRORS } from '../../model/value.ts'
import { Id } from '../records/ids.ts'
import { OldId } from './ids.ts'
import type { OldLinks } from './links.ts'
import type { OldRecord } from './substreams.ts'
import { convertFormula, oldCodeAt } from './tokens.ts'

const Flag = { hidden: 1, callable: 0x0e, builtIn: 0x20 } as const

export const isNameRecord = ({ id }: OldRecord): boolean => id === Id.name || id === OldId.name3

/** The sheet that a name belongs to. Before Excel 5 that is the one whose substream holds it. */
function scopeOf(data: Uint8Array, links: OldLinks, isPrintName: boolean): number | undefined {
  const { version, sheets } = links.scope
  if (version < 5) return sheets.length > 1 || isPrintName ? links.home : undefined
  return u16(data, 6) === 0 && u16(data, 8) === 0
    ? undefined
    : (links.ownSheet(u16(data, 6)) ?? sheets[u16(data, 8) - 1]?.index)
}

/** Every record gives a name, since formulas know them by their places. */
export function convertName({ data }: OldRecord, links: OldLinks, notices: NoticeList): DefinedName {
  const { version, decode } = links.scope
  const flags = version === 2 ? u8(data, 0) & 2 : u16(data, 0)
  const nameAt = version === 2 ? 5 : version === 5 ? 14 : 6
  const codeAt = nameAt + u8(data, 3)
  const spelled = decode(data.subarray(nameAt, codeAt))
  const builtInName =
    (flags & Flag.builtIn ? BUILT_IN_NAMES[u8(data, nameAt)] : undefined) ??
    BUILT_IN_NAMES.find((known) => known === spelled)
  const name = builtInName ?? (spelled.replace(/[\p{Cc}\s]/gu, '_') || '_')
  const size = (version === 2 ? u8 : u16)(data, 4)
  const sheet = scopeOf(data, links, name === PRINT_AREA || name === PRINT_TITLES)
  const code =
    size > 0 && sheet !== DELETED_SHEET ? convertFormula(oldCodeAt(data, codeAt, size), links, 'name') : NO_CODE
  if (!code) notices.changed('name', name)
  return {
    name,
    builtIn: builtInName !== undefined,
    sheet: sheet === DELETED_SHEET ? undefined : sheet,
    hidden: (flags & Flag.hidden) !== 0,
    callable: (flags & Flag.callable) !== 0,
    code: code ?? encodeTokens([{ kind: 'constant', value: ERRORS.ref }]),
  }
}
