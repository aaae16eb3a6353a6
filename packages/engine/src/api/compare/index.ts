import { EDITABLE_PROPERTIES } from '../../biff/properties/summary.ts'
import type { BookModel } from '../../model/book-model.ts'
import { DefinedNames } from '../names.ts'
import { DocumentProperties } from '../properties.ts'
import { BookProtection } from '../protection.ts'
import type { Session } from '../session.ts'
import { sheetFor } from '../sheet.ts'
import { longestChain, type Pair } from './alignment.ts'
import { cellDifferences } from './cells.ts'
import { describeChange } from './describe.ts'
import type { Difference } from './difference.ts'
import { hashOf } from './fingerprint.ts'
import { type Item, itemDifferences } from './items.ts'
import { rowAndColumnDifferences } from './rows-and-columns.ts'
import { sheetItems } from './sheet-items.ts'
import { type SheetVersions, versionsOf } from './versions.ts'

/** The workbook is compared by its content, and the summaries by their properties. Saving rewrites all of these. */
const COMPARED_OTHERWISE = /^(Workbook|Book|.(Document)?SummaryInformation)$/i

function tabDifferences(earlier: BookModel, later: BookModel, sheets: readonly SheetVersions[]): Difference[] {
  const tab = (sheet: string, subject: string, before: string | null, after: string | null): Difference => ({
    kind: 'sheet',
    subject,
    sheet,
    before,
    after,
  })
  const order = sheets.map((sheet): Pair => [sheet.later.index, sheet.earlier.index])
  const stayed = new Set(longestChain(order).map(([index]) => index))
  const [oldOnes, newOnes] = [
    new Set(sheets.map((sheet) => sheet.earlier)),
    new Set(sheets.map((sheet) => sheet.later)),
  ]
  return [
    ...earlier.sheets.filter((sheet) => !oldOnes.has(sheet)).map(({ name }) => tab(name, 'Sheet deleted', name, null)),
    ...later.sheets.filter((sheet) => !newOnes.has(sheet)).map(({ name }) => tab(name, 'Sheet added', null, name)),
    ...sheets.flatMap(({ earlier: old, later: sheet }) => {
      const [before, after] = [old, sheet].map(({ visibility, parts }) => ({ visibility, tabColor: parts.tabColor }))
      const change = describeChange(before, after)
      return [
        ...(old.name === sheet.name ? [] : [tab(sheet.name, 'Sheet renamed', old.name, sheet.name)]),
        ...(stayed.has(sheet.index)
          ? []
          : [tab(sheet.name, 'Sheet moved', `tab ${old.index + 1}`, `tab ${sheet.index + 1}`)]),
        ...(change ? [{ ...tab(sheet.name, '', null, null), ...change }] : []),
      ]
    }),
  ]
}

/** Print areas and filters are names too, but are compared with their sheets. */
function nameItems(session: Session): Item[] {
  return new DefinedNames(session)
    .list({ origin: { row: 0, col: 0 } })
    .filter(({ name }) => !/^(Print_Area|Print_Titles|_FilterDatabase)$/.test(name))
    .map(({ name, sheet, formula, hidden }) => {
      const subject = `Name ${sheet === undefined ? '' : `${sheet}!`}${name}`
      return { kind: 'name', subject, key: subject.toUpperCase(), text: formula, details: { name, hidden } }
    })
}

function fileItems(session: Session): Item[] {
  const { book, file, encryption } = session
  const setting = (subject: string, text: string, details?: object): Item => ({
    kind: 'setting',
    subject,
    key: subject,
    text,
    details,
  })
  const { enabled, hasPassword } = new BookProtection(session)
  const properties = new DocumentProperties(session).get()
  const streams = [...file.root.walk()].filter(({ path }) => !COMPARED_OTHERWISE.test(path[0] ?? ''))
  return [
    setting('Date system', book.parts.date1904 ? '1904' : '1900'),
    setting('Workbook protection', enabled ? 'on' : 'off', { hasPassword }),
    setting('Encryption', encryption ? 'on' : 'off'),
    setting('Properties', '', Object.fromEntries(EDITABLE_PROPERTIES.map((key) => [key, properties[key]]))),
    ...streams.map(({ path, type, size }): Item => {
      const key = path.join('/').replace(/\p{Cc}/gu, '')
      if (type === 'storage') return { kind: 'stream', subject: `Storage ${key}`, key, text: 'storage' }
      const checksum = (hashOf(file.root.streamAt(path).view()) >>> 0).toString(16)
      return { kind: 'stream', subject: `Stream ${key}`, key, text: `${size} bytes`, details: { checksum } }
    }),
  ]
}

/** Neither workbook is changed. */
export function compareBooks(earlier: Session, later: Session): Difference[] {
  const { adjusted, sheets } = versionsOf(earlier, later.book)
  return [
    tabDifferences(earlier.book, later.book, sheets),
    ...sheets.flatMap((versions) => [
      rowAndColumnDifferences(versions),
      cellDifferences(versions),
      itemDifferences(
        sheetItems(sheetFor(adjusted, versions.adjusted)),
        sheetItems(sheetFor(later, versions.later)),
        versions.later.name,
      ),
    ]),
    itemDifferences([...nameItems(adjusted), ...fileItems(earlier)], [...nameItems(later), ...fileItems(later)]),
  ].flat()
}
