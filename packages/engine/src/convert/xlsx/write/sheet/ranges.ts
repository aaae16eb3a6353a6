// What is attached to ranges of a sheet, besides its rules and its filter.
import type { SheetDetails } from '../../../../model/kept-details.ts'
import type { ProtectionAllowance } from '../../../../model/layout.ts'
import { COLUMN_COUNT, cellName, isSingleCell } from '../../../../model/range.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { PROTECTION_ATTRIBUTES } from '../../vocabulary/sheets.ts'
import { cornersText, rangeListText, targetOf } from '../base/addresses.ts'
import type { Part } from '../base/package.ts'
import { counted, element, hex, wrap, xstring } from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'

const MAX_TOOLTIP = 255

/** In the order of their bits. */
const CHECKS = [
  'evalError',
  'emptyCellReference',
  'numberStoredAsText',
  'formulaRange',
  'formula',
  'twoDigitTextYear',
  'unlockedFormula',
  'listDataValidation',
]

export const passwordText = (hash: number): string | undefined => (hash ? hex(hash, 4) : undefined)

export function protection({ parts }: SheetModel, details: SheetDetails): string {
  const { enabled, passwordHash, allows } = parts.protection
  const forbidden = [
    ...Object.entries(PROTECTION_ATTRIBUTES).map(([ours, name]) => [
      name,
      !allows.includes(ours as ProtectionAllowance),
    ]),
    ...Object.entries(details.allows).map(([name, isAllowed]) => [name, !isAllowed]),
  ]
  const attributes = { password: passwordText(passwordHash), sheet: true, ...Object.fromEntries(forbidden) }
  const ranges = details.editableRanges.map((range, index) =>
    element('protectedRange', {
      password: passwordText(range.passwordHash),
      sqref: rangeListText(range.ranges),
      name: xstring(range.name) || `Range${index + 1}`,
    }),
  )
  return (enabled ? element('sheetProtection', attributes) : '') + wrap('protectedRanges', ranges)
}

/** Excel opens an .xls whose merges overlap, but not an .xlsx. The one that starts first stays. */
export function merges({ parts }: SheetModel): string {
  const freeFrom = new Uint32Array(COLUMN_COUNT)
  const sound = new Set(
    parts.merges
      .toSorted((a, b) => a.top - b.top)
      .filter((range) => {
        const columns = freeFrom.subarray(range.left, range.right + 1)
        return !isSingleCell(range) && columns.every((row) => row <= range.top) && columns.fill(range.bottom + 1)
      }),
  )
  const ranges = parts.merges.filter((range) => sound.delete(range))
  return counted(
    'mergeCells',
    ranges.map((range) => element('mergeCell', { ref: cornersText(range) })),
  )
}

export function hyperlinks(part: Part, sheet: SheetModel, { omissions }: BookContext): string {
  const links = sheet.parts.hyperlinks.map(({ range, address, place, tooltip }) => {
    const target = address && targetOf(address)
    if (target === undefined) omissions.add('links', `${sheet.name}!${cellName(range.top, range.left)}`)
    if (target === undefined || !(target || place)) return ''
    return element('hyperlink', {
      ref: cornersText(range),
      'r:id': target ? part.link('hyperlink', target) : undefined,
      location: xstring(place) || undefined,
      tooltip: xstring(tooltip.slice(0, MAX_TOOLTIP)) || undefined,
    })
  })
  return wrap('hyperlinks', links)
}

export function ignoredErrors(details: SheetDetails): string {
  const entries = details.ignoredErrors.map(({ ranges, checks }) => {
    const ignored = CHECKS.filter((_, bit) => checks & (1 << bit)).map((name) => [name, true])
    return (
      ignored.length > 0 && element('ignoredError', { sqref: rangeListText(ranges), ...Object.fromEntries(ignored) })
    )
  })
  return wrap('ignoredErrors', entries)
}
