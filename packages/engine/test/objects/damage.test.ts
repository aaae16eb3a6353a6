import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { bookWith, recordsOf, refusal } from '../support/books.ts'
import { BLIP, chart, checkBox, fileWithObjects, picture, RED_DIB, textBox } from './fixtures.ts'

const OBJECT_RECORDS = [0xeb, 0xec, 0x5d, 0x1b6, 0x3c, 0x1c, 0x1b8, 0x800, 0x9d, 0x9e, 0x87e, 0x87f, 0x1051]

function fileWithEverything() {
  const shapes = [
    picture([0, 0, 2, 2], { flags: 2 }),
    chart([3, 3, 9, 9], 'Title'),
    checkBox([1, 1, 2, 3], 'Yes', 0, 0),
    { form: 0, type: 0, at: picture([4, 0, 6, 2]).at, members: [textBox([0, 0, 50, 50], 'In')] },
  ]
  const book = Workbook.open(
    fileWithObjects(bookWith([['Head', '=Sheet1!A1'], ['a'], ['b'], ['c']]).book, {
      shapes,
      pictures: [[BLIP.dib, RED_DIB]],
      connectors: [[3, 1, 2]],
    }),
  )
  const [sheet] = book.sheets
  sheet.notes.set(1, 1, 'Note')
  sheet.hyperlinks.add('D1', { address: 'https://example.org/#a', tooltip: 'Tip' })
  sheet.filter.add('A1')
  sheet.filter.setValues(0, ['a', 'b', 'x'])
  return book.save()
}

it('ends in a saved file or a refusal, whichever bytes of the objects are damaged', () => {
  const file = fileWithEverything()
  const records = recordsOf(file)
  const streamAt = Buffer.from(file).indexOf(records[0].data) - 4
  const offsets = records
    .filter(({ id }) => OBJECT_RECORDS.includes(id))
    .flatMap(({ at, data }) => Array.from(data, (_, index) => streamAt + at + 4 + index))
  const damage = fc.array(fc.tuple(fc.nat(offsets.length - 1), fc.oneof(fc.constantFrom(0, 0xff), fc.nat(255))), {
    minLength: 1,
    maxLength: 6,
  })
  const refusals = new Set()
  fc.assert(
    fc.property(damage, (changes) => {
      const bytes = file.slice()
      for (const [index, value] of changes) bytes[offsets[index]] = value
      const book = Workbook.open(bytes)
      const [sheet] = book.sheets
      const steps = [
        () => [sheet.drawings.all(), sheet.drawings.picture(1), sheet.notes.all(), sheet.hyperlinks.all()],
        () => sheet.filter.reapply(),
        () => sheet.insertColumns(0),
        () => sheet.deleteRows(4, 2),
        () => sheet.notes.set(0, 0, 'New'),
        () => sheet.duplicate(),
      ]
      for (const step of steps) refusals.add(refusal(step))
      expect(Workbook.open(book.save()).sheets).toHaveLength(book.sheets.length)
    }),
    { seed: 1, numRuns: 150 },
  )
  expect(refusals).toContain('cannot-adjust')
})
