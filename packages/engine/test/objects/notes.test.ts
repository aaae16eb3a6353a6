import { describe, expect, it } from 'vitest'
import { type Sheet, Workbook } from '../../src/index.ts'
import { bookWith, fileWithRecords, refusal, reopened } from '../support/books.ts'
import { lacks, lint, python, writeScratch } from '../support/outside.ts'
import { drawingFaults } from './drawing-faults.ts'
import { fileWithObjects, textBox, w16 } from './fixtures.ts'

const notesOf = (sheet: Sheet) =>
  sheet.notes
    .all()
    .map(({ row, col, text }) => [row, col, text])
    .sort()

describe('notes', () => {
  it('are added, changed and deleted, each as one step', () => {
    const { book, sheet } = bookWith()
    sheet.notes.set(1, 2, 'First\r\nline', { author: 'Ada' })
    sheet.notes.set(65_535, 255, 'Corner', { visible: true })
    const again = reopened(book)
    const { notes } = again.sheets[0]
    expect(notes.get(1, 2)).toMatchObject({ text: 'First\nline', author: 'Ada', visible: false })
    expect(notes.get(65_535, 255)).toMatchObject({ author: '', visible: true })
    notes.set(1, 2, 'Второй', { visible: true })
    notes.remove('IV65536')
    expect(reopened(again).sheets[0].notes.all()).toMatchObject([{ text: 'Второй', author: 'Ada', visible: true }])
    expect(drawingFaults(again.save())).toEqual([])
    again.undo()
    again.undo()
    expect(notesOf(again.sheets[0])).toEqual(notesOf(sheet))
  })

  it('join a drawing that is there, and start one on another sheet', () => {
    const book = Workbook.open(fileWithObjects(Workbook.create(), { shapes: [textBox([0, 0, 2, 2], 'Box')] }))
    book.sheets[0].notes.set(0, 0, 'Here')
    book.addSheet().notes.set(0, 0, 'There')
    const again = reopened(book)
    expect(again.sheets.flatMap(notesOf)).toEqual([
      [0, 0, 'Here'],
      [0, 0, 'There'],
    ])
    expect(again.sheets[0].drawings.all()).toHaveLength(1)
    expect(drawingFaults(book.save())).toEqual([])
  })

  it('may be longer than a record, and more than a cluster of ids', () => {
    const { book, sheet } = bookWith()
    const long = '😀é'.repeat(10_000)
    sheet.notes.set(0, 0, long)
    sheet.notes.set(0, 1, 'Copied')
    sheet.range('B1').copyTo(sheet.range('B2:B1100'))
    const again = reopened(book).sheets[0]
    expect([again.notes.get(0, 0).text === long, again.notes.all().length]).toEqual([true, 1101])
    expect(drawingFaults(book.save())).toEqual([])
    expect(refusal(() => sheet.notes.set(0, 0, 'x'.repeat(32_768)))).toBe('limit-exceeded')
  })

  it('keep the fonts of the text that an edit leaves', () => {
    const { book, sheet } = bookWith()
    sheet.notes.set(0, 0, 'Ada:\nSee me')
    const runs = Uint8Array.from(w16(0, 0, 0, 0, 4, 5, 0, 0, 11, 0, 0, 0))
    const file = fileWithRecords(book, (record) => {
      if (record.id === 0x1b6) record.data[12] = runs.length
      return record.id === 0x3c && record.data.length === 16 ? { ...record, data: runs } : record
    })
    const { notes } = Workbook.open(file).sheets[0]
    const [first, second] = notes.get(0, 0).runs.map(({ font }) => font)
    expect(first).not.toEqual(second)
    notes.set(0, 0, 'Ada L:\nSee me')
    expect(notes.get(0, 0).runs).toEqual([
      { start: 0, font: first },
      { start: 6, font: second },
    ])
    notes.set(0, 0, 'All new')
    expect(notes.get(0, 0).runs).toEqual([{ start: 0, font: second }])
  })

  it('follow their cells, also to another sheet', () => {
    const { book, sheet } = bookWith([['b'], ['a']])
    const other = book.addSheet()
    for (const row of [0, 1, 2, 3]) sheet.notes.set(row, 0, `Row ${row}`)
    other.notes.set(5, 5, 'Overwritten')
    const again = reopened(book)
    const [first, second] = again.sheets
    const { box } = first.notes.get(1, 0)
    first.range('A1:A2').sort([{ col: 0 }], { header: false })
    first.deleteRows(2)
    first.insertColumns(0)
    first.range('B3').moveTo(second.range('F6'))
    expect(reopened(again).sheets.slice(0, 2).map(notesOf)).toEqual([
      [
        [0, 1, 'Row 1'],
        [1, 1, 'Row 0'],
      ],
      [[5, 5, 'Row 3']],
    ])
    expect(first.notes.get(0, 1).box.left).toBe(box.left + 1)
    expect(drawingFaults(again.save())).toEqual([])
  })

  it('are not pushed off the sheet', () => {
    const { sheet } = bookWith()
    sheet.notes.set(65_535, 0, 'Last')
    expect(refusal(() => sheet.insertRows(0))).toBe('would-lose-data')
  })

  it.skipIf(lacks('xlrd', 'xlscheck'))('are read by xlrd', () => {
    const { book, sheet } = bookWith([['Cell']])
    sheet.notes.set(0, 0, 'Grüße €', { author: 'Ada' })
    sheet.notes.set(2, 1, 'Second', { author: 'Bo', visible: true })
    const source = `
import json, sys, xlrd
notes = xlrd.open_workbook(json.load(sys.stdin)).sheet_by_index(0).cell_note_map
print(json.dumps([[n.rowx, n.colx, n.text, n.author, n.show] for n in notes.values()]))`
    expect(python(source, writeScratch(book.save()))).toEqual([
      [0, 0, 'Grüße €', 'Ada', 0],
      [2, 1, 'Second', 'Bo', 1],
    ])
    expect(lint(book.save())).toEqual([])
  })
})
