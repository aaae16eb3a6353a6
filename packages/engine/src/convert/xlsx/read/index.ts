import type { Conversion } from '../../../model/conversion/conversion.ts'
import type { NoticeList } from '../../../model/conversion/notices.ts'
import type { ObjectMaker } from '../../../model/conversion/object-maker.ts'
import type { FontPatch } from '../../../model/format.ts'
import { WorkbookError } from '../../../model/workbook-error.ts'
import { Part } from './part.ts'
import { WorkbookReader } from './workbook.ts'
import { ZipArchive, zipStart } from './zip.ts'

/** Converts an .xlsx, .xlsm or .xltx. Undefined for any other file. `begin` is called once the default font is known. */
export function importXlsx(
  bytes: Uint8Array,
  notices: NoticeList,
  begin: (defaultFont?: FontPatch) => Conversion,
  maker: ObjectMaker,
): Conversion | undefined {
  const start = zipStart(bytes)
  if (start === undefined) return undefined
  const zip = new ZipArchive(bytes.subarray(start), notices)
  const whole = new Part(zip, '')
  const part = whole.sole('officeDocument', 'xl/workbook.xml')
  if (/\.bin$|^(?:word|ppt)\//i.test(part.name)) return undefined
  const root = part.xml()
  if (root.name !== 'workbook' || !root.child('sheets', 'sheet').exists) {
    if (!zip.names.some((name) => /^xl\/.*\.xml$/.test(name)) || zip.has('xl/workbook.bin')) return undefined
    throw new WorkbookError('corrupt', 'This .xlsx file is damaged or cut short: its list of sheets is missing.')
  }
  if (start > 0) notices.skippedPreamble()
  if (zip.isCutShort) notices.add('truncated', 'The file is cut short. What could be recovered is shown.')
  const reader = new WorkbookReader(part, root, begin)
  reader.read(whole, maker)
  return reader.conversion
}
