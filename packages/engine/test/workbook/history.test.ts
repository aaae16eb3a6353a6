import { describe, expect, test } from 'vitest'
import { rangeName } from '../../src/index.ts'
import { bookWith, refusal, reopened } from '../support/books.ts'

describe('history', () => {
  test('undo takes back each edit with the strings, fonts and formats that it added', () => {
    const book = reopened(bookWith([[1, '=A1*2', 'text']]).book)
    const [sheet] = book.sheets
    const edits = [
      () => sheet.setValue(0, 0, 5),
      () => sheet.setValue(9, 9, 'new text'),
      () => sheet.setFormat('A1:K12', { font: { name: 'Georgia', color: '#123456' }, formatString: '0.0" m"' }),
      () => sheet.setFormat('C:D', { wrap: true }),
      () => sheet.rows.setHeight(0, 200, 400),
      () => sheet.insertColumns(0, 2),
      () => sheet.duplicate(),
      () => sheet.rename('Other'),
      () => sheet.delete(),
    ]
    const files = [book.save()]
    for (const edit of edits) {
      edit()
      files.push(book.save())
    }
    for (const file of files.toReversed().slice(1)) {
      expect(book.undo()).toBe(true)
      expect(Buffer.compare(book.save(), file)).toBe(0)
    }
    expect(book.undo()).toBe(false)
    for (const file of files.slice(1)) {
      expect(book.redo()).toBe(true)
      expect(Buffer.compare(book.save(), file)).toBe(0)
    }
    expect(book.redo()).toBe(false)
  })

  test('a new edit drops what was undone, and gets a revision of its own', () => {
    const { book, sheet } = bookWith()
    const start = book.revision
    sheet.setValue(0, 0, 1)
    const undone = book.revision
    book.undo()
    expect(book.revision).toBe(start)
    sheet.setValue(0, 0, 2)
    expect([book.redo(), book.revision === undone]).toEqual([false, false])
  })

  test('a transaction is one step, with results up to date inside it', () => {
    const { book, sheet } = bookWith([[1, '=A1*2']])
    book.transaction('Both', () => {
      sheet.setValue(0, 0, 4)
      sheet.setValue(1, 0, sheet.cell(0, 1).value)
    })
    expect([book.undoLabel, sheet.cell(1, 0).value]).toEqual(['Both', 8])
    book.undo()
    expect([...sheet.cells()].map(({ value }) => value)).toEqual([1, 2])
  })

  test('a transaction that throws leaves no trace, and calculation goes on from the old state', () => {
    const { book, sheet } = bookWith([[1, '=A1*2']])
    const failing = () => {
      sheet.setValue(0, 1, 'gone')
      book.undo()
    }
    expect(refusal(() => book.transaction('Fails', failing))).toBe('invalid-argument')
    expect(book.undoLabel).toBeUndefined()
    sheet.setValue(0, 0, 3)
    expect(sheet.cell(0, 1).value).toBe(6)
  })

  test('an amendment is undone with the edit that it follows, and never cuts off a redo', () => {
    const { book, sheet } = bookWith()
    const fit = () => sheet.rows.setAutomaticHeight(0, 1, 600)
    expect(book.amend(fit)).toBe(false)
    sheet.setValue(0, 0, 'two\nlines')
    const { revision } = book
    expect([book.amend(fit), book.revision, sheet.rows.layout(0).height]).toEqual([true, revision, 600])
    sheet.setValue(0, 1, 1)
    book.undo()
    expect(book.amend(fit)).toBe(false)
    book.undo()
    expect([sheet.usedRange, sheet.rows.layout(0).height]).toEqual([undefined, 255])
  })

  test('listeners hear once of each edit and undo, results included', () => {
    const { book, sheet } = bookWith([[1, null, '=A1']])
    const heard: string[] = []
    const stop = book.onChange(({ sheets }) =>
      heard.push(`${rangeName(sheets[0].range)} ${sheets[0].kinds.toSorted()}`),
    )
    sheet.setValue(0, 0, 2)
    book.undo()
    stop()
    book.redo()
    expect(heard).toEqual(['A1:C1 content,result', 'A1:C1 content,result'])
  })
})
