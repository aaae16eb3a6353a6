import { describe, expect, test } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { parseRange, rangeName, Workbook } from '../../src/index.ts'
import { relocate } from '../../src/model/relocation.ts'
import { bookWith, refusal, reopened } from '../support/books.ts'
import { lacks, lint } from '../support/outside.ts'

describe('a reference', () => {
  const after = (text: string, change) => {
    const area = relocate(
      { sheet: 0, range: parseRange(text) },
      { sheet: 0, toSheet: 0, ...change, range: parseRange(change.range) },
    )
    return area ? rangeName(area.range) : '#REF!'
  }

  test.each([
    ['B2:B5', 'insert', '2:3', 'B4:B7'],
    ['B2:B5', 'insert', '5:5', 'B2:B6'],
    ['B2:B5', 'insert', '6:6', 'B2:B5'],
    ['B:B', 'insert', '1:1', 'B:B'],
    ['B65536', 'insert', '1:1', '#REF!'],
    ['B2:B65536', 'insert', '1:1', 'B3:B65536'],
    ['B2:C5', 'insert', 'B1', 'B2:C5'],
    ['B2:B5', 'delete', '1:3', 'B1:B2'],
    ['B2:B5', 'delete', '4:9', 'B2:B3'],
    ['B2:B5', 'delete', '2:5', '#REF!'],
    ['B:B', 'delete', '2:5', 'B:B'],
  ])('%s, after an %s of %s, is %s', (reference, kind, range, expected) => {
    expect(after(reference, { kind, axis: 'rows', range })).toBe(expected)
  })

  test.each([
    ['B2:B5', 'A1:C9', 1, 1, 'C3:C6'],
    ['B2:B5', 'B5', 3, 0, 'B2:B8'],
    ['B2:B5', 'B2', -1, 0, 'B1:B5'],
    ['B2:B5', 'B5', 0, 1, 'B2:B5'],
    ['B2:B5', 'B3', 9, 0, 'B2:B5'],
    ['B2', 'A1', 1, 1, '#REF!'],
  ])('%s, after %s moves by %i and %i, is %s', (reference, range, rows, columns, expected) => {
    expect(after(reference, { kind: 'move', range, rows, columns })).toBe(expected)
  })
})

describe('rows and columns', () => {
  test('formulas on every sheet, names and merges follow', () => {
    const { book, sheet } = bookWith([[1], [2], ['=SUM(A1:A2)']])
    const other = book.addSheet('Other')
    book.names.define('Total', '=Sheet1!$A$3')
    other.setFormula(0, 0, '=Sheet1!A2+Total')
    sheet.range('B1:C2').merge()
    sheet.insertRows(1, 2)
    sheet.insertColumns(0, 1)
    sheet.setValue(1, 1, 10)
    const [first, second] = reopened(book).sheets
    expect(first.cell(4, 1)).toMatchObject({ formula: '=SUM(B1:B4)', value: 13 })
    expect(second.cell(0, 0)).toMatchObject({ formula: '=Sheet1!B4+Total', value: 15 })
    expect(first.merges.map(rangeName)).toEqual(['C1:D4'])
  })

  test('what is deleted becomes #REF!, and sums shrink', () => {
    const { sheet } = bookWith([[1], [2], [4], ['=A2', '=SUM(A1:A3)']])
    sheet.deleteRows(1, 1)
    expect([...sheet.cells('3:3')]).toMatchObject([
      { formula: '=#REF!', value: { code: '#REF!' } },
      { formula: '=SUM(A1:A2)', value: 5 },
    ])
  })

  test('sizes, formats and frozen panes move along, and new lines take after the one before', () => {
    const { sheet } = bookWith([[1], [2]])
    sheet.rows.setHeight(0, 1, 500)
    sheet.columns.setWidth(0, 1, 5000)
    sheet.setFormat('A1', { font: { weight: 700 }, borders: { bottom: { style: 'thick' } } })
    sheet.freeze(2, 0)
    sheet.insertRows(1, 1)
    sheet.insertColumns(0, 1)
    expect([0, 1, 2].map((row) => sheet.rows.layout(row).height)).toEqual([500, 500, 255])
    expect([0, 1].map((col) => sheet.columns.layout(col).width)).toEqual([sheet.columns.defaultWidth, 5000])
    expect(sheet.cell(1, 1).format).toMatchObject({ font: { weight: 700 }, borders: { bottom: { style: 'none' } } })
    expect(sheet.view.frozenRows).toBe(3)
  })

  test('cells shift within their columns only', () => {
    const { sheet } = bookWith([
      [1, 2, '=A2+B2'],
      [3, 4],
    ])
    sheet.insertCells('A1', 'down')
    expect(sheet.cell(0, 2)).toMatchObject({ formula: '=A3+B2', value: 7 })
    sheet.deleteCells('A1', 'left')
    expect(sheet.cell(0, 1)).toMatchObject({ formula: '=A3+B2', value: 7 })
  })

  test('an array moves whole, and what Excel refuses changes nothing', () => {
    const { book, sheet } = bookWith([[1], [2]])
    sheet.setArrayFormula('B1:B2', '=A1:A2*2')
    sheet.range('D1:E1').merge()
    sheet.insertRows(0, 1)
    sheet.setValue(0, 255, 'edge')
    const before = book.save()
    expect(refusal(() => sheet.insertRows(2, 1))).toBe('part-of-array')
    expect(refusal(() => sheet.deleteRows(1, 1))).toBe('part-of-array')
    expect(refusal(() => sheet.insertCells('D1', 'down'))).toBe('merged-cells')
    expect(refusal(() => sheet.insertColumns(0, 1))).toBe('would-lose-data')
    expect(refusal(() => sheet.insertRows(65_535, 2))).toBe('out-of-range')
    expect(book.save()).toEqual(before)
    expect(reopened(book).sheets[0].cell(2, 1)).toMatchObject({ formula: '{=A2:A3*2}', value: 4 })
  })

  test('unfolding a group leaves the folded groups inside it', () => {
    const { book, sheet } = bookWith()
    sheet.rows.setOutlineLevel(0, 5, 1)
    sheet.rows.setOutlineLevel(1, 2, 2)
    sheet.rows.setFolded(1, 2, true)
    sheet.rows.setFolded(0, 5, true)
    const { rows } = reopened(book).sheets[0]
    expect(rows.layout(5).collapsed).toBe(true)
    rows.setFolded(0, 5, false)
    expect([0, 1, 2, 3, 4].map((row) => rows.layout(row).hidden)).toEqual([false, true, true, false, false])
  })
})

describe('sheets', () => {
  function quarters() {
    const { book, sheet } = bookWith()
    const [a, b, c] = ['One', 'Two', 'Six'].map((name, index) => {
      const added = book.addSheet(name)
      added.setValue(0, 0, 10 ** index)
      return added
    })
    sheet.setFormula(0, 0, '=SUM(One:Six!A1)')
    sheet.setFormula(0, 1, '=Six!A1')
    return { book, sheet, a, b, c }
  }
  const row = (book) => [...reopened(book).sheet('Sheet1').cells()].map(({ formula, text }) => `${formula} ${text}`)

  test('references follow a renamed and a moved sheet', () => {
    const { book, b, c } = quarters()
    c.rename("Q 'three")
    b.moveTo(0)
    expect(row(book)).toEqual(["=SUM('One:Q ''three'!A1) 101", "='Q ''three'!A1 100"])
  })

  test('deleting the end of a range of sheets shrinks it', () => {
    const { book, c } = quarters()
    c.delete()
    expect(row(book)).toEqual(['=SUM(One:Two!A1) 11', '=#REF!A1 #REF!'])
    expect(refusal(() => c.setValue(0, 0, 1))).toBe('invalid-argument')
    book.undo()
    expect(book.sheets[3]).toBe(c)
  })

  test('a duplicate is independent and refers to itself', () => {
    const { book, sheet } = bookWith([[1, '=Sheet1!A1+A1']])
    const copy = sheet.duplicate()
    copy.setValue(0, 0, 5)
    expect(reopened(book).sheets.map((each) => [each.name, each.cell(0, 1).value])).toEqual([
      ['Sheet1', 2],
      ['Sheet1 (2)', 10],
    ])
    expect(copy.duplicate().name).toBe('Sheet1 (3)')
  })

  test.each(['', 'x'.repeat(32), 'a/b', 'a[1]', "'a", 'history', 'SHEET1'])('the name %j is refused', (name) => {
    expect(refusal(() => bookWith().book.addSheet(name))).toBe('invalid-name')
  })

  test('one sheet stays visible, and the workbook opens on a visible one', () => {
    const { book, sheet } = bookWith()
    expect(refusal(() => sheet.delete())).toBe('invalid-argument')
    const other = book.addSheet()
    sheet.setVisibility('hidden')
    expect(refusal(() => other.setVisibility('veryHidden'))).toBe('invalid-argument')
    expect(reopened(book).activeSheet.name).toBe('Sheet2')
  })

  test('view, cursor, tab colour and protection survive a save', () => {
    const { book, sheet } = bookWith()
    const cursor = { activeCell: { row: 4, col: 2 }, selection: [parseRange('A1:B2'), parseRange('C5:D9')], zoom: 75 }
    sheet.freeze(1, 2)
    sheet.setView({ showGridlines: false, rightToLeft: true })
    sheet.setCursor(cursor)
    sheet.setTabColor('#12ab56')
    sheet.protection.protect({ password: 'sésame', allows: ['sort'] })
    const [again] = reopened(book).sheets
    expect(again.view).toMatchObject({ frozenRows: 1, frozenColumns: 2, showGridlines: false, rightToLeft: true })
    expect(again.cursor).toMatchObject(cursor)
    expect([again.tabColor, again.protection.allows]).toEqual(['#12AB56', ['sort']])
    expect(refusal(() => again.protection.assertEditable('A1'))).toBe('protected')
    expect(refusal(() => again.protection.assertAllows('sort'))).toBeUndefined()
    expect(refusal(() => again.setValue(0, 0, 'the library is not bound'))).toBeUndefined()
    expect(['', 'sesame', 'sésame'].map((password) => refusal(() => again.protection.unprotect(password)))).toEqual([
      'password-required',
      'wrong-password',
      undefined,
    ])
  })

  test('the list of sheets has a protection of its own', () => {
    const { book } = bookWith()
    book.protection.protect({ password: 'key' })
    const { protection } = reopened(book)
    expect(refusal(() => protection.assertUnprotected())).toBe('structure-protected')
    protection.unprotect('key')
    expect(refusal(() => protection.assertUnprotected())).toBeUndefined()
  })

  test('a protection password is hashed as Excel does', () => {
    const { sheet } = bookWith()
    sheet.protection.protect({ password: 'password' })
    expect(modelOf(sheet).parts.protection.passwordHash).toBe(0x83af)
  })

  test.skipIf(lacks('xlscheck'))('all of it passes xlscheck', () => {
    const { book, sheet, a, b } = quarters()
    sheet.freeze(1, 1)
    sheet.setTabColor('#FF0000')
    sheet.protection.protect({ password: 'x' })
    sheet.columns.setOutlineLevel(1, 2, 1)
    sheet.range('C3:D4').merge()
    sheet.duplicate().moveTo(0)
    a.delete()
    b.setVisibility('hidden')
    expect(lint(book.save())).toEqual([])
  })
})

test('hands out no object through which the model can be reached', () => {
  const book = Workbook.create()
  const [sheet] = book.sheets
  const reachable = new Set([book, sheet.range('A1'), sheet.cell(0, 0), sheet.cells()])
  for (const object of reachable) {
    for (let level = object; level && level !== Object.prototype; level = Object.getPrototypeOf(level))
      for (const key of Object.getOwnPropertyNames(level))
        if (key !== '__proto__' && typeof object[key] === 'object' && object[key]) reachable.add(object[key])
  }
  const classes = [...reachable].map((object) => object.constructor.name)
  expect(classes).toContain('SheetNotes')
  expect(classes.filter((name) => /Session|Model|Editor/.test(name))).toEqual([])
})
