import { CompoundFile } from '../../src/cfb/index.ts'
import { type CellValue, Workbook, WorkbookError } from '../../src/index.ts'
import { corpusBytes, corpusNames } from './outside.ts'

/** A new workbook whose first sheet holds these rows. Text that begins with '=' is a formula. */
export function bookWith(rows: CellValue[][] = []) {
  const book = Workbook.create()
  const sheet = book.sheets[0]
  rows.forEach((values, row) => {
    values.forEach((value, col) => {
      if (typeof value === 'string' && value.startsWith('=')) sheet.setFormula(row, col, value)
      else if (value !== null) sheet.setValue(row, col, value)
    })
  })
  book.clearHistory()
  return { book, sheet }
}

export const reopened = (book: Workbook) => Workbook.open(book.save())

/** The code of the WorkbookError that `action` throws; undefined if it throws nothing. */
export function refusal(action: () => unknown) {
  try {
    action()
  } catch (error) {
    if (error instanceof WorkbookError) return error.code
    throw error
  }
}

/** The records of a file's Workbook stream, Continue records too. */
export function recordsOf(bytes: Uint8Array) {
  const { root } = CompoundFile.open(bytes)
  const stream = root.openStream((root.find('Workbook') ?? root.find('Book'))?.name ?? 'Workbook').read()
  const view = new DataView(stream.buffer, stream.byteOffset, stream.length)
  const records: { id: number; at: number; data: Uint8Array }[] = []
  for (let at = 0; at + 4 <= stream.length; at += 4 + view.getUint16(at + 2, true)) {
    records.push({
      id: view.getUint16(at, true),
      at,
      data: stream.subarray(at + 4, at + 4 + view.getUint16(at + 2, true)),
    })
  }
  return records
}

let plainNames: string[] | undefined

/** The corpus's 479 unencrypted BIFF8 workbooks. */
export function plainBiff8Names(): string[] {
  plainNames ??= corpusNames().filter((name) => {
    try {
      const records = recordsOf(corpusBytes(name))
      return records[0].id === 0x809 && records[0].data[1] === 6 && !records.slice(0, 20).some(({ id }) => id === 0x2f)
    } catch {
      return false
    }
  })
  return plainNames
}

type PlainRecord = { id: number; data: Uint8Array }

/** A workbook's file with each record replaced by what `revise` gives, and BoundSheet8's offsets mended unless told otherwise. */
export function fileWithRecords(
  book: Workbook,
  revise: (record: PlainRecord) => PlainRecord | PlainRecord[],
  mendOffsets = true,
) {
  const records = recordsOf(book.save())
    .filter(({ id }) => id !== 0)
    .flatMap((record) => revise({ id: record.id, data: new Uint8Array(record.data) }))
  const stream = new Uint8Array(records.reduce((size, { data }) => size + 4 + data.length, 0))
  const view = new DataView(stream.buffer)
  const offsetFields: number[] = []
  let [at, depth] = [0, 0]
  for (const { id, data } of records) {
    view.setUint32(at, id | (data.length << 16), true)
    stream.set(data, at + 4)
    if (id === 0x85) offsetFields.push(at + 4)
    if (id === 0x809 && depth++ === 0 && at > 0 && mendOffsets) view.setUint32(offsetFields.shift(), at, true)
    if (id === 0x0a) depth--
    at += 4 + data.length
  }
  const file = CompoundFile.create()
  file.root.createStream('Workbook').write(stream)
  return file.save()
}

export const withRecords = (...args: Parameters<typeof fileWithRecords>) => Workbook.open(fileWithRecords(...args))
