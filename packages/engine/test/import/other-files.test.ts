import * as SheetJS from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { openBook } from '../../src/api/file/open-book.ts'
import { CompoundFile } from '../../src/cfb/index.ts'
import { MAX_FILE_SIZE } from '../../src/index.ts'
import { bookWith, refusal } from '../support/books.ts'
import { inContainer } from './old-books.ts'
import { latin1, messages, open, read, valuesOf } from './support.ts'

const bySheetJS = (bookType: SheetJS.BookType) =>
  SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet([[1]]), 'A'), { bookType, type: 'buffer' })

test.each([
  [/\.xlsb.*Save it as/, bySheetJS('xlsb')],
  [/OpenDocument spreadsheet \(\.ods\)/, bySheetJS('ods')],
  [/flat OpenDocument/, bySheetJS('fods')],
  [/Lotus/, bySheetJS('wk1')],
  [/Word document \(\.docx\)/, latin1('PK\x03\x04....word/document.xml')],
  [/zip archive/, latin1('PK\x03\x04....notes.txt')],
  [/Word document \(\.doc\)/, inContainer(Uint8Array.of(1), 'WordDocument')],
  [/encrypted Office document whose key is missing/, inContainer(Uint8Array.of(1), 'EncryptedPackage')],
  [/compound file of some other program/, inContainer(Uint8Array.of(1), 'Contents')],
  [/PDF/, '%PDF-1.7\n1 0 obj'],
  [/Rich Text/, '{\\rtf1\\ansi hello}'],
  [/PNG picture/, latin1('\x89PNG\r\n\x1a\n')],
  [/JPEG picture/, latin1('\xff\xd8\xff\xe0')],
  [/GIF picture/, 'GIF89a'],
  [/SVG picture/, '<?xml version="1.0"?><svg width="1"></svg>'],
  [/XML document of another kind \(<orders>\)/, '<orders><order/></orders>'],
  [/web page with no table/, '<!DOCTYPE html><html><body>Please sign in</body></html>'],
  [
    /frame of a workbook.*files\/sheet001/,
    '<html><!--<x:ExcelWorksheets><x:ExcelWorksheet><x:WorksheetSource HRef="files/sheet001.htm"/>--></html>',
  ],
  [/is empty/, ''],
  [/is empty/, '\ufeff \r\n'],
  [/is empty/, new Uint8Array(100_000)],
  [/binary data/, Uint8Array.from({ length: 999 }, (_, at) => (at * at * 31 + at) % 251)],
])('a file that is not ours is refused as %s', (message, file) => {
  expect(() => open(file)).toThrow(
    expect.objectContaining({ code: 'not-a-workbook', message: expect.stringMatching(message) }),
  )
})

test.each(['ID;Price\n1;2', 'BMW,Audi\n1,2', 'MZ,PK\n1,2', '<5,>5\n1,2'])(
  'text that only begins like another format opens: %j',
  (file) => {
    expect(read(file)[1]).toEqual([1, 2])
  },
)

test('a file past the size limit is refused unread', () => {
  expect(refusal(() => openBook(new Uint8Array(MAX_FILE_SIZE + 1), {}))).toBe('limit-exceeded')
})

describe('an Excel 97-2003 workbook', () => {
  const rows = Array.from({ length: 2000 }, (_, row) => [row + 0.5])
  const saved = bookWith(rows).book.save()
  const stream = CompoundFile.open(saved).root.openStream('Workbook').read()

  test.each([
    ['in a stream named Book', inContainer(stream, 'Book')],
    ['in a stream named in capitals', inContainer(stream, 'WORKBOOK')],
    ['with no container', stream],
  ])('opens %s, and is saved as it should be', (_, bytes) => {
    const again = open(bytes).save()
    expect([...CompoundFile.open(again).root.entries()].map(({ name }) => name)).toEqual(['Workbook'])
    expect(read(again)).toEqual(rows)
  })

  test('gives ever more of its rows the later it is cut, always with a warning', () => {
    const counts = [0.3, 0.6, 0.9].map((share) => {
      const book = open(saved.subarray(0, Math.floor(saved.length * share)))
      const recovered = valuesOf(book.sheets[0])
      expect(recovered).toEqual(rows.slice(0, recovered.length))
      expect(messages(book.source, 'truncated')).toContainEqual(expect.stringMatching(/"Sheet1" is cut short/))
      expect(read(book.save())).toEqual(recovered)
      return recovered.length
    })
    expect(counts.map((count) => Math.round(count / 600))).toEqual([1, 2, 3])
  })

  test.each([8, 512, 700])('is refused as damaged when only %i bytes are left', (length) => {
    expect(refusal(() => open(saved.subarray(0, length)))).toBe('corrupt')
  })
})
