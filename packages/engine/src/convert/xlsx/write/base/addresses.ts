import type { LinkTarget } from '../../../../model/hyperlink.ts'
import { type CellRange, cellName, isSingleCell, isWholeColumns, isWholeRows } from '../../../../model/range.ts'
import { XLSX_COLUMN_COUNT, XLSX_ROW_COUNT } from '../../vocabulary/sizes.ts'
import { hex } from './xml.ts'

/** 'A1:C9', also where the range is whole rows or columns. */
export function cornersText(range: CellRange): string {
  const first = cellName(range.top, range.left)
  return isSingleCell(range) ? first : `${first}:${cellName(range.bottom, range.right)}`
}

/** Ranges that something applies to. Whole rows and columns stay whole on the larger sheet. */
export function rangeListText(ranges: readonly CellRange[]): string {
  const grown = (range: CellRange): CellRange => ({
    ...range,
    bottom: isWholeColumns(range) ? XLSX_ROW_COUNT - 1 : range.bottom,
    right: isWholeRows(range) ? XLSX_COLUMN_COUNT - 1 : range.right,
  })
  return ranges.map((range) => cornersText(grown(range))).join(' ')
}

const percentEncoded = (character: string): string => `%${hex(character.charCodeAt(0), 2).toLowerCase()}`

const MAX_ADDRESS = 2079

/** A URL or a path as the target of a relationship. Undefined if it is no URI, for which Excel would refuse the file. */
export function targetOf(address: string): string | undefined {
  if (address.length > MAX_ADDRESS) return undefined
  const [start, scheme = '', slashes] = /^([a-z][a-z\d+.-]+):(\/\/)?/i.exec(address) ?? []
  if (!start) {
    const path = address.replace(/[\0- "#%<>^`{|}]/g, percentEncoded)
    return /^(?:[a-z]:[\\/]|\\\\)/i.test(path) ? `file:///${path}` : path.replaceAll(':', '%3a')
  }
  const url = address.trim().replace(/[\0- "<>]|%(?![\da-f]{2})/gi, percentEncoded)
  const needsHost = /^(?:https?|ftp)$/i.test(scheme)
  return !needsHost || (slashes && hasHost(url.slice(start.length))) ? url : undefined
}

function hasHost(rest: string): boolean {
  const [authority = ''] = rest.split(/[/\\?#]/, 1)
  const host = authority.slice(authority.lastIndexOf('@') + 1).replace(/:\d{0,5}$/, '')
  return (
    /^\[[\da-f:.]+\]$/i.test(host) ||
    host
      .replace(/\.$/, '')
      .split('.')
      .every((label) => /^[\p{L}\p{M}\p{N}_-]+$/u.test(label))
  )
}

/** The same for a drawing's link, which has no other place for the part after the #. */
export function drawingTargetOf({ address, place }: LinkTarget): string | undefined {
  const target = address && targetOf(address)
  return target === undefined || !place ? target : `${target}#${place.replace(/\p{Cc}/gu, percentEncoded)}`
}
